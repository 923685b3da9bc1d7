import { toSlp } from '../../grammars/convert/to-slp.js';
import { conversionOf, MAX_CONVERSION_STEPS } from '../../grammars/convert/to-tslp.js';
import type { Tslp } from '../../grammars/core/grammar.js';
import { balance, grammarHeight, isTall } from '../../grammars/toolbox/balance.js';

const MOST_STEPS_PER_SYMBOL = 32;

/**
 * A tall TSLP gets height O(log N): its traversal is balanced as an SLP, and Theorem 8 keeps that
 * height. Undefined where that would cost more than O(m), because the tree keeps many gaps open.
 */
export function balanceTslp(tslp: Tslp): Tslp | undefined {
  if (!isTall(tslp)) return tslp;
  const slp = balance(toSlp(tslp));
  const { steps, run } = conversionOf(slp);
  if (steps > Math.min(MOST_STEPS_PER_SYMBOL * slp.size, MAX_CONVERSION_STEPS)) return undefined;
  const balanced = run();
  return grammarHeight(balanced) < grammarHeight(tslp) ? balanced : tslp;
}
