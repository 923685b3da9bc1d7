import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { Slp } from '../../grammars/core/grammar.js';
import { Kernel } from '../../support/kernel/kernel.js';
import { runRounds } from '../digrams/rounds.js';
import * as source from './repair.kernel.js';

const kernel = new Kernel('repair', source);

export function repair({ alphabet, symbols }: RankedTree): Slp {
  return kernel.run((instance) => {
    const replacer = instance.call.open(symbols.length, alphabet.terminals.length);
    return new Slp(alphabet, runRounds(instance, replacer, symbols));
  });
}
