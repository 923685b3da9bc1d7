import { ranksOf, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { Tslp } from '../../grammars/core/grammar.js';
import { Kernel } from '../../support/kernel/kernel.js';
import { runRounds, TO_THE_END, type PairUp } from '../digrams/rounds.js';
import { inBulk } from '../digrams/waves.js';
import * as source from './treerepair.kernel.js';

export const DEFAULT_MAX_RANK = 4;

const kernel = new Kernel('treerepair', source);

/** Its symbols may be several trees, one after the other. */
export function treePairing(maxRank: number, isBulk: boolean): PairUp {
  const byRounds: PairUp = (symbols, ranks, goal) =>
    kernel.run((instance) => {
      const replacer = instance.call.open(symbols.length, ranks.length, maxRank);
      for (const rank of ranks) instance.call.addTerminal(replacer, rank);
      return runRounds(instance, replacer, symbols, goal);
    });
  return isBulk ? inBulk(byRounds, maxRank) : byRounds;
}

export function treeRepair(
  { alphabet, symbols }: RankedTree,
  maxRank = DEFAULT_MAX_RANK,
  isBulk = false,
): Tslp {
  return new Tslp(alphabet, treePairing(maxRank, isBulk)(symbols, ranksOf(alphabet), TO_THE_END));
}
