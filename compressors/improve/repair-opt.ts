/**
 * Our smallest SLP: the better of the two RePairs, then the local search. RePair takes the newest of
 * equally frequent pairs, so it extends one maximal repeat at a time, and pruning makes that one
 * rule, as MR-RePair does.
 */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { repair, repairAligned } from '../slp/repair.js';
import { improve, smallestOf } from './improve.js';

export function repairOpt(tree: RankedTree, effort?: number): Grammar {
  return improve(smallestOf([repair(tree), repairAligned(tree)]), tree, effort);
}
