import { rulesFrom, type FlatRules, type RuleAccess } from '../../grammars/core/grammar.js';
import type { RuleList } from '../../grammars/core/rule-list.js';
import type { Instance } from '../../support/kernel/kernel.js';

/** What the kernels of both RePairs offer. */
interface Rounds<Replacer> extends RuleAccess {
  /** The input is to be put at their end. */
  cellsOf(replacer: Replacer): Int32Array;
  seed(replacer: Replacer): void;
  /** Replaces a digram that occurs at least so often. Returns how often, or 0 if there is none. */
  round(replacer: Replacer, least: number): number;
  finish(replacer: Replacer): RuleList;
}

/** Rounds end when the input is down to `length`, or no digram occurs `least` times. */
export interface Goal {
  readonly length: number;
  readonly least: number;
}

export const TO_THE_END: Goal = { length: 0, least: 2 };

/** RePair or TreeRePair, on symbols that have these ranks. The last rule is what remains of them. */
export type PairUp = (symbols: Int32Array, ranks: Int32Array, goal: Goal) => FlatRules;

/** The loop is out here, since V8 moves a kernel's function to optimised code only between calls. */
export function runRounds<Replacer>(
  instance: Instance<Rounds<Replacer>>,
  replacer: Replacer,
  symbols: Int32Array,
  goal: Goal,
): FlatRules {
  const { call, ints } = instance;
  const cells = ints(call.cellsOf(replacer));
  cells.set(symbols, cells.length - symbols.length);
  call.seed(replacer);
  for (let length = symbols.length, replaced = 1; replaced > 0 && length > goal.length;) {
    length -= replaced = call.round(replacer, goal.least);
  }
  return rulesFrom(instance, call.finish(replacer));
}
