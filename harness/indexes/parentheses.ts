/**
 * Balanced parentheses with rank, select and a range-minimum tree (after Navarro and Sadakane). The
 * level at a position is the opening less the closing parentheses before it. A search reads at most
 * two blocks, a byte at a time, and finds the second of them in the tree.
 */
import { bytesOf } from '../../support/count.js';

const BLOCK = 256;
const SELECT_SAMPLE = 256;

/** For a byte, read from its lowest bit: its ones, and the least of its nine levels. */
const ONES = new Int8Array(256);
const LEAST = new Int8Array(256);
for (let byte = 0; byte < 256; byte++) {
  for (let bit = 0; bit < 8; bit++) {
    ONES[byte] += (byte >> bit) & 1;
    LEAST[byte] = Math.min(LEAST[byte], 2 * ONES[byte] - bit - 1);
  }
}

export class Parentheses {
  /** The rank of opening parentheses at the start of each block. */
  private readonly ranks: Int32Array;
  /** The block of every so many opening parentheses. */
  private readonly samples: Int32Array;
  /** A heap from index 1. Leaf `b` has the least level of block `b`, both ends included. */
  private readonly leasts: Int32Array;
  private readonly firstLeaf: number;

  private constructor(
    private readonly bits: Uint8Array,
    opens: number,
  ) {
    const blocks = bits.length / (BLOCK / 8);
    const ranks = (this.ranks = new Int32Array(blocks + 1));
    const samples = (this.samples = new Int32Array(Math.floor(opens / SELECT_SAMPLE) + 2).fill(
      blocks - 1,
    ));
    const firstLeaf = (this.firstLeaf = 2 ** Math.ceil(Math.log2(blocks)));
    const leasts = (this.leasts = new Int32Array(2 * firstLeaf).fill(2 ** 31 - 1));
    for (let block = 0, ones = 0, sample = 0; block < blocks; ranks[++block] = ones) {
      for (let at = block * BLOCK; at < (block + 1) * BLOCK; at += 8) {
        leasts[firstLeaf + block] = Math.min(
          leasts[firstLeaf + block],
          2 * ones - at + LEAST[bits[at >> 3]],
        );
        ones += ONES[bits[at >> 3]];
      }
      while (sample * SELECT_SAMPLE < ones) samples[sample++] = block;
    }
    for (let node = firstLeaf - 1; node > 0; node--) {
      leasts[node] = Math.min(leasts[2 * node], leasts[2 * node + 1]);
    }
  }

  /** `positionOf` gives the place of each opening parenthesis in turn. */
  static of(opens: number, positionOf: (index: number) => number): Parentheses {
    const bits = new Uint8Array((Math.floor((2 * opens) / BLOCK) + 1) * (BLOCK / 8));
    for (let index = 0; index < opens; index++) {
      const position = positionOf(index);
      bits[position >> 3] |= 1 << (position & 7);
    }
    return new Parentheses(bits, opens);
  }

  get bytes(): number {
    return bytesOf(this.bits, this.ranks, this.samples, this.leasts);
  }

  /** +1 for an opening parenthesis, and -1 for a closing one. */
  step(position: number): number {
    return 2 * ((this.bits[position >> 3] >> (position & 7)) & 1) - 1;
  }

  /** The position of the opening parenthesis that has `index` others before it. */
  select(index: number): number {
    const { bits, ranks, samples } = this;
    let block = samples[(index / SELECT_SAMPLE) | 0];
    for (let last = samples[((index / SELECT_SAMPLE) | 0) + 1]; block < last;) {
      const middle = (block + last + 1) >> 1;
      if (ranks[middle] <= index) block = middle;
      else last = middle - 1;
    }
    let rest = index - ranks[block];
    let at = block * (BLOCK / 8);
    for (; rest >= ONES[bits[at]]; at++) rest -= ONES[bits[at]];
    let byte = bits[at];
    for (; rest > 0; rest--) byte &= byte - 1;
    return 8 * at + 31 - Math.clz32(byte & -byte);
  }

  /** The first position after `from`, whose level is given, with a level of at most `target`. */
  forward(from: number, level: number, target: number): number {
    const { bits, leasts, firstLeaf } = this;
    for (let at = from; ;) {
      if ((at & 7) === 0 && level + LEAST[bits[at >> 3]] > target) {
        level += 2 * ONES[bits[at >> 3]] - 8;
        at += 8;
      } else {
        level += this.step(at++);
        if (level <= target) return at;
      }
      if (at % BLOCK > 0) continue;
      let node = firstLeaf + at / BLOCK;
      while (leasts[node] > target) node = node & 1 ? (node + 1) >> 1 : node + 1;
      while (node < firstLeaf) node = leasts[2 * node] <= target ? 2 * node : 2 * node + 1;
      at = (node - firstLeaf) * BLOCK;
      level = 2 * this.ranks[node - firstLeaf] - at;
    }
  }

  /** The last position before `from`, whose level is given, with a level of at most `target`. */
  backward(from: number, level: number, target: number): number {
    const { bits, leasts, firstLeaf } = this;
    for (let at = from; ;) {
      if (at % BLOCK === 0) {
        let node = firstLeaf + at / BLOCK - 1;
        while (leasts[node] > target) node = node & 1 ? node - 1 : (node >> 1) - 1;
        while (node < firstLeaf) node = leasts[2 * node + 1] <= target ? 2 * node + 1 : 2 * node;
        at = (node - firstLeaf + 1) * BLOCK;
        level = 2 * this.ranks[node - firstLeaf + 1] - at;
      }
      const byte = bits[(at - 1) >> 3];
      if ((at & 7) === 0 && level - (2 * ONES[byte] - 8) + LEAST[byte] > target) {
        level -= 2 * ONES[byte] - 8;
        at -= 8;
      } else {
        level -= this.step(--at);
        if (level <= target) return at;
      }
    }
  }

  /** The least level from `from` to `to`, given the level at `from`. */
  least(from: number, level: number, to: number): number {
    const { bits, leasts, firstLeaf } = this;
    let least = level;
    for (let at = from; at < to;) {
      if (at % BLOCK === 0 && at + BLOCK <= to) {
        const last = (to / BLOCK) | 0;
        for (
          let low = firstLeaf + at / BLOCK, high = firstLeaf + last;
          low < high;
          low >>= 1, high >>= 1
        ) {
          if (low & 1) least = Math.min(least, leasts[low++]);
          if (high & 1) least = Math.min(least, leasts[--high]);
        }
        at = last * BLOCK;
        level = 2 * this.ranks[last] - at;
      } else if ((at & 7) === 0 && at + 8 <= to) {
        least = Math.min(least, level + LEAST[bits[at >> 3]]);
        level += 2 * ONES[bits[at >> 3]] - 8;
        at += 8;
      } else {
        least = Math.min(least, (level += this.step(at++)));
      }
    }
    return least;
  }
}
