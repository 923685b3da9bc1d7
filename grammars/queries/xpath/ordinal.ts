/**
 * The pass for the k-th node in document order that has some fact. Counts by rule lead to that node,
 * and only the rules on the way to it are copied.
 */
import type { Count, Counting } from '../../../support/count.js';
import { IntList } from '../../../support/int-list.js';
import { forEachPiece } from '../../core/pieces.js';
import { PARAMETER } from '../../core/rule-list.js';
import type { Automaton } from './automaton.js';
import type { Marked } from './marked.js';

class Ordinals {
  /** For each symbol from its `firsts` on: how many count before each segment, and in all. */
  private readonly before: Count[] = [];
  private readonly firsts: number[] = [];
  private readonly open = new IntList();

  constructor(
    private readonly source: Marked,
    weightOf: (mark: number) => Count,
    private readonly counting: Counting,
  ) {
    const { before } = this;
    const { symbols, firsts, ends, ranks, markOf } = source;
    for (let symbol = 0; symbol < firsts.length; symbol++) {
      this.firsts.push(before.push(counting.zero) - 1);
      const isTerminal = firsts[symbol] === ends[symbol];
      let count = isTerminal ? weightOf(markOf(symbol)) : counting.zero;
      for (let k = ranks[symbol]; isTerminal && k > 0; k--) before.push(count);
      this.forEachPiece(symbol, (node, segment) => {
        if (symbols[node] === PARAMETER) before.push(count);
        else count += this.within(symbols[node], segment);
      });
      before.push(count);
    }
  }

  get total(): Count {
    return this.before[this.before.length - 1];
  }

  /** The node of each right-hand side that derives the k-th, from the start rule down. */
  pathTo(k: Count): number[] {
    const { symbols, firsts, ends } = this.source;
    const path: number[] = [];
    for (let symbol = firsts.length - 1; firsts[symbol] < ends[symbol];) {
      let toCome = k;
      this.forEachPiece(symbol, (node, segment) => {
        if (symbols[node] === PARAMETER || toCome <= this.counting.zero) return;
        k = toCome + this.before[this.firsts[symbols[node]] + segment];
        toCome -= this.within(symbols[node], segment);
        if (toCome <= this.counting.zero) path.push(node);
      });
      symbol = symbols[path[path.length - 1]];
    }
    return path;
  }

  private within(symbol: number, segment: number): Count {
    const at = this.firsts[symbol] + segment;
    return this.before[at + 1] - this.before[at];
  }

  private forEachPiece(symbol: number, visit: (node: number, segment: number) => void): void {
    const { symbols, firsts, ends, ranks } = this.source;
    forEachPiece({ symbols, ranks, offsets: [firsts[symbol], ends[symbol]] }, 0, visit, this.open);
  }
}

/** Adds a copy of the path's terminal, and then of each of its rules, which uses the copy before. */
function withOwnPath(source: Marked, path: readonly number[]): Marked {
  const [symbols, firsts, ends, ranks] = [
    source.symbols,
    source.firsts,
    source.ends,
    source.ranks,
  ].map((values) => {
    const list = new IntList(values.length + path.length + 1);
    list.append(values);
    return list;
  });
  for (let step = path.length; step >= 0; step--) {
    const symbol = step > 0 ? source.symbols[path[step - 1]] : source.firsts.length - 1;
    const first = symbols.length;
    symbols.append(source.symbols.subarray(source.firsts[symbol], source.ends[symbol]));
    if (step < path.length) {
      symbols.data[first + path[step] - source.firsts[symbol]] = ranks.length - 1;
    }
    firsts.push(first);
    ends.push(symbols.length);
    ranks.push(source.ranks[symbol]);
  }
  return {
    ...source,
    symbols: symbols.view(),
    firsts: firsts.view(),
    ends: ends.view(),
    ranks: ranks.view(),
  };
}

/** A negative k counts from the last. */
export function markOrdinal(
  source: Marked,
  given: bigint,
  automaton: Automaton,
  counting: Counting,
): Marked {
  const { documentMark, markOf } = source;
  const weightOf = (mark: number): Count => counting.of(+automaton.counts(mark));
  const ordinals = new Ordinals(source, weightOf, counting);
  const [first, total] = [weightOf(documentMark), ordinals.total].map(BigInt);
  // The document node, which is not in the grammar, has the number 0.
  const k = given > 0n ? given - first : total + 1n + given;
  const path = k > 0n && k <= total ? ordinals.pathTo(counting.of(k)) : [];
  const own = source.firsts.length;
  return {
    ...(path.length > 0 ? withOwnPath(source, path) : source),
    documentMark: automaton.placed(documentMark, k === 0n && first > 0n),
    markOf: (terminal) =>
      automaton.placed(
        markOf(terminal < own ? terminal : source.symbols[path[path.length - 1]]),
        terminal === own,
      ),
  };
}
