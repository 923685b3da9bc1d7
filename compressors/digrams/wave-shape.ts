/** The steps of a wave that differ between strings and trees. Both work in place, with no links. */
import { dropBeforeOdd, findRepeat, joinDigits, lookUp } from '../../support/kernel/lanes.js';
import type { WaveTable } from './wave-table.js';

export interface Shape {
  /**
   * Turns each symbol into the cell of its digram with its parent. Along a chain of equal digrams, as
   * in `aaaa`, every other one goes to row 0 instead.
   */
  toCells(table: WaveTable, text: Uint16Array, length: number): void;
  /** Turns the cells' images into symbols, and merges each odd one into its parent. */
  merge(table: WaveTable, text: Uint16Array, length: number): void;
}

export class StringShape implements Shape {
  toCells(table: WaveTable, text: Uint16Array, length: number): void {
    const width = table.width;
    const rowsEnd = table.rowsEnd;
    lookUp(text, length, table.columns);
    joinDigits(text, length, width);
    for (let at = 1; (at = findRepeat(text, at, length)) < length;) {
      const cell = text[at];
      const covered = cell < rowsEnd ? cell % width : cell;
      for (; at < length && text[at] === cell && text[at - 1] === cell; at += 2) text[at] = covered;
    }
  }

  merge(_: WaveTable, text: Uint16Array, length: number): void {
    dropBeforeOdd(text, length);
  }
}
