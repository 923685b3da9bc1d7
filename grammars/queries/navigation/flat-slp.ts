/**
 * An SLP of a tree in packed form, to be searched by position and by level.
 *
 * The level of a position is the sum of rank − 1 over the symbols before it. Each grammar symbol has
 * its length, the total by which it changes the level, and the least level within it, so a search
 * knows whether to step over it. Rules are short, and are scanned. The long start rule is cut into
 * chunks, each with its own position and levels. O(m) space, and O(log N) a search.
 */
import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import { bytesOf, min, type Count, type Counting, type Counts } from '../../../support/count.js';
import { bytesIn, narrow, pack, type Vector } from '../../../support/vector.js';
import type { Slp } from '../../core/grammar.js';
import { countingFor } from '../../core/lengths.js';
import { grammarHeight } from '../../toolbox/balance.js';
import { withShortRules } from '../../toolbox/short-rules.js';
import { Directory } from './directory.js';
import { Minima, NONE } from './minima.js';

/** The most symbols in a rule or a chunk. Twice as many save a tenth of the space, and are slower. */
const LONGEST_SCAN = 8;

export class FlatSlp {
  readonly counting: Counting;
  readonly length: Count;
  readonly terminals: readonly Terminal[];
  readonly terminalCount: number;
  /** Without the start rule. */
  readonly ruleCount: number;
  readonly chunkCount: number;

  /** The right-hand sides. An index into them is an entry. */
  readonly symbols: Vector;
  private readonly offsets: Vector;
  private readonly startEntry: number;
  readonly entryCount: number;

  // By symbol. Levels are relative to its first position.
  readonly lengths: Counts;
  readonly totals: Counts;
  readonly leasts: Counts;

  // By chunk. The first two have one more value, for the end of the string.
  readonly chunkOffsets: Vector;
  readonly chunkLevels: Vector;
  readonly chunkLeasts: Minima;
  readonly directory: Directory;

  // The way down to the position that was located last: its chunk, and an entry at each step.
  chunk = 0;
  lastStep = 0;
  terminal = 0;
  readonly path: Int32Array;
  /** The level of the position that `searchBack` found last. */
  foundLevel: Count;

  constructor(given: Slp) {
    const slp = withShortRules(given, LONGEST_SCAN);
    const { symbols, offsets, terminalCount, start } = slp;
    const counting = (this.counting = countingFor(slp));
    this.terminals = slp.alphabet.terminals;
    this.terminalCount = terminalCount;
    this.ruleCount = slp.ruleCount - 1;
    this.symbols = pack(symbols);
    this.offsets = pack(offsets.subarray(0, -1));
    this.startEntry = offsets[this.ruleCount];
    this.entryCount = symbols.length;
    this.path = new Int32Array(grammarHeight(slp));
    this.foundLevel = counting.zero;

    const [lengths, totals, leasts] = [0, 1, 2].map(() => counting.array(start));
    let [length, level] = [counting.zero, counting.zero];
    const pass = (first: number, end: number): Count => {
      let least = level;
      for (let i = first; i < end; i++) {
        least = min(least, level + leasts[symbols[i]]);
        length += lengths[symbols[i]];
        level += totals[symbols[i]];
      }
      return least;
    };
    this.terminals.forEach(({ rank }, terminal) => {
      lengths[terminal] = counting.one;
      totals[terminal] = counting.of(rank - 1);
    });
    for (let rule = 0, self = terminalCount; self < start; rule++, self++) {
      leasts[self] = pass(offsets[rule], offsets[rule + 1]);
      lengths[self] = length;
      totals[self] = level;
      length = level = counting.zero;
    }
    this.lengths = narrow(lengths);
    this.totals = narrow(totals);
    this.leasts = narrow(leasts);

    const chunks = (this.chunkCount = Math.ceil((symbols.length - this.startEntry) / LONGEST_SCAN));
    const [chunkOffsets, chunkLevels] = [0, 1].map(() => counting.array(chunks + 1));
    const chunkLeasts = counting.array(chunks);
    for (let chunk = 0; chunk < chunks; chunk++) {
      chunkLeasts[chunk] = pass(this.firstOfChunk(chunk), this.firstOfChunk(chunk + 1));
      chunkOffsets[chunk + 1] = length;
      chunkLevels[chunk + 1] = level;
    }
    this.length = length;
    this.chunkOffsets = pack(chunkOffsets);
    this.chunkLevels = pack(chunkLevels);
    this.chunkLeasts = new Minima(chunkLeasts);
    this.directory = new Directory(this.chunkOffsets, 0, chunks, length, counting, 2);
  }

  get bytes(): number {
    return (
      bytesOf(this.lengths, this.totals, this.leasts, this.path) +
      bytesIn(this.symbols, this.offsets) +
      bytesIn(this.chunkOffsets, this.chunkLevels, this.chunkLeasts, this.directory)
    );
  }

  /** The first entry of a nonterminal. That of the next symbol is its end. */
  firstOf(symbol: number): number {
    return this.offsets.get(symbol - this.terminalCount);
  }

  firstOfChunk(chunk: number): number {
    return Math.min(this.startEntry + LONGEST_SCAN * chunk, this.entryCount);
  }

