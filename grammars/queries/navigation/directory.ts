import type { Count, Counting } from '../../../support/count.js';
import { lastAtMost, pack, type Vector } from '../../../support/vector.js';

/** Finds the piece of a long string that holds an offset. A table of equal blocks narrows the search. */
export class Directory {
  private readonly blockLength: Count;
  /** The piece in which each block begins. */
  private readonly pieces: Vector;

  /** The pieces from `first` to before `end` begin at their `starts`, and cover `length`. */
  constructor(
    private readonly starts: Vector,
    first: number,
    end: number,
    length: Count,
    counting: Counting,
    piecesPerBlock = 1,
  ) {
    const pieces = new Int32Array(Math.ceil((end - first) / piecesPerBlock) + 2);
    const blocks = counting.of(pieces.length - 2);
    this.blockLength = (length - (length % blocks)) / blocks + counting.one;
    for (let block = 0, piece = first, at = counting.zero; block < pieces.length; block++) {
      while (piece + 1 < end && starts.get(piece + 1) <= at) piece++;
      pieces[block] = piece;
      at += this.blockLength;
    }
    this.pieces = pack(pieces);
  }

  /** Without `starts`. */
  get bytes(): number {
    return this.pieces.bytes;
  }

  pieceAt(offset: Count): number {
    const block = Number(offset / this.blockLength) | 0;
    return lastAtMost(this.starts, this.pieces.get(block), this.pieces.get(block + 1), offset);
  }
}
