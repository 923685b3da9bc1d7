/** A growable Int32Array. Inner loops read `data` directly, and must fetch it anew after a push. */
export class IntList {
  data: Int32Array;
  length: number = 0;

  constructor(capacity: number = 16) {
    this.data = new Int32Array(Math.max(capacity, 1));
  }

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = value;
  }

  append(values: ArrayLike<number>): void {
    this.reserve(values.length);
    this.data.set(values, this.length);
    this.length += values.length;
  }

  /** Adds places that are yet to be filled, and returns the first. */
  extend(count: number): number {
    if (this.length + count > this.data.length) this.reserve(count);
    return (this.length += count) - count;
  }

  pop(): number {
    return this.data[--this.length];
  }

  /** Makes room for `extra` more values. */
  reserve(extra: number): void {
    if (this.length + extra <= this.data.length) return;
    const larger = new Int32Array(Math.max(this.length + extra, 2 * this.data.length));
    larger.set(this.data);
    this.data = larger;
  }

  /** The values, sharing this list's memory. */
  view(): Int32Array {
    return this.data.subarray(0, this.length);
  }

  toArray(): Int32Array {
    return this.data.slice(0, this.length);
  }
}
