/**
 * Theorem 16, and its extension to max with unary +c. Both ask for the heaviest path from the root
 * to a leaf. On a caterpillar only the deepest leaf of each value can end that path, and there are
 * no more values than rules.
 */
import { isOwnTree, requireDocument } from '../../convert/document.js';
import { formsOf } from '../../convert/forms.js';
import { toSlp } from '../../convert/to-slp.js';
import type { ContextAlgebra } from '../../core/fold.js';
import { PARAMETER, type Grammar, type Slp, type Tslp } from '../../core/grammar.js';
import { countingFor } from '../../core/lengths.js';
import { prune } from '../../core/prune.js';
import { homomorphism } from '../../toolbox/morphisms.js';
import { prefixSums } from '../../toolbox/occurrences.js';
import { heightByParentheses, requireTree } from '../../toolbox/tree-check.js';
import {
  hasChildEdge,
  hasSiblingEdges,
  type Terminal,
} from '../../../datasets/trees/ranked-tree.js';
import { max, type Count, type Counting } from '../../../support/count.js';
import type { Interpretation } from '../evaluation/caterpillars.js';
import { budgetOf } from '../../core/budget.js';
import { evaluate, methodFor, tslpOf, type EvaluationOptions } from '../evaluation/evaluate.js';
import { deepestLeaves } from '../evaluation/spine.js';

/** x ↦ max(x + add, floor), or just x + add where nothing hangs beside the path. */
export interface Shift {
  readonly add: Count;
  readonly floor: Count | undefined;
}

export function greatest(values: readonly Count[]): Count {
  let most = values[0];
  for (let i = 1; i < values.length; i++) most = max(most, values[i]);
  return most;
}

function plug({ add, floor }: Shift, value: Count): Count {
  return floor === undefined ? value + add : max(value + add, floor);
}

export const SHIFTS = {
  plug,
  compose: (outer: Shift, inner: Shift): Shift => ({
    add: outer.add + inner.add,
    floor: inner.floor === undefined ? outer.floor : plug(outer, inner.floor),
  }),
};

/** A node is its weight plus its greatest child. No inner node's weight may be negative. */
export function heaviestPath(
  weightOf: (terminal: Terminal) => bigint,
  counting: Counting,
): Interpretation<Count> & ContextAlgebra<Count, Shift> {
  return {
    ...SHIFTS,
    operation: (terminal) => {
      const weight = counting.of(weightOf(terminal));
      return (children) => (children.length === 0 ? weight : weight + greatest(children));
    },
    context: (terminal, left, right) => {
      const add = counting.of(weightOf(terminal));
      return { add, floor: terminal.rank > 1 ? add + greatest([...left, ...right]) : undefined };
    },
    caterpillar: (caterpillar) => {
      const spine = prefixSums(caterpillar.slp, (node) => (node.rank > 0 ? weightOf(node) : 0n));
      const leaves = deepestLeaves(caterpillar, 1);
      return greatest(leaves.map(({ value, parent }) => value + counting.of(spine(parent))));
    },
  };
}

export const edgeBelow = ({ rank }: Terminal): bigint => (rank > 0 ? 1n : 0n);

/** Bottom-up: the height of each rule's own terminals, and the depths of its parameters. */
function tslpHeight(tslp: Tslp, counting: Counting): Count {
  const { symbols, offsets, ranks, terminalCount, ruleCount } = tslp;
  const heights = counting.array(tslp.symbolCount);
  const parameterDepths = counting.array(symbols.length - tslp.size);
  const firstParameters = new Int32Array(tslp.symbolCount + 1);
  const pending = counting.array(symbols.length);
  for (let rule = 0, parameters = 0; rule < ruleCount; rule++) {
    let most = (pending[0] = counting.zero);
    for (let i = offsets[rule], top = 1; top > 0; i++) {
      const symbol = symbols[i];
      const depth = pending[--top];
      if (symbol === PARAMETER) {
        parameterDepths[parameters++] = depth;
        continue;
      }
      most = max(most, depth + heights[symbol]);
      for (let k = ranks[symbol] - 1; k >= 0; k--) {
        pending[top++] =
          depth +
          (symbol < terminalCount ? counting.one : parameterDepths[firstParameters[symbol] + k]);
      }
    }
    heights[terminalCount + rule] = most;
    firstParameters[terminalCount + rule + 1] = parameters;
  }
  return heights[tslp.start];
}

const [LEAF, DOWN, FORK] = [0, 1, 2];
const STEPS = { terminals: ['leaf', 'down', 'fork'].map((name, rank) => ({ name, rank })) };

/** Under `fcns` or `lcps`, each edge to a child becomes a node, and a path weighs as many as it has. */
function heightBySiblings(slp: Slp, options: EvaluationOptions): bigint {
  const steps = homomorphism(slp, STEPS, (terminal: Terminal) => {
    if (terminal.rank === 1) return hasChildEdge(terminal) ? [DOWN] : [];
    return terminal.rank === 0 ? [LEAF] : [FORK, DOWN];
  });
  const algebra = heaviestPath(({ rank }) => BigInt(rank === DOWN), countingFor(steps));
  return BigInt(evaluate(prune(steps), algebra, options));
}

/** The edges on the longest path from the root to a leaf. It is polynomial under every encoding. */
export function height(grammar: Grammar, options: EvaluationOptions = {}): bigint {
  if (!options.encoded && !isOwnTree(grammar.alphabet)) {
    requireDocument(grammar);
    const slp = toSlp(grammar);
    if (hasSiblingEdges(grammar.alphabet.encoding)) return heightBySiblings(slp, options);
    return heightByParentheses(slp) as bigint;
  }
  const counting = countingFor(grammar);
  const algebra = heaviestPath(edgeBelow, counting);
  const { method = methodFor(grammar, algebra, budgetOf(options)) } = options;
  if (method !== 'tslp') return BigInt(evaluate(grammar, algebra, { ...options, method }));
  if (!formsOf(grammar).hasTslp) requireTree(grammar);
  return BigInt(tslpHeight(tslpOf(grammar), counting));
}
