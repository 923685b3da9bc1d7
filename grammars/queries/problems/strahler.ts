/**
 * Theorem 18. A leaf has Strahler number 0. Any other node has its children's greatest, plus one if
 * two of them reach it. Above two leaves of value d a caterpillar is past d, so only the two
 * deepest leaves of each value matter.
 */
import type { ContextAlgebra } from '../../core/fold.js';
import type { Grammar } from '../../core/grammar.js';
import type { Interpretation } from '../evaluation/caterpillars.js';
import { evaluate, type EvaluationOptions } from '../evaluation/evaluate.js';
import { deepestLeaves } from '../evaluation/spine.js';

/** x ↦ high if x < low; high + 1 if low ≤ x ≤ high; x if x > high. Closed under composition. */
interface Window {
  readonly low: number;
  readonly high: number;
}

const IDENTITY: Window = { low: 0, high: -1 };

function strahlerOf(children: readonly number[]): number {
  let most = -1;
  let isTied = true;
  for (let i = 0; i < children.length; i++) {
    if (children[i] < most) continue;
    isTied = children[i] === most;
    most = children[i];
  }
  return isTied ? most + 1 : most;
}

function plug({ low, high }: Window, value: number): number {
  if (value > high) return value;
  return value < low ? high : high + 1;
}

export const STRAHLER: Interpretation<number> & ContextAlgebra<number, Window> = {
  operation: () => strahlerOf,
  plug,
  context: ({ rank }, left, right) => {
    if (rank === 1) return IDENTITY;
    const siblings = [...left, ...right];
    const high = siblings.reduce((a, b) => Math.max(a, b));
    return { low: strahlerOf(siblings) > high ? 0 : high, high };
  },
  compose: (outer, inner) => {
    if (outer.high < inner.high) return inner;
    // The least argument that the inner window lifts into the outer one.
    if (outer.low <= inner.high) return { low: 0, high: outer.high };
    return { low: outer.low === inner.high + 1 ? inner.low : outer.low, high: outer.high };
  },
  caterpillar: (caterpillar) => {
    const leaves = deepestLeaves(caterpillar, 2);
    let children: number[] = [];
    leaves.forEach(({ value, parent }, i) => {
      children.push(value);
      if (leaves[i + 1]?.parent !== parent) children = [strahlerOf(children)];
    });
    return children[0];
  },
};

export function strahler(grammar: Grammar, options?: EvaluationOptions): number {
  return evaluate(grammar, STRAHLER, options);
}
