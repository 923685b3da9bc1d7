/**
 * Our smallest SLP: RePair, then the local search. RePair takes the newest of equally frequent
 * pairs, so it extends one maximal repeat at a time, and pruning makes that one rule, as MR-RePair
 * does.
 */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { improve } from './improve.js';
import { repair } from '../slp/repair.js';

export function repairOpt(tree: RankedTree): Grammar {
  return improve(repair(tree), tree);
}
