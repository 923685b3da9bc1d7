/**
 * Counts a node's ancestors of some kind, such as all of them, or those in the document.
 *
 * A position is an ancestor of a later one exactly when no level between them is below its own, and
 * the later one lies under its first child when none is below that child's. So what a symbol adds to
 * the count depends only on the least level after it: the bound. Each rule stores the count of each
 * of its prefixes, with the level at its end as the bound. A lower bound cuts through one symbol and
 * leaves those before it alone, so one descent counts a rule, and a node takes O(log² N).
 */
import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import { max, min, type Count } from '../../../support/count.js';
import { bytesIn, emptyVector, pack, type Vector } from '../../../support/vector.js';
import type { FlatSlp } from './flat-slp.js';
import { Minima, NONE } from './minima.js';

/** Whether an ancestor counts, given whether the way leads through its first child. */
export type Kind = (terminal: Terminal, isByFirstChild: boolean) => boolean;

export class Ancestors {
  /** Two for each terminal: by a later child, and by the first. */
  private readonly weights: Vector;
  /** By entry: the count of the rule up to and including it. */
  private readonly prefixes: Vector;
  /** By chunk: the count of all before it, with the bound that its levels and the next one set. */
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
      const other = this.enterChunkBefore(chunk, this.boundAfter(chunk));
      if (other !== NONE) earlier[chunk] = earlier[other] + this.scanChunk(other);
    }
    this.earlier = new Minima(earlier);
  }

  get bytes(): number {
    return bytesIn(this.weights, this.prefixes, this.earlier);
  }

  count(node: Count): Count {
    const { flat } = this;
    this.level = this.bound = flat.locate(node);
    let count = flat.counting.zero;
    for (let step = flat.lastStep; step >= 0; step--) {
      count += this.scan(flat.firstAt(step), flat.path[step]);
    }
    return count + this.countBefore(flat.chunk, this.bound);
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

  private countPrefixes(symbol: number): void {
    const { flat, prefixes } = this;
    const [first, end] = [flat.firstOf(symbol), flat.firstOf(symbol + 1)];
    const suffixes = [flat.counting.zero];
    this.level = this.bound = flat.totals[symbol];
    for (let k = 0; k < end - first; k++) {
      suffixes.push(suffixes[k] + this.scan(end - k - 1, end - k));
    }
    for (let k = 0; k < end - first; k++) {
      prefixes.set(end - k - 1, suffixes[end - first] - suffixes[k]);
    }
  }

  private boundAfter(chunk: number): Count {
    return min(this.flat.chunkLeasts.get(chunk), this.flat.chunkLevels.get(chunk + 1));
  }

  private countBefore(chunk: number, bound: Count): Count {
    if (bound === this.boundAfter(chunk)) return this.earlier.get(chunk);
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
    const { symbols, lengths } = this.flat;
    for (let entry = end - 1; entry >= first; entry--) {
      const symbol = symbols.get(entry);
      const count = this.scan(entry, entry + 1);
      this.position -= lengths[symbol];
      if (count > 0) return this.position + this.offsetIn(symbol, count);
    }
    return undefined;
  }

  /** The bound is relative to the symbol, and lies between its least level and its total. */
  private countIn(symbol: number, bound: Count): Count {
    const { flat, prefixes } = this;
    const { symbols, totals, leasts, terminalCount } = flat;
    for (let count = flat.counting.zero; ;) {
      let level = totals[symbol];
      if (symbol < terminalCount) {
        return count + this.weights.get(2 * symbol + Number(bound === level));
      }
      let entry = flat.firstOf(symbol + 1);
      if (bound === level) return count + prefixes.get(entry - 1);
      const first = flat.firstOf(symbol);
      do {
        symbol = symbols.get(--entry);
        level -= totals[symbol];
      } while (level + leasts[symbol] > bound);
      if (entry > first) count += prefixes.get(entry - 1);
      bound -= level;
    }
  }

  /** Of the k-th that counts in a symbol. */
  private offsetIn(symbol: number, k: Count): Count {
    const { flat, prefixes } = this;
    let offset = flat.counting.zero;
    while (symbol >= flat.terminalCount) {
      let entry = flat.firstOf(symbol);
      let passed = flat.counting.zero;
      for (; prefixes.get(entry) < k; entry++) {
        passed = prefixes.get(entry);
        offset += flat.lengths[flat.symbols.get(entry)];
      }
      k -= passed;
      symbol = flat.symbols.get(entry);
    }
    return offset;
  }
}
