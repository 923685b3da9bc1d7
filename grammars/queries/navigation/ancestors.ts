/**
 * Counts a node's ancestors of some kind, such as all of them, or those in the document.
 *
 * A position is an ancestor of a later one exactly when no level between them is below its own, and
 * the later one lies under its first child when none is below that child's. So what a symbol adds to
 * the count depends only on the least level after it: the bound. Each rule stores the count before
 * each of its symbols, with the least level of that symbol as the bound. Any bound cuts through one
 * symbol and leaves those before it alone, so one descent counts a prefix, and a node takes O(log² N).
 */
import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import { max, min, type Count } from '../../../support/count.js';
import { bytesIn, emptyVector, pack, type Vector } from '../../../support/vector.js';
import type { FlatSlp } from './flat-slp.js';
import { Minima, NONE } from './minima.js';

/** Whether an ancestor counts, given whether the way leads through its first child. */
export type Kind = (terminal: Terminal, isByFirstChild: boolean) => boolean;

/** The entries of a rule or chunk from `first` to before `end`. */
interface Prefix {
  first: number;
  end: number;
  /** At its end. */
  level: Count;
  least: Count;
  /** The bound for which its count is stored. */
  storedBound: Count;
}

/** Scratch space of one call, which all grammars share. */
const PASSED: Prefix[] = [];

export class Ancestors {
  /** Two for each terminal: by a later child, and by the first. */
  private readonly weights: Vector;
  /** By entry: the count up to and including it, bounded by the next symbol or by the rule's end. */
  private readonly prefixes: Vector;
  /** By chunk: the count of all before it, with its least level as the bound. */
  private readonly earlier: Minima;

  // How far a scan to the left has got.
  private level: Count;
  private bound: Count;
  private position: Count;

  constructor(
    private readonly flat: FlatSlp,
    counts: Kind,
  ) {
    const { counting, terminalCount, ruleCount, chunkCount } = flat;
    this.level = this.bound = this.position = counting.zero;
    const weights = counting.array(2 * terminalCount);
    for (let i = 0; i < weights.length; i++) {
      weights[i] = counting.of(Number(counts(flat.terminals[i >> 1], i % 2 === 1)));
    }
    this.weights = pack(weights);

    const entries = flat.firstOfChunk(0);
    let longest = counting.zero;
    for (let rule = 0; rule < ruleCount; rule++) {
      longest = max(longest, flat.lengths[terminalCount + rule]);
    }
    this.prefixes = emptyVector(entries, longest, counting);
    for (let rule = 0; rule < ruleCount; rule++) this.countPrefixes(terminalCount + rule);
    this.prefixes = pack(this.prefixes.unpack(counting.array(entries)));

    const earlier = counting.array(chunkCount);
    for (let chunk = 1; chunk < chunkCount; chunk++) {
      const other = this.enterChunkBefore(chunk, flat.chunkLeasts.get(chunk));
      if (other !== NONE) earlier[chunk] = earlier[other] + this.scanChunk(other);
    }
    this.earlier = new Minima(earlier);
  }

  get bytes(): number {
    return bytesIn(this.weights, this.prefixes, this.earlier);
  }

  count(node: Count): Count {
    const { flat, prefixes } = this;
    const offset = node - flat.counting.one;
    const chunk = flat.directory.pieceAt(offset);
    let last = this.descend(chunk, offset);
    let count = flat.counting.zero;
    let bound = PASSED[last].level;
    for (; last > 0; last--) {
      const { first, end, level, least, storedBound } = PASSED[last];
      if (bound === storedBound) count += prefixes.get(end - 1);
      else if (least <= bound) count += this.countPrefix(first, end, level, bound);
      bound = min(bound, least);
    }
    const { first, end, level } = PASSED[0];
    this.level = level;
    this.bound = bound;
    count += this.scan(first, end);
    return count + this.countBefore(chunk, this.bound);
  }

  /** The lowest of them. It must be of a kind that counts by the first child, if at all. */
  nearest(node: Count): Count | undefined {
    const { flat } = this;
    this.level = this.bound = flat.locate(node);
    this.position = node;
    for (let step = flat.lastStep; step >= 0; step--) {
      const found = this.seek(flat.firstAt(step), flat.path[step]);
      if (found !== undefined) return found;
    }
    // With k of them left, the k-th lies in the last chunk that has fewer before it.
    const { bound } = this;
    const { one } = flat.counting;
    const after =
      this.earlier.lastBefore(flat.chunk, this.countBefore(flat.chunk, bound) - one) + 1;
    if (after === 0) return undefined;
    this.level = flat.chunkLevels.get(after);
    this.bound = flat.chunkLeasts.lower(bound, after, flat.chunk);
    this.position = flat.chunkOffsets.get(after) + one;
    return this.seek(flat.firstOfChunk(after - 1), flat.firstOfChunk(after));
  }

