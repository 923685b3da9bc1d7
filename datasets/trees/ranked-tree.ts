import { InputError } from '../../support/errors.js';
import type { Provenance } from './provenance.js';

// Binary files store positions in these two lists, so add only at their ends.
export const ENCODING_NAMES = ['fcns', 'lcps', 'arity', 'bp'] as const;
export const ROLES = ['child', 'sibling', 'open', 'close'] as const;

export interface Terminal {
  readonly name: string;
  readonly rank: number;
  /**
   * Tells apart the terminals of one name and rank that an encoding makes: the only child is the
   * element's `child` or its `sibling`, or the terminal is an `open` or `close` parenthesis.
   */
  readonly role?: (typeof ROLES)[number];
}

export type EncodingName = (typeof ENCODING_NAMES)[number];

/** Symbol `s` stands for `terminals[s]`. */
export interface Alphabet {
  readonly terminals: readonly Terminal[];
  /** How an element tree became this string. Absent where the ranked tree is the data itself. */
  readonly encoding?: EncodingName;
  readonly provenance?: Provenance;
}

/** A tree as the paper defines it: its preorder traversal. Node `i` has `symbols[i - 1]`. */
export interface RankedTree {
  readonly alphabet: Alphabet;
  readonly symbols: Int32Array;
}

export function ranksOf(alphabet: Alphabet): Int32Array {
  return Int32Array.from(alphabet.terminals, (terminal) => terminal.rank);
}

export function maxRankOf({ terminals }: Alphabet): number {
  return terminals.reduce((most, { rank }) => Math.max(most, rank), 0);
}

export function hasSiblingEdges(encoding: EncodingName | undefined): boolean {
  return encoding === 'fcns' || encoding === 'lcps';
}

/** Under `fcns` or `lcps`, whether the terminal's last edge leads to a sibling. */
export function hasSiblingEdge({ rank, role }: Terminal): boolean {
  return rank === 2 || (rank === 1 && role === 'sibling');
}

/** Under `fcns` or `lcps`, whether its first edge leads to a child. */
export function hasChildEdge(terminal: Terminal): boolean {
  return terminal.rank > Number(hasSiblingEdge(terminal));
}

/** False for `bp`, whose strings are no preorder traversals and so have no tree grammar. */
export function isRanked(encoding: EncodingName | undefined): boolean {
  return encoding !== 'bp';
}

export const RANKED_ENCODINGS = ENCODING_NAMES.filter(isRanked);

// These loops have functions of their own, which V8 compiles far better than one that may throw.

function firstOutside(symbols: Int32Array, count: number): number {
  let i = 0;
  while (i < symbols.length && symbols[i] >>> 0 < count) i++;
  return i;
}

export function requireTerminals({ alphabet, symbols }: RankedTree): void {
  const count = alphabet.terminals.length;
  const i = firstOutside(symbols, count);
  if (i === symbols.length) return;
  throw new InputError(`node ${i + 1} is ${symbols[i]}, but terminals are 0 to ${count - 1}`);
}

/** The length of the first tree. If it is not whole, minus the number of subtrees that it lacks. */
function lengthOfTree(symbols: Int32Array, ranks: Int32Array): number {
  let gaps = 1;
  for (let i = 0; i < symbols.length; i++) {
    if ((gaps += ranks[symbols[i]] - 1) <= 0) return i + 1;
  }
  return -gaps;
}

/** Algorithms on trees trust the ranks, and on any other string might never end. */
export function requireTraversal({ alphabet, symbols }: RankedTree): void {
  const length = lengthOfTree(symbols, ranksOf(alphabet));
  if (length === symbols.length) return;
  const cause = length < 0 ? `it lacks ${-length} subtree(s)` : `it goes on after node ${length}`;
  throw new InputError(`the string is no traversal of a tree: ${cause}`);
}

/** For each index into `symbols`, the index after its subtree. */
export function subtreeEnds({ alphabet, symbols }: RankedTree): Int32Array {
  const ranks = ranksOf(alphabet);
  const ends = new Int32Array(symbols.length);
  for (let node = symbols.length - 1; node >= 0; node--) {
    let end = node + 1;
    for (let k = ranks[symbols[node]]; k > 0; k--) end = ends[end];
    ends[node] = end;
  }
  return ends;
}
