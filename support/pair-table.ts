import { IntList } from './int-list.js';

export function mixHash(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** Numbers distinct pairs of integers 0, 1, 2, … in order of first appearance. */
export class PairTable {
  size = 0;
  private readonly pairs = new IntList();
  /** Open addressing, at most half full. A slot holds a pair's number plus one. */
  private slots = new Int32Array(64);

  /** The pair's number; a new pair gets the next one. */
  intern(left: number, right: number): number {
    const slot = this.slotOf(left, right);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.pairs.push(left);
    this.pairs.push(right);
    this.slots[slot] = ++this.size;
    if (2 * this.size > this.slots.length) this.grow();
    return this.size - 1;
  }

  /** The pair's number, or -1. */
  find(left: number, right: number): number {
    return this.slots[this.slotOf(left, right)] - 1;
  }

  left(pair: number): number {
    return this.pairs.data[2 * pair];
  }

  right(pair: number): number {
    return this.pairs.data[2 * pair + 1];
  }

  /** Takes time in the number of pairs, however large the table once was. */
  clear(): void {
    // Newest first, so that no probe sequence is cut before it has been followed.
    while (this.size > 0) {
      this.size--;
      this.slots[this.slotOf(this.left(this.size), this.right(this.size))] = 0;
    }
    this.pairs.length = 0;
  }

  private slotOf(left: number, right: number): number {
    const { slots } = this;
    const pairs = this.pairs.data;
    const mask = slots.length - 1;
    let slot = mixHash(Math.imul(left, 0x85ebca6b), right) & mask;
    for (let entry = slots[slot]; entry !== 0; entry = slots[slot]) {
      if (pairs[2 * entry - 2] === left && pairs[2 * entry - 1] === right) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private grow(): void {
    this.slots = new Int32Array(2 * this.slots.length);
    for (let pair = 0; pair < this.size; pair++) {
      this.slots[this.slotOf(this.left(pair), this.right(pair))] = pair + 1;
    }
  }
}
