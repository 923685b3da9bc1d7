/** A caterpillar's inner nodes form a path, its spine. Deeper on it is later in preorder. */
import type { Slp } from '../../core/grammar.js';
import { substring } from '../../toolbox/cuts.js';
import { reverse } from '../../toolbox/morphisms.js';
import { countOccurrences, firstOccurrences, select } from '../../toolbox/occurrences.js';
import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import { TreeMoves } from '../navigation/slp-index.js';
import type { Caterpillar } from './caterpillars.js';

export interface Tooth<V> {
  readonly value: V;
  /** The position of the leaf's parent. */
  readonly parent: bigint;
}

const isInner = ({ rank }: Terminal): boolean => rank > 0;

export function endOfSpine(slp: Slp): bigint {
  return select(slp, isInner, countOccurrences(slp, isInner)) ?? 0n;
}

/**
 * Some leaves of a caterpillar, deepest first, among them the `perValue` deepest of each value.
 * Those are the value's last occurrences before the end of the spine, or its first ones after it.
 */
export function deepestLeaves<V>({ slp, constants }: Caterpillar<V>, perValue: number): Tooth<V>[] {
  const tree = new TreeMoves(slp);
  const parentOf = (node: bigint): bigint => BigInt(tree.parent(tree.flat.counting.of(node)) ?? 0);
  const end = endOfSpine(slp);
  const before = firstOccurrences(reverse(substring(slp, 1, end)), perValue);
  const after = firstOccurrences(substring(slp, end + 1n, tree.length), perValue);
  return [...constants]
    .flatMap(([symbol, value]) =>
      [...before[symbol].map((k) => end + 1n - k), ...after[symbol].map((k) => end + k)].map(
        (position) => ({ value, parent: parentOf(position) }),
      ),
    )
    .sort((a, b) => Number(b.parent - a.parent));
}
