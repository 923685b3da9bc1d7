/**
 * Strings that are cut and joined without being expanded: the working form of a composition system.
 * A rope is immutable, and shares its parts like an SLP. A cut adds a node a level and no height.
 */
import type { Alphabet } from '../../datasets/trees/ranked-tree.js';
import { max, type Count, type Counting } from '../../support/count.js';
import { RuleWriter, Slp } from '../core/grammar.js';

export interface RopeNode {
  /** A leaf has a terminal and no halves. */
  readonly terminal: number;
  readonly halves?: readonly [RopeNode, RopeNode];
  readonly length: Count;
  /** The sum of rank − 1 over the symbols. */
  readonly excess: Count;
  /** The greatest excess just before a symbol of positive rank, if there is one. */
  readonly peak?: Count;
}

/** The empty string is `undefined`. */
export type Rope = RopeNode | undefined;

export function leaf(terminal: number, rank: number, counting: Counting): RopeNode {
  const peak = rank > 0 ? counting.zero : undefined;
  return { terminal, halves: undefined, length: counting.one, excess: counting.of(rank - 1), peak };
}

export function concat(left: Rope, right: Rope): Rope {
  if (!left || !right) return left ?? right;
  const rightPeak = right.peak === undefined ? undefined : left.excess + right.peak;
  return {
    terminal: -1,
    halves: [left, right],
    length: left.length + right.length,
    excess: left.excess + right.excess,
    peak: rightPeak === undefined ? left.peak : max(left.peak ?? rightPeak, rightPeak),
  };
}

/** Joins pairwise, so that the height grows by the logarithm of the number of parts. */
export function concatAll(parts: readonly Rope[], from = 0, to = parts.length): Rope {
  if (to - from <= 1) return parts[from];
  const middle = (from + to) >> 1;
  return concat(concatAll(parts, from, middle), concatAll(parts, middle, to));
}

/** The first `count` symbols, and the rest. */
export function split(rope: Rope, count: Count): [Rope, Rope] {
  const before: RopeNode[] = [];
  const after: RopeNode[] = [];
  let node = rope;
  while (node?.halves && count > 0 && count < node.length) {
    const [left, right] = node.halves;
    if (count < left.length) {
      after.push(right);
      node = left;
    } else {
      before.push(left);
      count -= left.length;
      node = right;
    }
  }
  return [
    before.reduceRight<Rope>((rest, part) => concat(part, rest), count > 0 ? node : undefined),
    after.reduceRight<Rope>(concat, count > 0 ? undefined : node),
  ];
}

/** The terminals of a short rope. */
export function terminalsOf(rope: RopeNode): number[] {
  const terminals: number[] = [];
  const pending = [rope];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.halves) pending.push(node.halves[1], node.halves[0]);
    else terminals.push(node.terminal);
  }
  return terminals;
}

/** The distinct nodes, each after its halves. */
function nodesOf(rope: RopeNode): Set<RopeNode> {
  const finished = new Set<RopeNode>();
  const pending = [rope];
  while (pending.length > 0) {
    const node = pending[pending.length - 1];
    const unfinished = node.halves?.find((half) => !finished.has(half));
    if (unfinished) pending.push(unfinished);
    else finished.add(pending.pop() ?? node);
  }
  return finished;
}

/**
 * A rule for each inner node. `alphabetFor` gets the terminals that occur, and returns the SLP's
 * alphabet with the symbol for each of them.
 */
export function ropeToSlp(
  rope: Rope,
  alphabetFor: (terminals: number[]) => [Alphabet, number[]],
): Slp {
  const nodes = rope ? [...nodesOf(rope)] : [];
  const leaves = nodes.filter((node) => !node.halves);
  const [alphabet, terminals] = alphabetFor(leaves.map((node) => node.terminal));
  if (!rope?.halves) return new Slp(alphabet, [terminals]);
  const symbols = new Map(leaves.map((node, i) => [node, terminals[i]]));
  const writer = new RuleWriter(alphabet);
  for (const node of nodes) {
    if (node.halves) symbols.set(node, writer.rule(node.halves.map((h) => symbols.get(h) ?? -1)));
  }
  return new Slp(alphabet, writer.finish());
}
