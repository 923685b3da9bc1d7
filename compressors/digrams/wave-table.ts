/**
 * Counts the digrams of frequent symbols in a dense table, and chooses those of one wave.
 *
 * A string is taken as a tree in which every symbol has one child. A symbol has a column for the
 * edge above it, and a row for each edge below it; a digram is a row and a column. Two digrams can
 * overlap only where they hold one symbol by different edges.
 *
 * A digram that none of those outnumbers keeps its count until RePair comes to it, since whatever
 * replaces a neighbour is no more frequent than that was. So it may as well be replaced now.
 */
import { PARAMETER, RuleList } from '../../grammars/core/rule-list.js';
import { IntList } from '../../support/int-list.js';
import { findAtLeast } from '../../support/kernel/lanes.js';

/** A cell's number must fit into 16 bits, and so must a symbol with a flag. */
const MOST_CELLS = 1 << 16;
export const MOST_TERMINALS = 1 << 14;
const MOST_RULES = 1 << 13;
const LEAST_CELLS = 1 << 10;
export const COLUMN_BITS = 10;
/** In place of a count: this edge belongs to a digram of the wave. */
const TAKEN = 0x7fffffff;

export class WaveTable {
  // By cell. Row 0 is for the nodes that begin no digram, and column 0 is unused. After the rows comes
  // a cell for each symbol, for those that are too rare to have a column.
  readonly cells: Int32Array;
  /** Twice the symbol of a node in that cell. If it is to merge into its parent, twice the rule plus 1. */
  readonly images: Uint16Array;
  readonly rules: RuleList;
  /** The length of a row. */
  width: number = 0;
  rowsEnd: number = 0;
  readonly mostSymbols: number;

  // By symbol.
  readonly ranks: IntList = new IntList();
  readonly counts: IntList = new IntList();
  /** Its cell in row 0, which is its column, or else its cell after the rows. */
  readonly columns: Uint16Array;
  readonly firstRows: IntList = new IntList();

  // By column and by row: its symbol, and the greatest count in it.
  readonly lowers: IntList = new IntList();
  readonly uppers: IntList = new IntList();
  private readonly mostAbove: IntList = new IntList();
  private readonly mostBelow: IntList = new IntList();

  // The two symbols of each rule of this wave.
  readonly newUppers: IntList = new IntList();
  readonly newLowers: IntList = new IntList();

  /** The cells and counts of the digrams that are frequent enough. */
  private readonly candidates: IntList = new IntList();
  private least: number = 0;

  /** For a string, `maxRank` is -1. */
  constructor(
    length: number,
    terminalCount: number,
    private readonly maxRank: number,
  ) {
    const mostSymbols = terminalCount + Math.min(length >> 3, MOST_RULES) + 8;
    const cells = Math.min(Math.max(LEAST_CELLS, length) + mostSymbols, MOST_CELLS);
    this.mostSymbols = mostSymbols;
    this.cells = new Int32Array(cells);
    this.images = new Uint16Array(cells);
    this.columns = new Uint16Array(mostSymbols);
    this.rules = new RuleList(terminalCount);
  }

  addSymbol(rank: number, count: number): void {
    this.ranks.push(rank);
    this.counts.push(count);
    this.firstRows.push(0);
  }

  /**
   * Empties the table, and gives it as many of the most frequent symbols as pay for this length.
   * Returns the number of edges below them.
   */
  layOut(length: number, least: number): number {
    let edges = 0;
    const room = Math.min(this.cells.length - this.ranks.length, Math.max(LEAST_CELLS, 2 * length));
    while (!this.fits(least, room)) least += (least >> 2) + 1;
    this.least = least;
    this.lowers.length = this.uppers.length = 1;
    for (let symbol = 0; symbol < this.ranks.length; symbol++) {
      const isIn = this.belongs(symbol, least);
      this.columns[symbol] = isIn ? this.lowers.length : 0;
      this.firstRows.data[symbol] = isIn ? this.uppers.length : 0;
      if (!isIn) continue;
      edges += this.counts.data[symbol] * this.ranks.data[symbol];
      this.lowers.push(symbol);
      for (let k = this.ranks.data[symbol]; k > 0; k--) this.uppers.push(symbol);
    }
    this.width = this.lowers.length;
    this.rowsEnd = this.width * this.uppers.length;
    this.cells.fill(0, 0, this.rowsEnd);
    for (let symbol = 0; symbol < this.ranks.length; symbol++) {
      if (this.columns[symbol] === 0) this.columns[symbol] = this.rowsEnd + symbol;
      this.images[this.columns[symbol]] = 2 * symbol;
    }
    for (let done = this.width; done < this.rowsEnd; done *= 2) {
      this.images.copyWithin(done, 0, Math.min(done, this.rowsEnd - done));
    }
    return edges;
  }

  /** Makes rules from the counts. Returns how many nodes those will replace. */
  choose(): number {
    this.findCandidates();
    const candidates = this.candidates;
    let gain = 0;
    this.newUppers.length = this.newLowers.length = 0;
    for (let i = 0; i < candidates.length && this.hasRoom(); i += 2) {
      gain += this.take(candidates.data[i], candidates.data[i + 1]);
    }
    return gain;
  }

  /** A node that is too wide for any rule never gets narrower. */
  private belongs(symbol: number, least: number): boolean {
    const isNarrow = this.maxRank < 0 || this.ranks.data[symbol] <= this.maxRank + 1;
    return this.counts.data[symbol] >= least && isNarrow;
  }

