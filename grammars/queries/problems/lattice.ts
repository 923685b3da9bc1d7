/**
 * Corollary 20. In a finite distributive lattice, an element is known by the join-irreducible
 * elements below it (Birkhoff), and "j is below" turns meet and join into Boolean and and or. So
 * one Boolean evaluation for each join-irreducible element gives the value.
 */
import { z } from 'zod';
import type { Grammar } from '../../core/grammar.js';
import { InputError } from '../../../support/errors.js';
import { check } from '../../../support/schema.js';
import { evaluate, type EvaluationOptions } from '../evaluation/evaluate.js';
import { booleanAlgebra } from './boolean.js';
import { refuseTerminal } from './expression.js';

export interface Lattice {
  readonly elements: readonly string[];
  /** Pairs [lower, upper]. The order is their reflexive and transitive closure. */
  readonly order: readonly (readonly [string, string])[];
}

const latticeSchema = z.object({
  elements: z.array(z.string()).min(1),
  order: z.array(z.tuple([z.string(), z.string()])),
});

export function checkLattice(value: unknown): Lattice {
  return check(latticeSchema, value);
}

/** For each element, the set of those at or below it, as bits. */
function downSets({ elements, order }: Lattice): bigint[] {
  const indexOf = (name: string): number => {
    if (elements.includes(name)) return elements.indexOf(name);
    throw new InputError(`the order names "${name}", which is no element of the lattice`);
  };
  const below = elements.map((_, i) => 1n << BigInt(i));
  for (const [lower, upper] of order) below[indexOf(upper)] |= 1n << BigInt(indexOf(lower));
  for (const via of below.keys()) {
    for (const i of below.keys()) if ((below[i] >> BigInt(via)) & 1n) below[i] |= below[via];
  }
  return below;
}

/** The join-irreducible elements, and each element's subset of them. */
function birkhoff(lattice: Lattice): { irreducibles: bigint[]; sets: bigint[] } {
  const below = downSets(lattice);
  const principal = new Set(below);
  // An element is join-irreducible when those strictly below it have a greatest one.
  const irreducibles = below.flatMap((set, i) => {
    const self = 1n << BigInt(i);
    return principal.has(set ^ self) ? [self] : [];
  });
  const mask = irreducibles.reduce((all, bit) => all | bit, 0n);
  const sets = below.map((set) => set & mask);
  const known = new Set(sets);
  const isFaithful = (i: number, j: number): boolean =>
    known.has(sets[i] | sets[j]) &&
    known.has(sets[i] & sets[j]) &&
    ((sets[i] & ~sets[j]) === 0n) === ((below[i] & ~below[j]) === 0n);
  if (known.size < sets.length || !sets.every((_, i) => sets.every((_, j) => isFaithful(i, j)))) {
    throw new InputError('the order is not a distributive lattice');
  }
  return { irreducibles, sets };
}

/** The value of an expression over `and` (meet), `or` (join) and the lattice's elements. */
export function evaluateLattice(
  grammar: Grammar,
  lattice: Lattice,
  options?: EvaluationOptions,
): string {
  const { elements } = checkLattice(lattice);
  const { irreducibles, sets } = birkhoff(lattice);
  let value = 0n;
  // The one-element lattice has no irreducibles, but its expressions are checked all the same.
  for (const bit of irreducibles.length > 0 ? irreducibles : [0n]) {
    const algebra = booleanAlgebra((leaf) => {
      const set =
        sets[elements.indexOf(leaf.name)] ?? refuseTerminal(leaf, 'an element of the lattice');
      return (set & bit) !== 0n;
    });
    if (evaluate(grammar, algebra, options)) value |= bit;
  }
  return elements[sets.indexOf(value)];
}
