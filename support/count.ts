/**
 * A length or position that may pass 2^53. At run time it is a number for ordinary trees and a
 * bigint for huge ones. JavaScript's operators work on both, so each algorithm is written once, but
 * TypeScript has no type for "the same one of the two". So it is typed as a number, under one rule:
 * constants in arithmetic and in `===` come from the `Counting` in use, never from a literal.
 */
export type Count = number;

export type Counts = { [index: number]: Count; readonly length: number };

export interface Counting {
  readonly zero: Count;
  readonly one: Count;
  of(value: number | bigint): Count;
  /** Filled with zeros. */
  array(length: number): Counts;
}

const INT32: Counting = { zero: 0, one: 1, of: Number, array: (n) => new Int32Array(n) };
const DOUBLE: Counting = { ...INT32, array: (n) => new Float64Array(n) };

const big = BigInt as unknown as Counting['of'];

export const EXACT: Counting = {
  zero: big(0),
  one: big(1),
  of: big,
  array: (n) => new Array<Count>(n).fill(big(0)),
};

/** The cheapest representation that is exact for sums of two values up to `bound`. */
export function countingUpTo(bound: number): Counting {
  if (bound < 2 ** 30) return INT32;
  return bound < 2 ** 52 ? DOUBLE : EXACT;
}

export function max(a: Count, b: Count): Count {
  return a > b ? a : b;
}

export function min(a: Count, b: Count): Count {
  return a < b ? a : b;
}

export function bitLength(count: Count | bigint): number {
  return count < 2 ** 32 ? 32 - Math.clz32(Number(count)) : count.toString(2).length;
}

/** The memory of typed arrays. Arrays of bigints have no fixed size, and count nothing. */
export function bytesOf(...arrays: readonly Counts[]): number {
  return arrays.reduce((sum, array) => sum + (ArrayBuffer.isView(array) ? array.byteLength : 0), 0);
}

/** For messages: exact while that is short. */
export function describeCount(count: number | bigint): string {
  if (count === Infinity) return 'more than 1e308';
  const digits = BigInt(count).toString();
  return digits.length <= 15 ? digits : `about ${digits[0]}.${digits[1]}e${digits.length - 1}`;
}
