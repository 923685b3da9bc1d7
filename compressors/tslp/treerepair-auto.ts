/** Our smallest TSLP: TreeRePair at the best of several maximal ranks, then the local search. */
import { maxRankOf, type RankedTree } from '../../datasets/ranked-tree.js';
import type { Grammar } from '../grammar/grammar.js';
import { prune } from '../grammar/prune.js';
import { improve } from '../improve/improve.js';
import { dag } from './dag.js';
import { DEFAULT_MAX_RANK, treeRepair } from './treerepair.js';

const MAX_RANKS = [2, DEFAULT_MAX_RANK, 16];

export function treeRepairAuto(tree: RankedTree): Grammar {
  const candidates = MAX_RANKS.map((maxRank) => prune(treeRepair(tree, maxRank)));
  // TreeRePair cannot touch a node with more children than its rank allows, but a DAG shares it.
  const hasWideNodes = maxRankOf(tree.alphabet) > DEFAULT_MAX_RANK + 1;
  if (hasWideNodes) candidates.push(prune(dag(tree)));
  return improve(
    candidates.reduce((best, next) => (next.size < best.size ? next : best)),
    tree,
  );
}
