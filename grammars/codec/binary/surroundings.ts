/**
 * What is known at a point of the traversal: the last few terminals, and the nodes that still wait
 * for children. A piece of the traversal is described the same way, so pieces can be joined without
 * being expanded, and SLPs and TSLPs get the very same contexts.
 */
import { join } from './mixer.js';

const REMEMBERED_TERMINALS = 6;
const REMEMBERED_GAPS = 24;
const MANY = 2 ** 40;
const UNKNOWN = -1;

/** Gaps in a row that look alike: the first child of a terminal, or its later ones. */
interface Gaps {
  readonly port: number;
  readonly count: number;
}

export interface Surroundings {
  /** The latest first. */
  readonly recent: readonly number[];
  /** How many earlier gaps the piece fills. */
  readonly fills: number;
  /** The gaps that it leaves, with the next one to be filled last. */
  readonly gaps: readonly Gaps[];
}

export const NOTHING: Surroundings = { recent: [], fills: 0, gaps: [] };

/** A parameter: some whole tree. */
export const SOME_TREE: Surroundings = { recent: [UNKNOWN], fills: 1, gaps: [] };

export function ofTerminal(terminal: number, rank: number): Surroundings {
  const gaps = [
    { port: 2 * terminal + 1, count: Math.min(rank - 1, MANY) },
    { port: 2 * terminal, count: Math.min(rank, 1) },
  ];
  return { recent: [terminal], fills: 1, gaps: gaps.filter(({ count }) => count > 0) };
}

export function followedBy(first: Surroundings, second: Surroundings): Surroundings {
  if (first === NOTHING || second === NOTHING) return first === NOTHING ? second : first;
  const gaps = [...first.gaps];
  let unfilled = second.fills;
  while (unfilled > 0 && gaps.length > 0) {
    const { port, count } = gaps.pop() as Gaps;
    if (count > unfilled) gaps.push({ port, count: count - unfilled });
    unfilled = Math.max(0, unfilled - count);
  }
  gaps.push(...second.gaps);
  if (gaps.length > REMEMBERED_GAPS) {
    const forgotten = gaps.splice(0, gaps.length - REMEMBERED_GAPS + 1);
    gaps.unshift({
      port: UNKNOWN,
      count: Math.min(
        MANY,
        forgotten.reduce((sum, { count }) => sum + count, 0),
      ),
    });
  }
  return {
    recent: [...second.recent, ...first.recent].slice(0, REMEMBERED_TERMINALS),
    fills: Math.min(MANY, first.fills + unfilled),
    gaps,
  };
}

/** Hashes of what precedes the next node, from little to much. */
export interface Contexts {
  /** Its parent, and whether it is the first child. */
  readonly parent: number;
  /** Those, and the next gap further out. */
  readonly ancestors: number;
  /** `history[k]` is for the parent and the last k + 1 terminals. */
  readonly history: readonly number[];
}

export function contextsOf({ recent, gaps }: Surroundings): Contexts {
  const parent = gaps.at(-1)?.port ?? UNKNOWN;
  const history: number[] = [];
  for (let k = 0, hash = join(1, parent); k < REMEMBERED_TERMINALS; k++) {
    history.push((hash = join(hash, recent[k] ?? UNKNOWN)));
  }
  return { parent, ancestors: join(join(2, parent), gaps.at(-2)?.port ?? UNKNOWN), history };
}
