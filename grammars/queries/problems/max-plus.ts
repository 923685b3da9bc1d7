/**
 * Expressions over max, + and integers. On a TSLP every context is x ↦ max(x + a, b). On an SLP the
 * value is #P-hard (Theorem 23), unless every sum is a unary +c, which is as easy as the height.
 */
import { subjectOf } from '../../convert/document.js';
import type { ContextAlgebra } from '../../core/fold.js';
import type { Grammar } from '../../core/grammar.js';
import { occurringTerminals } from '../../toolbox/occurrences.js';
import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import { EXACT, type Count } from '../../../support/count.js';
import { evaluateHard, type EvaluationOptions } from '../evaluation/evaluate.js';
import { integerOf, refuseTerminal } from './expression.js';
import { heaviestPath, SHIFTS, type Shift } from './height.js';

const WHY_HARD = 'max-plus on SLPs is #P-hard (Theorem 23)';

const isSum = ({ name, rank }: Terminal): boolean => name === '+' && rank > 0;

export function weightOf(terminal: Terminal): bigint {
  const { name, rank } = terminal;
  if (name === 'max' && rank > 0) return 0n;
  if (rank === 1 && /^\+\d+$/.test(name)) return BigInt(name);
  return integerOf(terminal) ?? refuseTerminal(terminal, 'max, +, a unary +c or an integer');
}

const sum = (values: readonly Count[]): Count => values.reduce((a, b) => a + b, EXACT.zero);

const WITHOUT_SUMS = heaviestPath(weightOf, EXACT);

const WITH_SUMS: ContextAlgebra<Count, Shift> = {
  ...SHIFTS,
  operation: (terminal) => (isSum(terminal) ? sum : WITHOUT_SUMS.operation(terminal)),
  context: (terminal, left, right) =>
    isSum(terminal)
      ? { add: sum(left) + sum(right), floor: undefined }
      : WITHOUT_SUMS.context(terminal, left, right),
};

export function maxPlus(grammar: Grammar, options: EvaluationOptions = {}): bigint {
  const algebra = occurringTerminals(subjectOf(grammar, options)).some(isSum)
    ? WITH_SUMS
    : WITHOUT_SUMS;
  return BigInt(evaluateHard(grammar, algebra, options, WHY_HARD));
}
