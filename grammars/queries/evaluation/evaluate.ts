import { toSlp } from '../../convert/to-slp.js';
import { foldTslp, type Algebra, type ContextAlgebra } from '../../core/fold.js';
import type { Grammar } from '../../core/grammar.js';
import { roughLength } from '../../core/lengths.js';
import { requireTree } from '../../toolbox/tree-check.js';
import { UsageError } from '../../../support/errors.js';
import { DEFAULT_BUDGET, type BudgetOptions } from './budget.js';
import { reduceToCaterpillars, type Interpretation } from './caterpillars.js';
import { stream } from './stream.js';

export const METHODS = ['caterpillars', 'stream'] as const;

export interface EvaluationOptions extends BudgetOptions {
  /**
   * `caterpillars` is Theorem 15, polynomial in the grammar's size; `stream` visits every node.
   * Left out, a TSLP is evaluated natively where it can be, and an SLP by the method likely to be
   * faster.
   */
  readonly method?: (typeof METHODS)[number];
}

/** The reduction spends about as long on a grammar symbol as streaming does on this many nodes. */
const NODES_PER_SYMBOL = 200;

/**
 * The value of the tree in an algebra. What else the algebra offers decides what is polynomial:
 * an oracle for caterpillars makes SLPs so, and contexts make TSLPs so.
 */
export function evaluate<V, C>(
  grammar: Grammar,
  algebra: Algebra<V> | Interpretation<V> | ContextAlgebra<V, C>,
  options: EvaluationOptions = {},
): V {
  return evaluateHard(grammar, algebra, options, 'the algebra has no oracle for caterpillars');
}

/** Like `evaluate`, with the reason to give when an SLP is too long to stream. */
export function evaluateHard<V, C>(
  grammar: Grammar,
  algebra: Algebra<V> | Interpretation<V> | ContextAlgebra<V, C>,
  { method, budget = DEFAULT_BUDGET }: EvaluationOptions,
  whyHard: string,
): V {
  requireTree(grammar);
  if (!method && grammar.kind === 'tslp' && 'plug' in algebra) return foldTslp(grammar, algebra);
  const slp = toSlp(grammar);
  if (!('caterpillar' in algebra)) {
    if (method === 'caterpillars') throw new UsageError(`no method "caterpillars": ${whyHard}`);
    return stream(slp, algebra, budget, whyHard);
  }
  const isSmall = roughLength(slp) <= Math.min(budget, NODES_PER_SYMBOL * slp.size);
  return method === 'stream' || (!method && isSmall)
    ? stream(slp, algebra, budget, 'the method "stream" was asked for')
    : reduceToCaterpillars(slp, algebra);
}
