/**
 * Equality and longest common prefix by Karp–Rabin fingerprints, in O(m) operations modulo a prime.
 *
 * A fingerprint is the string as a polynomial, at a random point modulo p ≥ 2^80 · N. Two different
 * strings agree with probability at most N / p ≤ 2^−80, and a search compares at most log₂ N + 1
 * times, so an answer is wrong with probability below 2^−60. The error is one-sided: too long.
 */
import { randomBytes } from 'node:crypto';
import { bitLength, EXACT } from '../../support/count.js';
import { InputError } from '../../support/errors.js';
import type { Slp } from '../core/grammar.js';
import { derivedLengths, length } from '../core/lengths.js';
import { balance } from './balance.js';
import { rootOf } from './normal-form.js';

const SAFETY_BITS = 80;
const MERSENNE_EXPONENTS = [127, 521, 1279, 4423, 19937, 86243, 756839];

class Fingerprinter {
  private readonly prime: bigint;
  private readonly point: bigint;
  /** Terminals of different alphabets are equal if name, rank and role are. */
  private readonly codes = new Map<string, bigint>();

  constructor(longest: bigint) {
    const bits = MERSENNE_EXPONENTS.find((e) => e > bitLength(longest) + SAFETY_BITS);
    if (!bits) throw new InputError('the strings are too long to compare');
    this.prime = (1n << BigInt(bits)) - 1n;
    this.point = BigInt(`0x${randomBytes((bits >> 3) + 16).toString('hex')}`) % this.prime;
  }

  /** A function from a length to the fingerprint of the prefix of that length. */
  prefixesOf(slp: Slp): (count: bigint) => bigint {
    const { prime, codes } = this;
    const binary = balance(slp);
    const lengths = derivedLengths(binary, EXACT);
    const hashes = binary.alphabet.terminals.map(({ name, rank, role }) => {
      const key = JSON.stringify([name, rank, role]);
      const code = codes.get(key) ?? BigInt(codes.size);
      codes.set(key, code);
      return code;
    });
    const shifts = hashes.map(() => this.point);
    for (let i = 0; i + 1 < binary.size; i += 2) {
      const [left, right] = [binary.symbols[i], binary.symbols[i + 1]];
      hashes.push((hashes[left] * shifts[right] + hashes[right]) % prime);
      shifts.push((shifts[left] * shifts[right]) % prime);
    }
    return (count) => {
      let [symbol, rest, hash] = [rootOf(binary), EXACT.of(count), 0n];
      while (rest > 0) {
        const [left, right] = rest < lengths[symbol] ? binary.rightHandSide(symbol) : [symbol];
        if (rest < lengths[left]) {
          symbol = left;
          continue;
        }
        hash = (hash * shifts[left] + hashes[left]) % prime;
        rest -= lengths[left];
        symbol = right;
      }
      return hash;
    };
  }
}

/** The length of the longest common prefix of the two values. */
export function longestCommonPrefix(a: Slp, b: Slp): bigint {
  let [low, high] = [0n, length(a) < length(b) ? length(a) : length(b)];
  const fingerprinter = new Fingerprinter(high);
  const [prefixOfA, prefixOfB] = [a, b].map((slp) => fingerprinter.prefixesOf(slp));
  while (low < high) {
    const middle = (low + high + 1n) >> 1n;
    if (prefixOfA(middle) === prefixOfB(middle)) low = middle;
    else high = middle - 1n;
  }
  return low;
}

export function equal(a: Slp, b: Slp): boolean {
  return length(a) === length(b) && longestCommonPrefix(a, b) === length(a);
}