  private fits(least: number, room: number): boolean {
    let columns = 1;
    let rows = 1;
    for (let symbol = 0; symbol < this.ranks.length; symbol++) {
      if (!this.belongs(symbol, least)) continue;
      columns++;
      rows += this.ranks.data[symbol];
      if (columns >= 1 << COLUMN_BITS || columns * rows > room) return false;
    }
    return true;
  }

  private rowOf(cell: number): number {
    return (cell / this.width) | 0;
  }

  private hasRoom(): boolean {
    return this.rules.nextSymbol < this.mostSymbols;
  }

  private isAllowed(upper: number, lower: number): boolean {
    return this.maxRank < 0 || this.ranks.data[upper] + this.ranks.data[lower] <= this.maxRank + 1;
  }

  /**
   * A digram over the limit on rank still blocks its neighbours, as it may come under the limit. It
   * will then be no more frequent than the best that is allowed now.
   */
  private findCandidates(): void {
    const cells = this.cells;
    const candidates = this.candidates;
    const end = this.rowsEnd;
    let best = 0;
    candidates.length = 0;
    for (let cell = this.width; (cell = findAtLeast(cells, cell, end, this.least)) < end; cell++) {
      const row = this.rowOf(cell);
      const column = cell - row * this.width;
      candidates.push(cell);
      candidates.push(cells[cell]);
      if (this.isAllowed(this.uppers.data[row], this.lowers.data[column])) {
        best = Math.max(best, cells[cell]);
      }
    }
    const above = zeros(this.mostAbove, this.width);
    const below = zeros(this.mostBelow, this.uppers.length);
    for (let i = 0; i < candidates.length; i += 2) {
      const row = this.rowOf(candidates.data[i]);
      const column = candidates.data[i] - row * this.width;
      const count = Math.min(candidates.data[i + 1], best);
      above[column] = Math.max(above[column], count);
      below[row] = Math.max(below[row], count);
    }
  }

  /** Whether a digram with more than `count` holds the symbol by an edge below it, other than `row`. */
  private isOutnumberedBelow(symbol: number, row: number, count: number): boolean {
    const first = this.firstRows.data[symbol];
    for (let other = first; other < first + this.ranks.data[symbol]; other++) {
      if (other !== row && this.mostBelow.data[other] > count) return true;
    }
    return false;
  }

  /** Makes a rule for the digram if nothing outnumbers it. Returns how many nodes that replaces. */
  private take(cell: number, count: number): number {
    const row = this.rowOf(cell);
    const column = cell - row * this.width;
    const upper = this.uppers.data[row];
    const lower = this.lowers.data[column];
    if (this.mostAbove.data[this.columns[upper]] > count) return 0;
    if (this.isOutnumberedBelow(lower, 0, count)) return 0;
    if (this.isOutnumberedBelow(upper, row, count) || !this.isAllowed(upper, lower)) return 0;
    const hasAll = this.isAllOf(lower, count);
    const slot = row - this.firstRows.data[upper];
    const rule = this.addRule(upper, slot, cell, count);
    return count + (hasAll ? this.extend(rule, slot, lower, count) : 0);
  }

  /** Whether the symbol occurs just so often, and no other digram of the wave has it below. */
  private isAllOf(symbol: number, count: number): boolean {
    return this.counts.data[symbol] === count && this.mostAbove.data[this.columns[symbol]] < TAKEN;
  }

  /**
   * A new rule holds every `last`, whose edges begin at its `slot`. A symbol that always comes with
   * that one, as the fields of a record do, needs no new count to be taken in too.
   */
  private extend(rule: number, slot: number, last: number, count: number): number {
    let gain = 0;
    for (let k = 0; k < this.ranks.data[last] && this.hasRoom(); k++) {
      const first = (this.firstRows.data[last] + k) * this.width;
      const cell = findAtLeast(this.cells, first, first + this.width, count);
      if (cell === first + this.width) continue;
      const next = this.lowers.data[cell - first];
      if (!this.isAllOf(next, count) || this.isOutnumberedBelow(next, 0, count)) continue;
      if (!this.isAllowed(rule, next)) continue;
      rule = this.addRule(rule, (slot += k), cell, count);
      gain += count;
      last = next;
      k = -1;
    }
    return gain;
  }

  /** The cell tells the lower symbol. */
  private addRule(upper: number, slot: number, cell: number, count: number): number {
    const row = this.rowOf(cell);
    const lower = this.lowers.data[cell - row * this.width];
    const rank = this.ranks.data[upper] + this.ranks.data[lower] - 1;
    this.mostAbove.data[this.columns[lower]] = this.mostBelow.data[row] = TAKEN;
    this.counts.data[upper] -= count;
    this.counts.data[lower] -= count;
    this.addSymbol(rank, count);
    this.newUppers.push(upper);
    this.newLowers.push(lower);
    this.rules.push(upper);
    if (this.maxRank < 0) this.rules.push(lower);
    else for (let k = 0; k <= rank; k++) this.rules.push(k === slot ? lower : PARAMETER);
    const rule = this.rules.close();
    this.images[cell] = 2 * rule + 1;
    return rule;
  }
}

function zeros(list: IntList, length: number): Int32Array {
  list.length = 0;
  list.extend(length);
  list.data.fill(0, 0, length);
  return list.data;
}
