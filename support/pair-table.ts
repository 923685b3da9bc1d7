/** Few, since a first growth in optimised code would throw that code away. */
const INITIAL_BITS = 3;

/** Numbers distinct pairs of integers 0, 1, 2, … in order of first appearance. */
export class PairTable {
  size: number = 0;
  /** Pair `i` lies at `2i` and `2i + 1`. As long as `slots`, which is thus at most half full. */
  private pairs: Int32Array;
  /** Open addressing. A slot holds a pair's number plus one. */
  private slots: Int32Array;
  private shift: number;

  constructor(initialBits: number = INITIAL_BITS) {
    this.pairs = new Int32Array(1 << initialBits);
    this.slots = new Int32Array(1 << initialBits);
    this.shift = 32 - initialBits;
  }

  /** The pair's number; a new pair gets the next one. */
  // @inline
  intern(left: number, right: number): number {
    const slot = this.slotOf(left, right);
    const entry = this.slots[slot];
    return entry !== 0 ? entry - 1 : this.insert(slot, left, right);
  }

  /** The pair's number, or -1. */
  find(left: number, right: number): number {
    return this.slots[this.slotOf(left, right)] - 1;
  }

  left(pair: number): number {
    return this.pairs[2 * pair];
  }

  right(pair: number): number {
    return this.pairs[2 * pair + 1];
  }

  /** Takes time in the number of pairs, however large the table once was. */
  clear(): void {
    // Newest first, so that no probe sequence is cut before it has been followed.
    while (this.size > 0) {
      this.size--;
      this.slots[this.slotOf(this.left(this.size), this.right(this.size))] = 0;
    }
  }

  // @inline
  private slotOf(left: number, right: number): number {
    const slots = this.slots;
    const pairs = this.pairs;
    let slot = (Math.imul(left, 0x9e3779b1) + Math.imul(right, 0x85ebca6b)) >>> this.shift;
    for (let entry = slots[slot]; entry !== 0; entry = slots[slot]) {
      if (pairs[2 * entry - 2] === left && pairs[2 * entry - 1] === right) break;
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private insert(slot: number, left: number, right: number): number {
    this.pairs[2 * this.size] = left;
    this.pairs[2 * this.size + 1] = right;
    this.slots[slot] = ++this.size;
    if (2 * this.size === this.slots.length) this.grow();
    return this.size - 1;
  }

  private grow(): void {
    const pairs = new Int32Array(2 * this.pairs.length);
    pairs.set(this.pairs);
    this.pairs = pairs;
    this.slots = new Int32Array(pairs.length);
    this.shift--;
    for (let pair = 0; pair < this.size; pair++) {
      this.slots[this.slotOf(this.left(pair), this.right(pair))] = pair + 1;
    }
  }
}
