import type { Count, Counting } from '../../../support/count.js';

const MIN_BLOCKS = 256;
const SYMBOLS_PER_BLOCK = 4;

/** Cuts the positions into O(m) equal blocks, for a table of shortcuts. */
export class PositionBlocks {
  readonly count: number;
  readonly length: Count;

  constructor(positions: Count, grammarSize: number, counting: Counting) {
    const most = counting.of(Math.max(MIN_BLOCKS, Math.floor(grammarSize / SYMBOLS_PER_BLOCK)));
    this.length = (positions - (positions % most)) / most + counting.one;
    this.count = this.of(positions - counting.one) + 1;
  }

  /** The block of a position that counts from 0. */
  of(position: Count): number {
    return Number(position / this.length) | 0;
  }
}
