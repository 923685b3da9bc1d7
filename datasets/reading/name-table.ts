import { IntList } from '../../support/int-list.js';
import { areEqual } from '../../support/kernel/primitives.js';

/** The hash of a name, a byte at a time, from 0. */
export function hashStep(hash: number, byte: number): number {
  return (Math.imul(hash, 33) + byte) | 0;
}

function spread(hash: number): number {
  return Math.imul(hash, 0x9e3779b1) >>> 8;
}

/** Numbers names by their bytes, so that a name is decoded only when it is first seen. */
export class NameTable {
  size: number = 0;
  bytes: Uint8Array = new Uint8Array(1024);
  /** Name `i` is `bytes[starts[i] .. starts[i + 1])`. */
  readonly starts: IntList = new IntList();
  private readonly hashes: IntList = new IntList();
  /** Open addressing. A slot holds a name's index plus one. */
  private slots: Int32Array = new Int32Array(256);

  constructor() {
    this.starts.push(0);
  }

  /** The index of the name at `source[from .. to)`. A new name gets the next one. */
  intern(source: Uint8Array, from: number, to: number, hash: number): number {
    const slots = this.slots;
    const mask = slots.length - 1;
    for (let slot = spread(hash) & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const name = slots[slot] - 1;
      if (this.hashes.data[name] === hash && this.endOf(name, source, from, to) === to) return name;
    }
    return this.add(source, from, to, hash);
  }

  /** Where a name ends if `source` has it at `from`, before `limit`. Otherwise -1. */
  endOf(name: number, source: Uint8Array, from: number, limit: number): number {
    const start = this.starts.data[name];
    const length = this.starts.data[name + 1] - start;
    return from + length <= limit && areEqual(this.bytes, start, source, from, length)
      ? from + length
      : -1;
  }

  private add(source: Uint8Array, from: number, to: number, hash: number): number {
    let end = this.starts.data[this.size];
    if (end + to - from > this.bytes.length) {
      const larger = new Uint8Array(2 * (end + to - from));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    for (let at = from; at < to; at++) this.bytes[end++] = source[at];
    this.starts.push(end);
    this.hashes.push(hash);
    if (4 * ++this.size > this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length);
      for (let earlier = 0; earlier < this.size - 1; earlier++) this.place(earlier);
    }
    this.place(this.size - 1);
    return this.size - 1;
  }

  private place(name: number): void {
    const mask = this.slots.length - 1;
    let slot = spread(this.hashes.data[name]) & mask;
    while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
    this.slots[slot] = name + 1;
  }
}
