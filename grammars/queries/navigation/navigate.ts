import { toSlp } from '../../convert/to-slp.js';
import type { Grammar } from '../../core/grammar.js';
import { describeLength, roughLength } from '../../core/lengths.js';
import { requireTree } from '../../toolbox/tree-check.js';
import type { Count } from '../../../support/count.js';
import { InputError } from '../../../support/errors.js';
import type { Navigator } from './navigator.js';
import { SlpIndex } from './slp-index.js';

const isPositive = (value: number | bigint): boolean =>
  (typeof value === 'bigint' || Number.isInteger(value)) && value >= 1;
const countLike = (length: Count, value: number | bigint): Count =>
  (typeof length === 'bigint' ? BigInt(value) : Number(value)) as Count;

/** Checks a caller's node number, and converts it to the kind that an index of this length uses. */
export function nodeIn(length: Count, node: number | bigint): Count {
  if (isPositive(node) && node <= length) return countLike(length, node);
  throw new InputError(`node ${node} is out of range (nodes are 1 to ${length})`);
}

/** It does not keep the grammar. */
function checked<N extends number | bigint>(
  grammar: Grammar,
  convert: (count: Count) => N,
): Navigator<N> {
  requireTree(grammar);
  const index = new SlpIndex(toSlp(grammar));
  const at = (node: N): Count => nodeIn(index.length, node);
  const optional = (count?: Count): N | undefined => (count === undefined ? count : convert(count));
  return {
    length: convert(index.length),
    label: (node) => index.label(at(node)),
    parent: (node) => optional(index.parent(at(node))),
    child: (node, k) => {
      if (!isPositive(k)) throw new InputError(`there is no child ${k}: children count from 1`);
      return optional(index.child(at(node), countLike(index.length, k)));
    },
    childRank: (node) => optional(index.childRank(at(node))),
    subtreeSize: (node) => convert(index.subtreeSize(at(node))),
    lca: (a, b) => convert(index.lca(at(a), at(b))),
    depth: (node) => convert(index.depth(at(node))),
  };
}

/** Theorem 10 and Corollary 17, for trees of fewer than 2^53 nodes. */
export function navigate(grammar: Grammar): Navigator<number> {
  if (roughLength(grammar) <= Number.MAX_SAFE_INTEGER) return checked(grammar, Number);
  requireTree(grammar);
  throw new InputError(`the tree has ${describeLength(grammar)} nodes; use navigateExactly`);
}

/** Like `navigate`, with node numbers as bigints, for trees of any size. */
export function navigateExactly(grammar: Grammar): Navigator<bigint> {
  return checked(grammar, BigInt);
}
