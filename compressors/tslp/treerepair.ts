import { ranksOf, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { Tslp } from '../../grammars/core/grammar.js';
import { Kernel } from '../../support/kernel/kernel.js';
import { runRounds } from '../digrams/rounds.js';
import * as source from './treerepair.kernel.js';

export const DEFAULT_MAX_RANK = 4;

const kernel = new Kernel('treerepair', source);

export function treeRepair({ alphabet, symbols }: RankedTree, maxRank = DEFAULT_MAX_RANK): Tslp {
  return kernel.run((instance) => {
    const replacer = instance.call.open(symbols.length, alphabet.terminals.length, maxRank);
    for (const rank of ranksOf(alphabet)) instance.call.addTerminal(replacer, rank);
    return new Tslp(alphabet, runRounds(instance, replacer, symbols));
  });
}
