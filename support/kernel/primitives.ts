/**
 * What kernels need beyond plain operators. primitives.as.ts has the same for WebAssembly, where a
 * `number` is a 32-bit integer.
 */
import { InputError } from '../errors.js';

/** A double in both builds. */
export type float = number;

export const toFloat = (integer: number): float => integer;
export const unsigned = (integer: number): float => integer >>> 0;
/** The low 32 bits of the whole part. */
export const toInt = (value: float): number => value | 0;
export const round = (value: float): number => Math.round(value);

/** The first position from `at` that holds either byte, or `end`. */
export function findEither(
  bytes: Uint8Array,
  at: number,
  end: number,
  one: number,
  other: number,
): number {
  while (at < end && bytes[at] !== one && bytes[at] !== other) at++;
  return at;
}

/** The first position from `at` that holds a quote, a backslash or a control character, or `end`. */
export function findQuoteOrEscape(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && bytes[at] !== 0x22 && bytes[at] !== 0x5c && bytes[at] >= 0x20) at++;
  return at;
}

export function countByte(bytes: Uint8Array, end: number, byte: number): number {
  let count = 0;
  for (let at = 0; at < end; at++) count += Number(bytes[at] === byte);
  return count;
}

export function areEqual(
  a: Uint8Array,
  inA: number,
  b: Uint8Array,
  inB: number,
  length: number,
): boolean {
  for (let i = 0; i < length; i++) if (a[inA + i] !== b[inB + i]) return false;
  return true;
}

export function refuse(cause: string): void {
  throw new InputError(cause);
}
