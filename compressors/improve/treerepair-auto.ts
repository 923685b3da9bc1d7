/** Our smallest TSLP: TreeRePair at the best of several maximal ranks, then the local search. */
import { maxRankOf, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { improve, smallestOf } from './improve.js';
import { dag } from '../tslp/dag.js';
import { DEFAULT_MAX_RANK, treeRepair } from '../tslp/treerepair.js';

const MAX_RANKS = [2, DEFAULT_MAX_RANK, 16];

export function treeRepairAuto(tree: RankedTree, effort?: number): Grammar {
  const candidates = MAX_RANKS.map((maxRank) => treeRepair(tree, maxRank));
  // TreeRePair cannot touch a node with more children than its rank allows, but a DAG shares it.
  const hasWideNodes = maxRankOf(tree.alphabet) > DEFAULT_MAX_RANK + 1;
  if (hasWideNodes) candidates.push(dag(tree));
  return improve(smallestOf(candidates), tree, effort);
}
