/**
 * Loops over arrays that WebAssembly does several values at a time, in lanes.as.ts. An array of 16-bit
 * values needs `SPARE` places after its `length`, whose values mean nothing.
 */
export const SPARE = 16;

/** Replaces each value by its entry in a table. */
export function lookUp(values: Uint16Array, length: number, table: Uint16Array): void {
  for (let i = 0; i < length; i++) values[i] = table[values[i]];
}

export function tally(values: Uint16Array, length: number, counts: Int32Array): void {
  for (let i = 0; i < length; i++) counts[values[i]]++;
}

/** Where a value and the one before it are both below `base`, makes them its two digits. */
export function joinDigits(values: Uint16Array, length: number, base: number): void {
  for (let i = length - 1; i > 0; i--) {
    if (values[i] < base && values[i - 1] < base) values[i] += base * values[i - 1];
  }
}

/** Drops each value that comes before an odd one, and halves the others. */
export function dropBeforeOdd(values: Uint16Array, length: number): void {
  values[length] = 0;
  for (let i = 0, kept = 0; i < length; i++) {
    values[kept] = values[i] >> 1;
    kept += 1 - (values[i + 1] & 1);
  }
}

/** The first position from `at` whose value equals the one before it, or `end`. */
export function findRepeat(values: Uint16Array, at: number, end: number): number {
  while (at < end && values[at] !== values[at - 1]) at++;
  return Math.min(at, end);
}

/** The first position from `at` whose value is at least `least`, or `end`. */
export function findAtLeast(values: Int32Array, at: number, end: number, least: number): number {
  while (at < end && values[at] < least) at++;
  return at;
}

export function copyFour(from: Int32Array, first: number, to: Int32Array, at: number): void {
  for (let k = 0; k < 4; k++) to[at + k] = from[first + k];
}

export function fillFour(to: Int32Array, at: number, value: number): void {
  for (let k = 0; k < 4; k++) to[at + k] = value;
}
