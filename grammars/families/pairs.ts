/**
 * Trees that hide the convolution u ⊗ v of two binary words. Their traversals spell u and v one
 * after the other, so their SLPs are small; all of the paper's separations and reductions come from
 * this. The words are SLPs of equal length over terminals named 0 and 1.
 */
import { bitLength } from '../../support/count.js';
import { InputError } from '../../support/errors.js';
import type { Slp } from '../core/grammar.js';
import { length } from '../core/lengths.js';
import { reverse } from '../toolbox/morphisms.js';
import { Spelling } from './spelling.js';

const binary = (...names: string[]): [string, number][] => names.map((name) => [name, 2]);
const leaves = (...names: string[]): [string, number][] => names.map((name) => [name, 0]);

function requireEqualLengths(u: Slp, v: Slp): void {
  if (length(u) === length(v)) return;
  throw new InputError(
    `the words must be equally long, but have ${length(u)} and ${length(v)} symbols`,
  );
}

/**
 * Words as in Theorem 6: u = (1 0^(p−1))^(p+1) and v = (1 0^p)^p. Their SLPs have size O(log p),
 * but their ones drift apart, so that the convolution holds about p different run lengths.
 */
export function witnessWords(p: bigint | number): [u: Slp, v: Slp] {
  const periodic = (period: bigint, times: bigint): Slp => {
    const word = new Spelling(leaves('0', '1'));
    const block = word.pair(word.symbol('1'), word.power(word.symbol('0'), period - 1n));
    return word.start(word.power(block, times));
  };
  return [periodic(BigInt(p), BigInt(p) + 1n), periodic(BigInt(p) + 1n, BigInt(p))];
}

/** The comb with the operator for u[i] on its spine, and the leaf v[i] as its right child. */
function comb(u: Slp, v: Slp, operators: [string, string], bottom: string): Slp {
  requireEqualLengths(u, v);
  const tree = new Spelling([...binary(...operators), ...leaves(...new Set(['0', '1', bottom]))]);
  const spine = tree.image(u, [operators[0]], [operators[1]]);
  return tree.start(spine, bottom, tree.image(reverse(v), ['0'], ['1']));
}

/** t(u, v) of Theorem 7. It matches f1(x, 1) just when u and v share a one (Theorem 11). */
export function combTree(u: Slp, v: Slp): Slp {
  return comb(u, v, ['f0', 'f1'], '$');
}

/** Theorem 25: a tree automaton climbing this comb reads u ⊗ v from left to right. */
export function automatonTree(u: Slp, v: Slp): Slp {
  return combTree(reverse(u), reverse(v));
}

/** Theorem 23: an expression whose value is one more than the number of ones that u and v share. */
export function maxPlusTree(u: Slp, v: Slp): Slp {
  return comb(u, v, ['max', '+'], '1');
}

/** Theorem 19's left caterpillar. Its value is v[i] at the words' first difference, or 1. */
export function booleanTree(u: Slp, v: Slp): Slp {
  return comb(u, v, ['or', 'and'], '1');
}

/** Theorem 24: an expression that is at least 0 just when u and v share `atLeast` ones. */
export function plusTimesTree(u: Slp, v: Slp, atLeast: bigint | number): Slp {
  requireEqualLengths(u, v);
  const tree = new Spelling([...binary('+', '*'), ...leaves('1', '2', '-1')]);
  const doubling = tree.pair(tree.symbol('*'), tree.symbol('2'));
  const bits = BigInt(bitLength(2n * length(u)));
  const [spine, teeth] = [tree.image(u, ['+'], ['*']), tree.image(reverse(v), ['1'], ['2'])];
  const [seed, threshold] = [bits, bits + BigInt(atLeast)].map((n) => tree.power(doubling, n));
  return tree.start('+', spine, seed, '1', teeth, threshold, '-1');
}

/** Theorem 9: a full binary tree whose balanced parentheses spell u ⊗ v. */
export function parenthesesTree(u: Slp, v: Slp): Slp {
  requireEqualLengths(u, v);
  const tree = new Spelling([...binary('f'), ...leaves('a')]);
  const down = tree.image(reverse(u), ['f'], ['f', 'a', 'f']);
  return tree.start(down, 'a', tree.image(v, ['a'], ['f', 'a', 'a']));
}
