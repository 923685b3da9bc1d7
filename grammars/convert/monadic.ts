import { foldTslp } from '../core/fold.js';
import { PARAMETER, RuleWriter, Tslp } from '../core/grammar.js';
import { prune } from '../core/prune.js';

/**
 * An equivalent TSLP whose rules have at most one parameter, of size O(m · r) for terminals of rank
 * up to r. It is the fold in the free algebra: a value is a rule of rank 0, a context one of rank
 * 1.
 */
export function toMonadic(tslp: Tslp): Tslp {
  const writer = new RuleWriter(tslp.alphabet);
  const symbols = new Map(tslp.alphabet.terminals.map((terminal, symbol) => [terminal, symbol]));
  const root = foldTslp<number, number>(tslp, {
    operation: (terminal) => (children) => writer.rule([symbols.get(terminal) ?? 0, ...children]),
    context: (terminal, left, right) =>
      writer.rule([symbols.get(terminal) ?? 0, ...left, PARAMETER, ...right]),
    compose: (outer, inner) => writer.rule([outer, inner, PARAMETER]),
    plug: (context, value) => writer.pair(context, value),
  });
  writer.rule([root]);
  return prune(new Tslp(tslp.alphabet, writer.finish()));
}
