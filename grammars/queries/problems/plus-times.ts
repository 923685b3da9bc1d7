/**
 * Expressions over +, * and integers (Theorems 21 and 24). On a TSLP every context is x ↦ a·x + b,
 * so O(m) arithmetic operations suffice; on an SLP each node takes one. Either way the numbers can
 * have exponentially many digits, so arithmetic on long numbers is charged to the budget too.
 */
import type { ContextAlgebra } from '../../core/fold.js';
import type { Grammar } from '../../core/grammar.js';
import { InputError } from '../../../support/errors.js';
import { BudgetError, budgetOf, type QueryOptions } from '../../core/budget.js';
import { evaluateHard } from '../evaluation/evaluate.js';
import { integerOf, refuseTerminal } from './expression.js';

const WHY_HARD = 'plus-times on SLPs is PP-hard even for the sign (Theorem 24)';

const WORD = 2n ** 63n;
/** Past this many words, V8 multiplies in nearly linear time. */
const SCHOOLBOOK_WORDS = 64;
/** V8's limit on a bigint. */
const MAX_BITS = 2 ** 30;

/** The number of 64-bit words, rounded up to a power of two. */
function wordsOf(value: bigint): number {
  let words = 1;
  while (BigInt.asIntN(64 * words, value) !== value) words *= 2;
  return words;
}

const isShort = (value: bigint): boolean => value < WORD && value > -WORD;

interface Line {
  readonly slope: bigint;
  readonly offset: bigint;
}

function arithmetic(budget: number, bits?: number): ContextAlgebra<bigint, Line> {
  let spent = 0;
  const charged =
    (cost: (a: number, b: number) => number, apply: (a: bigint, b: bigint) => bigint) =>
    (a: bigint, b: bigint): bigint => {
      if (!isShort(a) || !isShort(b)) spent += cost(wordsOf(a), wordsOf(b));
      if (spent > budget) throw new BudgetError('the numbers grow too long', budget);
      return bits === undefined ? apply(a, b) : BigInt.asIntN(bits, apply(a, b));
    };
  const add = charged(Math.max, (a, b) => a + b);
  const multiply = charged(
    (a, b) => Math.max(a, b) * Math.min(a, b, SCHOOLBOOK_WORDS),
    (a, b) => a * b,
  );
  const plug = ({ slope, offset }: Line, value: bigint): bigint =>
    add(multiply(slope, value), offset);
  return {
    plug,
    operation: (terminal) => {
      if (terminal.rank > 0 && terminal.name === '+') return (children) => children.reduce(add);
      if (terminal.rank > 0 && terminal.name === '*') {
        return (children) => children.reduce(multiply);
      }
      const value = integerOf(terminal) ?? refuseTerminal(terminal, '+, * or an integer');
      return () => value;
    },
    context: ({ name }, left, right) =>
      name === '+'
        ? { slope: 1n, offset: [...left, ...right].reduce(add, 0n) }
        : { slope: [...left, ...right].reduce(multiply, 1n), offset: 0n },
    compose: (outer, inner) => ({
      slope: multiply(outer.slope, inner.slope),
      offset: plug(outer, inner.offset),
    }),
  };
}

function valueOf(grammar: Grammar, options: QueryOptions, bits?: number): bigint {
  const budget = budgetOf(options);
  return evaluateHard(
    grammar,
    arithmetic(budget, bits),
    { budget, encoded: options.encoded },
    WHY_HARD,
  );
}

export function plusTimes(grammar: Grammar, options: QueryOptions = {}): bigint {
  return valueOf(grammar, options);
}

/** The bit of weight 2^k, in two's complement. Only the bits up to it are computed. */
export function plusTimesBit(
  grammar: Grammar,
  k: bigint | number,
  options: QueryOptions = {},
): 0 | 1 {
  if (k < 0) throw new InputError(`there is no bit ${k}: bits count from 0`);
  const value = valueOf(grammar, options, k < MAX_BITS ? Number(k) + 1 : undefined);
  return (value >> BigInt(k)) & 1n ? 1 : 0;
}

export function plusTimesSign(grammar: Grammar, options: QueryOptions = {}): -1 | 0 | 1 {
  const value = valueOf(grammar, options);
  return value < 0n ? -1 : value > 0n ? 1 : 0;
}
