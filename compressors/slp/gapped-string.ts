import { IntList } from '../../support/int-list.js';
import type { DigramStore } from '../digrams/digram-queue.js';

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
  readonly stride = STRIDE;
  end = 0;
  private readonly chosen = new IntList();

  constructor(symbols: Int32Array) {
    this.end = STRIDE * (symbols.length + 2);
    this.cells = new Int32Array(this.end);
    this.cells[SYMBOL] = this.cells[this.end - STRIDE + SYMBOL] = BORDER;
    this.fill(symbols);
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
    const { cells } = this;
    cells[position + SYMBOL] = symbol;
    cells[position + STRIDE + SYMBOL] = cells[after - STRIDE + SYMBOL] = position + STRIDE - after;
  }

  compact(): void {
    const { cells } = this;
    let to = 0;
    for (let from = 0; from < this.end; from += STRIDE, to += STRIDE) {
      if (this.symbol(from) < 0) from -= this.symbol(from);
      cells[to] = cells[from];
      cells[to + SYMBOL] = cells[from + SYMBOL];
    }
    this.end = to;
  }

  /** In a run, every other pair from the left. */
  disjoint(sites: Int32Array): Int32Array {
    const { chosen } = this;
    if (this.symbol(sites[0]) !== this.symbol(this.next(sites[0]))) return sites;
    chosen.length = 0;
    for (let i = 0, taken = -1; i < sites.length; i++) {
      if (sites[i] === taken) continue;
      chosen.push(sites[i]);
      taken = this.next(sites[i]);
    }
    return chosen.view();
  }

  private fill(symbols: Int32Array): void {
    const { cells } = this;
    for (let i = 0; i < symbols.length; i++) cells[STRIDE * (i + 1) + SYMBOL] = symbols[i];
  }
}
