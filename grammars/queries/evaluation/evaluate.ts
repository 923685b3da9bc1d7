import { subjectOf } from '../../convert/document.js';
import { formsOf } from '../../convert/forms.js';
import { foldTslp, type Algebra, type ContextAlgebra } from '../../core/fold.js';
import { MAX_CONVERSION_STEPS } from '../../convert/to-tslp.js';
import type { Grammar, Tslp } from '../../core/grammar.js';
import { roughLength } from '../../core/lengths.js';
import { requireTree } from '../../toolbox/tree-check.js';
import { UsageError } from '../../../support/errors.js';
import { budgetOf, DEFAULT_BUDGET, type QueryOptions } from '../../core/budget.js';
import { reduceToCaterpillars, type Interpretation } from './caterpillars.js';
import { stream } from './stream.js';

export const METHODS = ['caterpillars', 'stream', 'tslp'] as const;

export interface EvaluationOptions extends QueryOptions {
  /**
   * `caterpillars` is Theorem 15, polynomial in the grammar's size; `stream` visits every node;
   * `tslp` folds a TSLP, which Theorem 8 makes of an SLP. Left out, it is the one likely to be fastest.
   */
  readonly method?: Method;
}

type Method = (typeof METHODS)[number];

// What the methods cost, in nodes streamed.
const REDUCTION_PER_SYMBOL = 200;
const CONVERSION_PER_SYMBOL = 20;
const CONVERSION_PER_STEP = 2;

/** A fold needs no pruning. */
export const tslpOf = (grammar: Grammar): Tslp =>
  grammar.kind === 'tslp' ? grammar : formsOf(grammar).tslp();

/** The cheapest within the budget, or else `stream`, which will then refuse. */
export function methodFor(grammar: Grammar, algebra: object, budget = DEFAULT_BUDGET): Method {
  const forms = formsOf(grammar);
  if ('plug' in algebra && forms.hasTslp) return 'tslp';
  const nodes = roughLength(grammar);
  const steps = 'plug' in algebra ? forms.steps : Infinity;
  const costs = {
    stream: nodes <= budget ? nodes : Infinity,
    caterpillars: 'caterpillar' in algebra ? REDUCTION_PER_SYMBOL * grammar.size : Infinity,
    tslp:
      steps <= Math.min(budget, MAX_CONVERSION_STEPS)
        ? CONVERSION_PER_SYMBOL * grammar.size + CONVERSION_PER_STEP * steps
        : Infinity,
  };
  return METHODS.reduce((best, method) => (costs[method] < costs[best] ? method : best), 'stream');
}

/**
 * The value of the document in an algebra. What else the algebra offers decides what is polynomial:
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
  given: Grammar,
  algebra: Algebra<V> | Interpretation<V> | ContextAlgebra<V, C>,
  options: EvaluationOptions,
  whyHard: string,
): V {
  const grammar = subjectOf(given, options);
  const forms = formsOf(grammar);
  if (grammar.kind === 'tslp' || !forms.hasTslp) requireTree(grammar);
  const [{ method }, budget] = [options, budgetOf(options)];
  const chosen = method ?? methodFor(grammar, algebra, budget);
  if (chosen === 'stream') {
    const noTslp = 'plug' in algebra ? ', and Theorem 8 gives no small TSLP' : '';
    return stream(
      forms.slp(),
      algebra,
      budget,
      method ? 'the method "stream" was asked for' : whyHard + noTslp,
    );
  }
  if (chosen === 'tslp' && 'plug' in algebra) return foldTslp(tslpOf(grammar), algebra);
  if (chosen === 'caterpillars' && 'caterpillar' in algebra) {
    return reduceToCaterpillars(forms.slp(), algebra);
  }
  throw new UsageError(
    `no method "${chosen}": ${chosen === 'tslp' ? 'the algebra has no contexts' : whyHard}`,
  );
}
