import { IntList } from '../../support/int-list.js';
import type { DigramStore, Sites } from '../digrams/digram-queue.js';

/** Stands before and after the string, and pairs with nothing. */
export const BORDER = 0x3fffffff;

const STRIDE = 2;
const SYMBOL = 1;

/**
 * A string that shrinks in place. A position is an offset into the cells, and the site of the pair
 * that starts there. Both ends of a gap hold minus its length in place of a symbol.
 */
export class GappedString implements DigramStore {
  readonly cells: Int32Array;
  readonly stride: number = STRIDE;
  end: number = 0;
  private readonly chosen: IntList = new IntList();

  /** The symbols are to be put at the end of the cells, and spread from there by `unpack`. */
  constructor(length: number) {
    this.cells = new Int32Array(STRIDE * (length + 2));
    this.end = STRIDE * (length + 2);
  }

  unpack(): void {
    const cells = this.cells;
    const last = this.end - STRIDE;
    for (let position = STRIDE, from = (this.end >> 1) + 2; position < last; position += STRIDE) {
      cells[position + SYMBOL] = cells[from++];
      cells[position] = 0;
    }
    cells[last] = 0;
    cells[SYMBOL] = cells[last + SYMBOL] = BORDER;
  }

  symbol(position: number): number {
    return this.cells[position + SYMBOL];
  }

  next(position: number): number {
    const cell = this.symbol(position + STRIDE);
    return position + STRIDE - (cell & (cell >> 31));
  }

  previous(position: number): number {
    const cell = this.symbol(position - STRIDE);
    return position - STRIDE + (cell & (cell >> 31));
  }

  /** Overwrites the symbol at `position`, and deletes the one between it and `after`. */
  merge(position: number, after: number, symbol: number): void {
    const cells = this.cells;
    cells[position + SYMBOL] = symbol;
    cells[position + STRIDE + SYMBOL] = cells[after - STRIDE + SYMBOL] = position + STRIDE - after;
  }

  compact(): void {
    const cells = this.cells;
    let to = 0;
    for (let from = 0; from < this.end; from += STRIDE, to += STRIDE) {
      if (this.symbol(from) < 0) from -= this.symbol(from);
      cells[to] = cells[from];
      cells[to + SYMBOL] = cells[from + SYMBOL];
    }
    this.end = to;
  }

  /** In a run, every other pair from the left. */
  keepDisjoint(sites: Sites): void {
    const chosen = this.chosen;
    if (this.symbol(sites.first) !== this.symbol(this.next(sites.first))) return;
    chosen.length = 0;
    for (let i = sites.start, taken = -1; i < sites.end; i++) {
      const site = sites.data[i];
      if (site === taken) continue;
      chosen.push(site);
      taken = this.next(site);
    }
    sites.become(chosen);
  }
}
