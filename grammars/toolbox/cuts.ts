import type { Alphabet } from '../../datasets/trees/ranked-tree.js';
import { EXACT } from '../../support/count.js';
import { InputError } from '../../support/errors.js';
import type { Slp } from '../core/grammar.js';
import { concatAll, leaf, ropeToSlp, split, type Rope } from './rope.js';

/** B[from : to]. Positions count from 1 and include both ends; `from > to` is the empty string. */
export interface Cut {
  readonly symbol: number;
  readonly from: bigint | number;
  readonly to: bigint | number;
}

function cut(rope: Rope, { from, to }: Cut): Rope {
  if (from > to) return undefined;
  const length = rope?.length ?? 0;
  if (from < 1 || to > length) {
    throw new InputError(`the cut ${from}..${to} is out of range (positions are 1 to ${length})`);
  }
  return split(split(rope, EXACT.of(to))[0], EXACT.of(from) - EXACT.one)[1];
}

/**
 * Turns a composition system, an SLP whose right-hand sides may hold cuts, into a plain SLP.
 * A cut costs a rule a level, so the size is O(m · height) ≤ O(m²) (Hagenah).
 */
export function compose(alphabet: Alphabet, rules: Iterable<Iterable<number | Cut>>): Slp {
  const ropes: Rope[] = alphabet.terminals.map(({ rank }, symbol) => leaf(symbol, rank, EXACT));
  const ropeOf = (symbol: number): Rope => {
    if (symbol in ropes) return ropes[symbol];
    throw new InputError(`symbol ${symbol} is neither a terminal nor an earlier rule`);
  };
  for (const rule of rules) {
    const parts = [...rule].map((item) =>
      typeof item === 'number' ? ropeOf(item) : cut(ropeOf(item.symbol), item),
    );
    ropes.push(concatAll(parts));
  }
  if (ropes.length === alphabet.terminals.length) throw new InputError('there is no start rule');
  return ropeToSlp(ropes[ropes.length - 1], (terminals) => [alphabet, terminals]);
}

/** Lemma 4(4): an SLP of size O(m) for val(𝔸)[from : to]. */
export function substring(slp: Slp, from: bigint | number, to: bigint | number): Slp {
  const rules = Array.from({ length: slp.ruleCount }, (_, rule) =>
    slp.rightHandSide(slp.terminalCount + rule),
  );
  return compose(slp.alphabet, [...rules, [{ symbol: slp.start, from, to }]]);
}
