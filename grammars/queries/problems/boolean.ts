/**
 * Theorem 19. On a caterpillar, "and 0" and "or 1" decide a node whatever lies below, while "and 1"
 * and "or 0" pass the spine's value up. So the highest deciding node gives the answer. A leaf to
 * the left of the spine follows its operator in the traversal. One to the right is far from it, and
 * the first that decides is found as a longest common prefix of the operators and the reversed
 * leaves.
 */
import type { ContextAlgebra } from '../../core/fold.js';
import { RuleWriter, Slp, type Grammar } from '../../core/grammar.js';
import { length } from '../../core/lengths.js';
import { substring } from '../../toolbox/cuts.js';
import { longestCommonPrefix } from '../../toolbox/equality.js';
import { homomorphism, reverse } from '../../toolbox/morphisms.js';
import { binarize, rootOf } from '../../toolbox/normal-form.js';
import { symbolAt } from '../../toolbox/occurrences.js';
import type { Alphabet, Terminal } from '../../../datasets/trees/ranked-tree.js';
import type { Caterpillar, Interpretation } from '../evaluation/caterpillars.js';
import { evaluate, type EvaluationOptions } from '../evaluation/evaluate.js';
import { endOfSpine } from '../evaluation/spine.js';
import { refuseTerminal } from './expression.js';

const BITS: Alphabet = { terminals: ['0', '1'].map((name) => ({ name, rank: 0 })) };

/** A factor of the traversal that ends no later than the spine does. */
interface Factor {
  /** The leaves before its first operator: how many, and which bits, as a mask. */
  readonly leaves: { readonly count: bigint; readonly bits: number };
  /** Its last operator: the neutral bit, and how many of its leaves are still to come. */
  readonly last?: { readonly neutral: number; readonly missing: bigint };
  /** The first leaf in it that decides an operator in it. */
  readonly decided?: number;
  /** For the operators before those two: the right leaves that would decide nothing. */
  readonly neutrals: number;
}

function join(left: Factor, right: Factor, writer: RuleWriter): Factor {
  if (left.decided !== undefined) return left;
  const { count, bits } = right.leaves;
  if (!left.last) {
    return {
      ...right,
      leaves: { count: left.leaves.count + count, bits: left.leaves.bits | bits },
    };
  }
  const { neutral } = left.last;
  const missing = left.last.missing - count;
  if (bits & (1 << (1 - neutral))) return { ...left, decided: 1 - neutral };
  if (!right.last) return { ...left, last: { neutral, missing } };
  const neutrals = writer.rule([left.neutrals, writer.power(neutral, missing), right.neutrals]);
  return { ...right, leaves: left.leaves, neutrals };
}

function evaluateCaterpillar({ slp, constants }: Caterpillar<boolean>): boolean {
  const { terminals } = slp.alphabet;
  const bitOf = (symbol: number): number => Number(constants.get(symbol) ?? false);
  const writer = new RuleWriter(BITS);
  const neutrals = writer.rule([]);
  const factors = terminals.map(({ name, rank }, symbol): Factor => {
    if (rank === 0) return { leaves: { count: 1n, bits: 1 << bitOf(symbol) }, neutrals };
    const last = { neutral: Number(name === 'and'), missing: BigInt(rank - 1) };
    return { leaves: { count: 0n, bits: 0 }, last, neutrals };
  });
  const spine = binarize(substring(slp, 1, endOfSpine(slp)));
  for (let i = 0; i + 1 < spine.size; i += 2) {
    factors.push(join(factors[spine.symbols[i]], factors[spine.symbols[i + 1]], writer));
  }
  const whole = factors[rootOf(spine)];
  const { last, decided } = whole;
  const innermost =
    last && decided === undefined ? writer.power(last.neutral, last.missing) : neutrals;
  writer.pair(whole.neutrals, innermost);
  const expected = new Slp(BITS, writer.finish());
  const actual = homomorphism(reverse(slp), BITS, (terminal) => [
    bitOf(terminals.indexOf(terminal)),
  ]);
  const passed = longestCommonPrefix(expected, actual);
  if (decided !== undefined && passed === length(expected)) return decided === 1;
  return symbolAt(actual, passed + 1n).name === '1';
}

/** A context is the identity, or a constant. */
type Gate = 'passes' | boolean;

/** `truthOf` gives the value of a leaf. */
export function booleanAlgebra(
  truthOf: (leaf: Terminal) => boolean,
): Interpretation<boolean> & ContextAlgebra<boolean, Gate> {
  const deciderOf = (terminal: Terminal): boolean =>
    terminal.name === 'or' ||
    (terminal.name !== 'and' && refuseTerminal(terminal, '"and" or "or"'));
  return {
    operation: (terminal) => {
      if (terminal.rank === 0) {
        const truth = truthOf(terminal);
        return () => truth;
      }
      const decider = deciderOf(terminal);
      return (children) => children.includes(decider) === decider;
    },
    context: (terminal, left, right) => {
      const decider = deciderOf(terminal);
      return left.includes(decider) || right.includes(decider) ? decider : 'passes';
    },
    compose: (outer, inner) => (outer === 'passes' ? inner : outer),
    plug: (gate, value) => (gate === 'passes' ? value : gate),
    caterpillar: evaluateCaterpillar,
  };
}

export const isOne = (leaf: Terminal): boolean =>
  leaf.name === '1' || (leaf.name !== '0' && refuseTerminal(leaf, '0 or 1'));

/** The value of an expression over `and`, `or`, 0 and 1. */
export function evaluateBoolean(grammar: Grammar, options?: EvaluationOptions): boolean {
  return evaluate(grammar, booleanAlgebra(isOne), options);
}
