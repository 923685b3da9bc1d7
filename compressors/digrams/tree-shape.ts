/**
 * A wave's passes over trees in preorder, with a stack of the open edges. A node pushes four at once,
 * however many it has, which spares a branch that could not be predicted. A wider node ends the inner
 * loop, and is dealt with outside, so that the loop keeps its values in registers.
 */
import { copyFour, fillFour } from '../../support/kernel/lanes.js';
import type { Shape } from './wave-shape.js';
import { COLUMN_BITS, type WaveTable } from './wave-table.js';

const AT_ONCE = 4;

// An open edge is the first cell of its row, a flag, and the column of the node above it.
const COLUMN = (1 << COLUMN_BITS) - 1;
/** In a chain of equal digrams, the one above counts, and so this one does not. */
const IS_COVERED = 1 << COLUMN_BITS;
const ROW_SHIFT = COLUMN_BITS + 1;
/** Above a root, or below a node that has no column. */
const NO_EDGE = 0;

// All that a loop needs to know of a node is one word: its rank, a value of 16 bits, and a detail.
const VALUE_SHIFT = 5;
const RANK_SHIFT = VALUE_SHIFT + 16;
/** As the detail in `merge`: the value replaces the parent's symbol. */
const TO_PARENT = 1;

function wordOf(rank: number, value: number, detail: number): number {
  return (Math.min(rank, AT_ONCE + 1) << RANK_SHIFT) | (value << VALUE_SHIFT) | detail;
}

/** Counted from the right. */
function edgeOf(table: WaveTable, symbol: number, k: number): number {
  const column = table.columns[symbol];
  const row = table.firstRows.data[symbol] + table.ranks.data[symbol] - 1 - k;
  return column < table.width ? ((row * table.width) << ROW_SHIFT) | column : NO_EDGE;
}

/** Gives a node its cell. The word's detail is the shift that leaves an edge's row, or nothing of it. */
// @inline
function cellOf(word: number, edge: number, edges: Int32Array, bottom: number): number {
  const own = (word >> VALUE_SHIFT) & 0xffff;
  if ((edge & COLUMN) === own) {
    if ((edge & IS_COVERED) !== 0) return own;
    while (edges[bottom] !== edge) bottom++;
    edges[bottom] = edge | IS_COVERED;
  }
  return own + (edge >> word);
}

export class TreeShape implements Shape {
  private readonly words: Int32Array;
  /** By symbol: its last four edges, from the right. */
  private readonly lastEdges: Int32Array;
  private readonly stack: Int32Array;
  private top: number = 0;
  private written: number = 0;

  constructor(
    mostSymbols: number,
    mostOpen: number,
    private readonly trees: number,
  ) {
    this.words = new Int32Array(2 * mostSymbols);
    this.lastEdges = new Int32Array(AT_ONCE * mostSymbols);
    this.stack = new Int32Array(mostOpen + AT_ONCE);
  }

  toCells(table: WaveTable, text: Uint16Array, length: number): void {
    const edges = this.stack;
    this.describeSymbols(table);
    edges.fill(NO_EDGE, 0, this.trees);
    this.top = this.trees - 1;
    for (let i = 0; (i = this.narrowToCells(text, i, length)) < length; i++) {
      const symbol = text[i];
      const rank = table.ranks.data[symbol];
      const edge = edges[this.top];
      if (table.columns[symbol] >= table.width) edges.fill(NO_EDGE, this.top, this.top + rank);
      else for (let k = 0; k < rank; k++) edges[this.top + k] = edgeOf(table, symbol, k);
      text[i] = cellOf(this.words[symbol], edge, edges, this.top);
      this.top += rank - 1;
    }
  }

  /** Here the stack holds the place of each open edge's parent. */
  merge(table: WaveTable, text: Uint16Array, length: number): void {
    const parents = this.stack;
    const firstNew = table.ranks.length - table.newLowers.length;
    this.describeImages(table, firstNew);
    this.top = this.trees - 1;
    this.written = 0;
    for (let i = 0; (i = this.mergeNarrow(text, i, length)) < length; i++) {
      const image = text[i];
      const word = this.words[image];
      const symbol = (image & 1) === 0 ? image >> 1 : table.newLowers.data[(image >> 1) - firstNew];
      text[(word & TO_PARENT) !== 0 ? parents[this.top] : this.written] = word >> VALUE_SHIFT;
      parents.fill(this.written, this.top, this.top + table.ranks.data[symbol]);
      this.written += ~image & 1;
      this.top += table.ranks.data[symbol] - 1;
    }
  }

  /** Returns where it stops. */
  private narrowToCells(text: Uint16Array, i: number, end: number): number {
    const words = this.words;
    const lastEdges = this.lastEdges;
    const edges = this.stack;
    let top = this.top;
    for (; i < end; i++) {
      const symbol = text[i];
      const word = words[symbol];
      if (word >> RANK_SHIFT > AT_ONCE) break;
      const edge = edges[top];
      copyFour(lastEdges, AT_ONCE * symbol, edges, top);
      text[i] = cellOf(word, edge, edges, top);
      top += (word >> RANK_SHIFT) - 1;
    }
    this.top = top;
    return i;
  }

  private mergeNarrow(text: Uint16Array, i: number, end: number): number {
    const words = this.words;
    const parents = this.stack;
    let top = this.top;
    let written = this.written;
    for (; i < end; i++) {
      const image = text[i];
      const word = words[image];
      if (word >> RANK_SHIFT > AT_ONCE) break;
      const place = written + ((parents[top] - written) & -(word & TO_PARENT));
      fillFour(parents, top, written);
      text[place] = word >> VALUE_SHIFT;
      written += ~image & 1;
      top += (word >> RANK_SHIFT) - 1;
    }
    this.top = top;
    this.written = written;
    return i;
  }

  private describeSymbols(table: WaveTable): void {
    for (let symbol = 0; symbol < table.ranks.length; symbol++) {
      const rank = table.ranks.data[symbol];
      const own = table.columns[symbol];
      this.words[symbol] = wordOf(rank, own, own < table.width ? ROW_SHIFT : 31);
      for (let k = 0; k < rank && k < AT_ONCE; k++) {
        this.lastEdges[AT_ONCE * symbol + k] = edgeOf(table, symbol, k);
      }
    }
  }

  /** Where rules extend one another, the first one's node writes the last, and the others just go. */
  private describeImages(table: WaveTable, firstNew: number): void {
    const ranks = table.ranks.data;
    for (let symbol = 0; symbol < firstNew; symbol++) {
      this.words[2 * symbol] = wordOf(ranks[symbol], symbol, 0);
    }
    for (let rule = table.ranks.length - 1, longest = rule; rule >= firstNew; rule--) {
      const isFirst = table.newUppers.data[rule - firstNew] < firstNew;
      const rank = ranks[table.newLowers.data[rule - firstNew]];
      this.words[2 * rule + 1] = wordOf(rank, longest, isFirst ? TO_PARENT : 0);
      if (isFirst) longest = rule - 1;
    }
  }
}
