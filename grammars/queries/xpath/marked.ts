/** What a pass reads and writes: a TSLP of the document's `fcns` tree, with a mark on each terminal. */
import type { Count, Counting, Counts } from '../../../support/count.js';
import { InputError } from '../../../support/errors.js';
import { IntList } from '../../../support/int-list.js';
import { PairTable } from '../../../support/pair-table.js';
import { CHILD, SIBLING } from './plan.js';

/** A pass may read so many symbols, or four times the document's grammar if that is more. */
const MAX_SYMBOLS = 20_000_000;

export class LimitError extends InputError {}

/** The subtrees within the right-hand sides of the unmarked grammar, by the index of their root. */
export interface Subtrees {
  /** How many symbols that grammar has. */
  readonly length: number;
  /** The index after the subtree. */
  end(node: number): number;
}

/** Terminals and rules are numbered together, and a rule uses earlier symbols only. */
export interface Marked {
  /** The right-hand sides. */
  readonly symbols: Int32Array;
  // By symbol. A terminal's right-hand side is empty, and the last symbol is the start.
  readonly firsts: Int32Array;
  readonly ends: Int32Array;
  readonly ranks: Int32Array;
  readonly markOf: (terminal: number) => number;
  /** Of the node above the root, which is not in the grammar. */
  readonly documentMark: number;
  readonly subtrees: Subtrees;
}

/** For each symbol, the sum of a weight over the marks of the terminals that it derives. */
export function sumsOver(
  { symbols, firsts, ends, markOf }: Marked,
  counting: Counting,
  weight: (mark: number) => Count,
): Counts {
  const sums = counting.array(firsts.length);
  for (let symbol = 0; symbol < firsts.length; symbol++) {
    const end = ends[symbol];
    let sum = firsts[symbol] === end ? weight(markOf(symbol)) : counting.zero;
    for (let i = firsts[symbol]; i < end; i++) if (symbols[i] >= 0) sum += sums[symbols[i]];
    sums[symbol] = sum;
  }
  return sums;
}

/** No visit lies here. */
export const UNKNOWN = 0;
/** A visit's record: the state that came in, the symbol's copy, and then the states that go out. */
export const [STATE, COPY, RESULTS] = [0, 1, 2];

/**
 * The grammar that a pass writes. A symbol is visited once for each state that it meets, and each
 * visit makes a copy of it. Real documents need few.
 */
export class Copies {
  readonly symbols: IntList;
  readonly visits: IntList;
  /** Most symbols meet one state only. Their visits in other states are in a table. */
  private readonly firstVisits: Int32Array;
  private readonly others = new PairTable(7);
  private readonly otherVisits: number[] = [];

  private readonly firsts: IntList;
  private readonly ends: IntList;
  private readonly ranks: IntList;
  private readonly marks = new Map<number, number>();
  private readonly terminals = new Map<number, number>();

  constructor(
    private readonly source: Marked,
    private readonly limit = Math.max(MAX_SYMBOLS, 4 * source.subtrees.length),
  ) {
    const count = source.firsts.length;
    this.firstVisits = new Int32Array(count);
    this.symbols = new IntList(Math.ceil(1.25 * source.symbols.length));
    this.visits = new IntList(6 * count);
    this.visits.extend(1);
    this.firsts = new IntList(2 * count);
    this.ends = new IntList(2 * count);
    this.ranks = new IntList(2 * count);
  }

  find(symbol: number, state: number): number {
    const first = this.firstVisits[symbol];
    if (first === UNKNOWN || this.visits.data[first + STATE] === state) return first;
    const other = this.others.find(symbol, state);
    return other < 0 ? UNKNOWN : this.otherVisits[other];
  }

  /** Its copy and its results are yet to be filled in. */
  newVisit(symbol: number, state: number, results: number): number {
    const visit = this.visits.extend(RESULTS + results);
    this.visits.data[visit + STATE] = state;
    if (this.firstVisits[symbol] === UNKNOWN) this.firstVisits[symbol] = visit;
    else this.otherVisits[this.others.intern(symbol, state)] = visit;
    return visit;
  }

  /** Room for a right-hand side. Returns its first place. */
  reserve(length: number): number {
    if (this.symbols.length + length <= this.limit) return this.symbols.extend(length);
    throw new LimitError(
      `the product of the XPath's automaton and this grammar passes ${this.limit} symbols`,
    );
  }

  rule(first: number, end: number, rank: number): number {
    this.firsts.push(first);
    this.ends.push(end);
    this.ranks.push(rank);
    return this.ranks.length - 1;
  }

  terminal(mark: number): number {
    let terminal = this.terminals.get(mark);
    if (terminal === undefined) {
      const rank = Number((mark & CHILD) > 0) + Number((mark & SIBLING) > 0);
      this.terminals.set(mark, (terminal = this.rule(0, 0, rank)));
      this.marks.set(terminal, mark);
    }
    return terminal;
  }

  finish(documentMark: number): Marked {
    const { marks } = this;
    return {
      symbols: this.symbols.view(),
      firsts: this.firsts.view(),
      ends: this.ends.view(),
      ranks: this.ranks.view(),
      markOf: (terminal) => marks.get(terminal) as number,
      documentMark,
      subtrees: this.source.subtrees,
    };
  }
}
