/** Lists of integers in as few bits as their range needs. */
import { bitLength, bytesOf, EXACT, type Count, type Counting, type Counts } from './count.js';

export interface Vector {
  readonly bytes: number;
  get(index: number): Count;
  /** Each place is set once at most, and to a value within the vector's range. */
  set(index: number, value: Count): void;
  /** Fills an array with the values from an index on. */
  unpack<C extends Counts>(into: C, from?: number): C;
}

/** So a value lies within the four bytes from its first one on, and one load fetches it. */
const MOST_BITS = 25;

class Packed implements Vector {
  private readonly view: DataView;
  private readonly mask: number;

  constructor(
    length: number,
    private readonly least: number,
    private readonly width: number,
  ) {
    this.view = new DataView(new ArrayBuffer(((length * width) >>> 3) + 4));
    this.mask = (1 << width) - 1;
  }

  get bytes(): number {
    return this.view.byteLength;
  }

  get(index: number): number {
    const bit = Math.imul(index, this.width);
    return (((this.view.getInt32(bit >> 3, true) >> (bit & 7)) & this.mask) + this.least) | 0;
  }

  set(index: number, value: number): void {
    const bit = Math.imul(index, this.width);
    const others = this.view.getInt32(bit >> 3, true);
    this.view.setInt32(bit >> 3, others | ((value - this.least) << (bit & 7)), true);
  }

  unpack<C extends Counts>(into: C, from = 0): C {
    const { view, least, width, mask } = this;
    for (let i = 0, end = into.length, bit = from * width; i < end; i++, bit += width) {
      into[i] = ((view.getInt32(bit >> 3, true) >> (bit & 7)) & mask) + least;
    }
    return into;
  }

  /** Sets all places, much sooner than `set` would. */
  fill(values: Counts): this {
    const { view, least, width } = this;
    for (let i = 0, at = 0, bits = 0, pending = 0; i < values.length; i++) {
      pending |= (values[i] - least) << bits;
      view.setInt32(at, pending, true);
      bits += width;
      at += bits >> 3;
      pending = bits === 32 ? 0 : pending >>> (bits & ~7);
      bits &= 7;
    }
    return this;
  }
}

/** For wide values and bigints. */
class Plain implements Vector {
  constructor(private readonly values: Counts) {}

  get bytes(): number {
    return bytesOf(this.values);
  }

  get(index: number): Count {
    return this.values[index];
  }

  set(index: number, value: Count): void {
    this.values[index] = value;
  }

  unpack<C extends Counts>(into: C, from = 0): C {
    for (let i = 0; i < into.length; i++) into[i] = this.values[from + i];
    return into;
  }

  fill(values: Counts): this {
    for (let i = 0; i < values.length; i++) this.values[i] = values[i];
    return this;
  }
}

function withRange(length: number, least: Count, most: Count): Packed | Plain {
  if (typeof most !== 'number') return new Plain(EXACT.array(length));
  if (least < -(2 ** 31) || most >= 2 ** 31) return new Plain(new Float64Array(length));
  const width = bitLength(most - least);
  return width <= MOST_BITS && length * width < 2 ** 31
    ? new Packed(length, least | 0, width)
    : new Plain(new Int32Array(length));
}

/** Zeros, with room for values up to `most`. */
export const emptyVector = (length: number, most: Count, { zero }: Counting): Vector =>
  withRange(length, zero, most);

function rangeOf(values: Counts): [least: Count, most: Count] {
  let least = values[0] ?? 0;
  let most = least;
  for (let i = 1; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return [least, most];
}

export function pack(values: Counts): Vector {
  return withRange(values.length, ...rangeOf(values)).fill(values);
}

/** In whole bytes, for what is read so often that the saving of a few more bits would not pay. */
export function narrow(values: Counts): Counts {
  const [least, most] = rangeOf(values);
  if (typeof most !== 'number') return values;
  const bits = 1 + bitLength(Math.max(most, -1 - least, 0));
  const Narrow = [Int8Array, Int16Array, Int32Array].find((A) => 8 * A.BYTES_PER_ELEMENT >= bits);
  return new (Narrow ?? Float64Array)(values);
}

/** The last index from `low` to `high` whose value is at most `bound`. The values must not fall. */
export function lastAtMost(vector: Vector, low: number, high: number, bound: Count): number {
  // Without a branch, since the comparisons are as good as random.
  for (let count = high - low + 1; count > 1; count -= count >> 1) {
    low += (count >> 1) & -Number(vector.get(low + (count >> 1)) <= bound);
  }
  return low;
}

export const bytesIn = (...parts: readonly { readonly bytes: number }[]): number =>
  parts.reduce((sum, { bytes }) => sum + bytes, 0);
