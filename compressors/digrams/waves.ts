/** The option `bulk`: waves while they pay, and then the rounds of a RePair on what remains. */
import { rulesFrom, type FlatRules } from '../../grammars/core/grammar.js';
import { Kernel } from '../../support/kernel/kernel.js';
import type { Goal, PairUp } from './rounds.js';
import { MOST_TERMINALS } from './wave-table.js';
import * as source from './waves.kernel.js';

const kernel = new Kernel('waves', source);

/** A wave costs about as much as the rounds take to replace this share of the nodes. */
const COST = 0.05;
/** Among rare digrams ties abound, and the rounds break them better. */
const LEAST_COUNT = 4;

/** In place of a limit on rank. */
export const A_STRING = -1;

interface Waved {
  readonly rules: FlatRules;
  readonly rest: Int32Array;
  /** Of the terminals and the rules. */
  readonly ranks: Int32Array;
}

function runWaves(symbols: Int32Array, ranks: Int32Array, goal: Goal, maxRank: number): Waved {
  return kernel.run((instance) => {
    const { call, ints, shorts } = instance;
    const waves = call.open(symbols.length, ranks.length, maxRank);
    for (const rank of ranks) call.addTerminal(waves, maxRank === A_STRING ? 1 : rank);
    shorts(call.textOf(waves)).set(symbols);
    call.seed(waves);
    let { length } = symbols;
    // A poor wave may free the way for a good one, so it is the last two that must pay.
    for (let before = Math.ceil(COST * length); length > goal.length;) {
      const gain = call.wave(
        waves,
        Math.max(goal.least, LEAST_COUNT),
        Math.ceil(2 * COST * length) - before,
      );
      length -= gain;
      if (gain === 0 || gain + before < 2 * COST * length) break;
      before = gain;
    }
    const rules = rulesFrom(instance, call.rulesOf(waves));
    return {
      rules,
      rest:
        length === symbols.length
          ? symbols
          : new Int32Array(shorts(call.textOf(waves)).subarray(0, length)),
      ranks: ints(call.ranksOf(waves)).slice(0, ranks.length + rules.offsets.length - 1),
    };
  });
}

function concatenated(first: FlatRules, second: FlatRules): FlatRules {
  const symbols = new Int32Array(first.symbols.length + second.symbols.length);
  const offsets = new Int32Array(first.offsets.length + second.offsets.length - 1);
  symbols.set(first.symbols);
  symbols.set(second.symbols, first.symbols.length);
  offsets.set(first.offsets);
  for (let rule = 1, at = first.offsets.length; at < offsets.length; rule++, at++) {
    offsets[at] = first.symbols.length + second.offsets[rule];
  }
  return { symbols, offsets };
}

export function inBulk(byRounds: PairUp, maxRank: number): PairUp {
  return (symbols, ranks, goal) => {
    if (ranks.length >= MOST_TERMINALS) return byRounds(symbols, ranks, goal);
    const waved = runWaves(symbols, ranks, goal, maxRank);
    return concatenated(waved.rules, byRounds(waved.rest, waved.ranks, goal));
  };
}
