import { ranksOf, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { RuleWriter, Slp, type FlatRules } from '../../grammars/core/grammar.js';
import { Kernel } from '../../support/kernel/kernel.js';
import { runRounds, TO_THE_END, type PairUp } from '../digrams/rounds.js';
import { A_STRING, inBulk } from '../digrams/waves.js';
import * as source from './repair.kernel.js';

const kernel = new Kernel('repair', source);

function pairUp(symbols: Int32Array, gaps: Int32Array, goal = TO_THE_END): FlatRules {
  return kernel.run((instance) => {
    const replacer = instance.call.open(symbols.length, gaps.length);
    for (const open of gaps) instance.call.addTerminal(replacer, open);
    return runRounds(instance, replacer, symbols, goal);
  });
}

const allOpen = (count: number): Int32Array => new Int32Array(count).fill(1);

const byRounds: PairUp = (symbols, ranks, goal) => pairUp(symbols, allOpen(ranks.length), goal);

export const stringPairing = (isBulk: boolean): PairUp =>
  isBulk ? inBulk(byRounds, A_STRING) : byRounds;

export function repair({ alphabet, symbols }: RankedTree, isBulk = false): Slp {
  const ranks = allOpen(alphabet.terminals.length);
  return new Slp(alphabet, stringPairing(isBulk)(symbols, ranks, TO_THE_END));
}

/**
 * Plain RePair joins the end of one record to the start of the next, and afterwards no record can
 * become one symbol. This first makes only pairs that lie within one subtree, and then all others.
 */
export function repairAligned({ alphabet, symbols }: RankedTree): Slp {
  const first = new Slp(alphabet, pairUp(symbols, ranksOf(alphabet)));
  const second = pairUp(first.rightHandSide(first.start), allOpen(first.start));
  const writer = new RuleWriter(alphabet);
  for (let symbol = first.terminalCount; symbol < first.start; symbol++) {
    writer.rule(first.rightHandSide(symbol));
  }
  for (let rule = 0; rule + 1 < second.offsets.length; rule++) {
    writer.rule(second.symbols.subarray(second.offsets[rule], second.offsets[rule + 1]));
  }
  return new Slp(alphabet, writer.finish());
}
