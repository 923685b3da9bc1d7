import { toFloat, toInt, type float } from '../../../support/kernel/primitives.js';

function scramble(value: number): number {
  const mixed = Math.imul(value, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** Hashes a pair. Unlike the hash of the tables elsewhere, it can never change. */
export function join(left: number, right: number): number {
  return scramble(Math.imul(left, 0x2c1b3c6d) + right + 1);
}

/** The same, for a right half of any size. */
export function joinLarge(left: number, right: float): number {
  return scramble(toInt(toFloat(Math.imul(left, 0x2c1b3c6d)) + right + 1));
}