  /** The first entry of the chunk or rule at a step of the path. */
  firstAt(step: number): number {
    if (step === 0) return this.firstOfChunk(this.chunk);
    return this.firstOf(this.symbols.get(this.path[step - 1]));
  }

  endAt(step: number): number {
    if (step === 0) return this.firstOfChunk(this.chunk + 1);
    return this.firstOf(this.symbols.get(this.path[step - 1]) + 1);
  }

  /** Walks down to a position, and returns its level. Positions count from 1. */
  locate(position: Count): Count {
    const { symbols, lengths, totals, path, terminalCount } = this;
    let offset = position - this.counting.one;
    const chunk = (this.chunk = this.directory.pieceAt(offset));
    let level = this.chunkLevels.get(chunk);
    offset -= this.chunkOffsets.get(chunk);
    for (let step = 0, entry = this.firstOfChunk(chunk); ; step++) {
      let symbol = symbols.get(entry);
      for (; lengths[symbol] <= offset; symbol = symbols.get(++entry)) {
        offset -= lengths[symbol];
        level += totals[symbol];
      }
      path[step] = entry;
      if (symbol < terminalCount) {
        this.lastStep = step;
        this.terminal = symbol;
        return level;
      }
      entry = this.firstOf(symbol);
    }
  }

  // The searches start from the located position, and are told its number and its level.

  /** The last earlier position whose level is at most `target`. */
  searchBack(position: Count, level: Count, target: Count): Count | undefined {
    const { symbols, lengths, totals, leasts, path, terminalCount } = this;
    let step = this.lastStep;
    let entry = path[step];
    for (let first = this.firstAt(step); ;) {
      if (entry > first) {
        const symbol = symbols.get(--entry);
        const before = level - totals[symbol];
        if (before + leasts[symbol] > target) {
          position -= lengths[symbol];
          level = before;
        } else if (symbol >= terminalCount) {
          // It lies in this rule, so the scan will not reach `first`.
          entry = this.firstOf(symbol + 1);
          first = 0;
        } else {
          this.foundLevel = before;
          return position - this.counting.one;
        }
      } else if (step > 0) {
        entry = path[--step];
        first = this.firstAt(step);
      } else {
        const after = this.chunkLeasts.lastBefore(this.chunk, target) + 1;
        if (after === 0) return undefined;
        position = this.chunkOffsets.get(after) + this.counting.one;
        level = this.chunkLevels.get(after);
        entry = this.firstOfChunk(after);
        first = 0;
      }
    }
  }

  /** The first later position whose level is at most `target`. */
  searchForward(position: Count, level: Count, target: Count): Count | undefined {
    const { symbols, lengths, totals, leasts, path } = this;
    position += this.counting.one;
    level += totals[this.terminal];
    let step = this.lastStep;
    let entry = path[step] + 1;
    for (let end = this.endAt(step); level > target;) {
      if (entry < end) {
        const symbol = symbols.get(entry++);
        if (level + leasts[symbol] > target) {
          position += lengths[symbol];
          level += totals[symbol];
        } else {
          // It lies in this rule, so the scan will not reach `end`.
          entry = this.firstOf(symbol);
          end = this.entryCount;
        }
      } else if (step > 0) {
        entry = path[--step] + 1;
        end = this.endAt(step);
      } else {
        const chunk = this.chunkLeasts.firstFrom(this.chunk + 1, target);
        if (chunk === NONE) return undefined;
        position = this.chunkOffsets.get(chunk) + this.counting.one;
        level = this.chunkLevels.get(chunk);
        entry = this.firstOfChunk(chunk);
        end = this.entryCount;
      }
    }
    return position > this.length ? undefined : position;
  }

  /** The least level from the located position to `last`, both included. */
  leastUntil(position: Count, level: Count, last: Count): Count {
    const { symbols, lengths, totals, leasts, path, chunkLeasts } = this;
    const { one } = this.counting;
    // The chunks between the two come first, since they mostly leave nothing lower at either end.
    const lastChunk = this.directory.pieceAt(last - one);
    let least = chunkLeasts.lower(level, this.chunk + 1, lastChunk);
    const mayFall = chunkLeasts.get(this.chunk) < least;
    let step = mayFall ? this.lastStep : 0;
    let entry = path[step];
    for (let end = mayFall ? this.endAt(step) : 0; position < last;) {
      if (entry < end) {
        const symbol = symbols.get(entry++);
        const lowest = level + leasts[symbol];
        if (position + lengths[symbol] <= last) {
          least = min(least, lowest);
          position += lengths[symbol];
          level += totals[symbol];
        } else if (lowest < least) {
          entry = this.firstOf(symbol);
          end = this.entryCount;
        } else return least;
      } else if (step > 0) {
        entry = path[--step] + 1;
        end = this.endAt(step);
      } else if (chunkLeasts.get(lastChunk) < least) {
        position = this.chunkOffsets.get(lastChunk) + one;
        level = this.chunkLevels.get(lastChunk);
        entry = this.firstOfChunk(lastChunk);
        end = this.entryCount;
      } else return least;
    }
    return min(least, level);
  }
}
