import { IntList } from '../../support/int-list.js';

const spread = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> 8;

/** The hash of a name, a byte at a time, from 0. */
export const hashStep = (hash: number, byte: number): number => (Math.imul(hash, 33) + byte) | 0;

/** Numbers names by their bytes, so that a name is decoded only when it is first seen. */
export class NameTable {
  size = 0;
  private bytes = new Uint8Array(1024);
  /** Name `i` is `bytes[starts[i] .. starts[i + 1])`. */
  private readonly starts = new IntList();
  private readonly hashes = new IntList();
  /** Open addressing. A slot holds a name's number plus one. */
  private slots = new Int32Array(256);

  constructor() {
    this.starts.push(0);
  }

  /** The number of the name at `source[from .. to)`, or -1. */
  find(source: Uint8Array, from: number, to: number, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = spread(hash) & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const name = slots[slot] - 1;
      if (this.hashes.data[name] === hash && this.endOf(name, source, from, to) === to) return name;
    }
    return -1;
  }

  /** Where a name ends if `source` has it at `from`, before `limit`. Otherwise -1. */
  endOf(name: number, source: Uint8Array, from: number, limit: number): number {
    const { bytes } = this;
    const start = this.starts.data[name];
    const length = this.starts.data[name + 1] - start;
    if (from + length > limit) return -1;
    for (let i = 0; i < length; i++) if (bytes[start + i] !== source[from + i]) return -1;
    return from + length;
  }

  add(name: Uint8Array, hash: number): number {
    const start = this.starts.data[this.size];
    if (start + name.length > this.bytes.length) {
      const larger = new Uint8Array(2 * (start + name.length));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes.set(name, start);
    this.starts.push(start + name.length);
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
