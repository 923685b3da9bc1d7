/** What a comparison in a predicate comes to. The stored tree has names and numbers, but no values. */
import type { Condition, Path, Position } from './expression.js';

export type Term =
  | { readonly kind: 'number' | 'last'; readonly value: bigint }
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'count'; readonly paths: readonly Path[] }
  | { readonly kind: 'position' | 'name' | 'local-name' };

export const OPERATOR = /^(=|!=|[<>]=?)$/;

const not = (operand: Condition): Condition => ({ kind: 'not', operands: [operand] });
const mirrored = (operator: string): string =>
  operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));

export const positionAt = (k: bigint, isFromLast: boolean, isAfter = false): Position => ({
  kind: 'position',
  k,
  isAfter,
  isFromLast,
});

function byOperator(
  operator: string,
  k: bigint,
  isAbove: (k: bigint) => Condition,
  isEqual: () => Condition,
): Condition {
  if (operator === '=') return isEqual();
  if (operator === '!=') return not(isEqual());
  const above = isAbove(operator === '>' || operator === '<=' ? k : k - 1n);
  return operator.startsWith('>') ? above : not(above);
}

function ofPosition(operator: string, k: bigint, isFromLast: boolean): Condition {
  const isAbove = (bound: bigint): Condition => positionAt(bound, isFromLast, true);
  return byOperator(operator, k, isAbove, () => positionAt(k, isFromLast));
}

/** `moreThan` is given a number from 1 up. */
function ofCount(
  paths: readonly Path[],
  operator: string,
  k: bigint,
  moreThan: (paths: readonly Path[], k: bigint) => Condition,
): Condition {
  const isAbove = (bound: bigint): Condition => {
    if (bound < 0n) return { kind: 'and', operands: [] };
    return bound === 0n ? { kind: 'union', paths } : moreThan(paths, bound);
  };
  const isEqual = (): Condition => ({ kind: 'and', operands: [isAbove(k - 1n), not(isAbove(k))] });
  return byOperator(operator, k, isAbove, isEqual);
}

/** Undefined if the two cannot be compared. */
export function compared(
  [left, operator, right]: readonly [Term, string, Term],
  moreThan: (paths: readonly Path[], k: bigint) => Condition,
): Condition | undefined {
  if ('value' in left) {
    return 'value' in right ? undefined : compared([right, mirrored(operator), left], moreThan);
  }
  if (right.kind === 'number') {
    if (left.kind === 'position') return ofPosition(operator, right.value, false);
    if (left.kind === 'count') return ofCount(left.paths, operator, right.value, moreThan);
  }
  if (left.kind === 'position' && right.kind === 'last') {
    return ofPosition(mirrored(operator), right.value + 1n, true);
  }
  if (!left.kind.endsWith('name') || right.kind !== 'string' || /[<>]/.test(operator)) {
    return undefined;
  }
  const named: Condition = { kind: 'name', name: right.value, isLocal: left.kind !== 'name' };
  return operator === '=' ? named : not(named);
}
