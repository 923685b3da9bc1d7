import { rulesFrom, type FlatRules, type RuleAccess } from '../../grammars/core/grammar.js';
import type { RuleList } from '../../grammars/core/rule-list.js';
import type { Instance } from '../../support/kernel/kernel.js';

/** What the kernels of both RePairs offer. */
interface Rounds<Replacer> extends RuleAccess {
  /** The input is to be put at their end. */
  cellsOf(replacer: Replacer): Int32Array;
  seed(replacer: Replacer): void;
  /** False when no digram occurs twice. */
  round(replacer: Replacer): boolean;
  finish(replacer: Replacer): RuleList;
}

/** The loop is out here, since V8 moves a kernel's function to optimised code only between calls. */
export function runRounds<Replacer>(
  instance: Instance<Rounds<Replacer>>,
  replacer: Replacer,
  symbols: Int32Array,
): FlatRules {
  const { call, ints } = instance;
  const cells = ints(call.cellsOf(replacer));
  cells.set(symbols, cells.length - symbols.length);
  call.seed(replacer);
  while (call.round(replacer));
  return rulesFrom(instance, call.finish(replacer));
}