  /**
   * Fills `PASSED` with what comes before an offset: in its chunk, and then in each rule that has any.
   * Unlike `locate`, it notes levels, so the way up has mostly nothing to scan. Returns the last index.
   */
  private descend(chunk: number, offset: Count): number {
    const { flat } = this;
    const { symbols, lengths, totals, leasts } = flat;
    let level = flat.chunkLevels.get(chunk);
    offset -= flat.chunkOffsets.get(chunk);
    for (let last = -1, first = flat.firstOfChunk(chunk); ;) {
      let end = first;
      let least = level;
      let symbol = symbols.get(end);
      for (; lengths[symbol] <= offset; symbol = symbols.get(++end)) {
        least = min(least, level + leasts[symbol]);
        offset -= lengths[symbol];
        level += totals[symbol];
      }
      if (end > first || last < 0) {
        const prefix = (PASSED[++last] ??= { first, end, level, least, storedBound: level });
        prefix.first = first;
        prefix.end = end;
        prefix.level = level;
        prefix.least = least;
        prefix.storedBound = level + leasts[symbol];
      }
      if (offset <= 0) return last;
      first = flat.firstOf(symbol);
    }
  }

  private countPrefixes(symbol: number): void {
    const { flat, prefixes } = this;
    const { symbols, totals, leasts } = flat;
    const [first, end] = [flat.firstOf(symbol), flat.firstOf(symbol + 1)];
    let level = flat.counting.zero;
    for (let entry = first, least = level; entry < end; entry++) {
      least = min(least, level + leasts[symbols.get(entry)]);
      level += totals[symbols.get(entry)];
      const bound = entry + 1 < end ? level + leasts[symbols.get(entry + 1)] : level;
      if (least <= bound) prefixes.set(entry, this.countPrefix(first, entry + 1, level, bound));
    }
  }

  private countBefore(chunk: number, bound: Count): Count {
    if (bound === this.flat.chunkLeasts.get(chunk)) return this.earlier.get(chunk);
    const other = this.enterChunkBefore(chunk, bound);
    if (other === NONE) return this.flat.counting.zero;
    return this.earlier.get(other) + this.scanChunk(other);
  }

  /** Goes to the end of the last earlier chunk that reaches the bound. */
  private enterChunkBefore(chunk: number, bound: Count): number {
    const other = this.flat.chunkLeasts.lastBefore(chunk, bound);
    this.level = this.flat.chunkLevels.get(other + 1);
    this.bound = bound;
    return other;
  }

  private scanChunk(chunk: number): Count {
    return this.scan(this.flat.firstOfChunk(chunk), this.flat.firstOfChunk(chunk + 1));
  }

  /** Counts in the entries from before `end` back to `first`. */
  private scan(first: number, end: number): Count {
    const { symbols, totals, leasts, counting } = this.flat;
    let { level, bound } = this;
    let count = counting.zero;
    for (let entry = end - 1; entry >= first; entry--) {
      const symbol = symbols.get(entry);
      level -= totals[symbol];
      const least = level + leasts[symbol];
      if (least > bound) continue;
      count += this.countIn(symbol, bound - level);
      bound = least;
    }
    this.level = level;
    this.bound = bound;
    return count;
  }

  /** Like `scan`, but it stops at the first that it finds. */
  private seek(first: number, end: number): Count | undefined {
    const { symbols, lengths, totals, leasts } = this.flat;
    let { level, bound, position } = this;
    for (let entry = end - 1; entry >= first; entry--) {
      const symbol = symbols.get(entry);
      level -= totals[symbol];
      const least = level + leasts[symbol];
      if (least <= bound) {
        const count = this.countIn(symbol, bound - level);
        if (count > 0) return position - this.distanceIn(symbol, count);
        bound = least;
      }
      position -= lengths[symbol];
    }
    this.level = level;
    this.bound = bound;
    this.position = position;
    return undefined;
  }

  /** The bound is relative to the symbol, and lies between its least level and its total. */
  private countIn(symbol: number, bound: Count): Count {
    const { flat } = this;
    const total = flat.totals[symbol];
    if (symbol < flat.terminalCount) return this.weights.get(2 * symbol + Number(bound === total));
    const end = flat.firstOf(symbol + 1);
    if (bound === total) return this.prefixes.get(end - 1);
    return this.countPrefix(flat.firstOf(symbol), end, total, bound);
  }

  /** The prefix ends at `level`, and reaches the bound. */
  private countPrefix(first: number, end: number, level: Count, bound: Count): Count {
    const { flat, prefixes } = this;
    const { symbols, totals, leasts } = flat;
    for (let count = flat.counting.zero; ;) {
      let symbol;
      do {
        symbol = symbols.get(--end);
        level -= totals[symbol];
      } while (level + leasts[symbol] > bound);
      if (end > first) count += prefixes.get(end - 1);
      bound -= level;
      level = totals[symbol];
      if (symbol < flat.terminalCount || bound === level) {
        return count + this.countIn(symbol, bound);
      }
      first = flat.firstOf(symbol);
      end = flat.firstOf(symbol + 1);
    }
  }

  /** From the k-th that counts in a symbol to the symbol's end. */
  private distanceIn(symbol: number, k: Count): Count {
    const { flat, prefixes } = this;
    let distance = flat.counting.one;
    while (symbol >= flat.terminalCount) {
      const first = flat.firstOf(symbol);
      let entry = flat.firstOf(symbol + 1) - 1;
      for (; entry > first && prefixes.get(entry - 1) >= k; entry--) {
        distance += flat.lengths[flat.symbols.get(entry)];
      }
      if (entry > first) k -= prefixes.get(entry - 1);
      symbol = flat.symbols.get(entry);
    }
    return distance;
  }
}
