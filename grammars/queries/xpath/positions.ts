/**
 * Guides a pass downwards to the k-th of the siblings that have some fact. A state says how many of
 * them are still to come. A rule whose own list of siblings has fewer is not read in that state, so
 * a list costs the height of the grammar, however large k is.
 */
import type { Count, Counting, Counts } from '../../../support/count.js';
import { Numbering } from '../../../support/numbering.js';
import { PARAMETER } from '../../core/rule-list.js';
import { NOTHING, type Automaton, type MoveDown } from './automaton.js';
import type { Guide } from './descent.js';
import type { Marked } from './marked.js';
import { SIBLING } from './plan.js';

/** The state at the head of a list. */
const ALL_TO_COME = 1;

export class Countdown implements Guide {
  /** The states. `NOTHING` has none to come. */
  private readonly toCome = new Numbering<Count>();
  /** Of each symbol's root and its siblings: how many count, and whether its last argument is next. */
  private readonly counts: Counts;
  private readonly goesOn: Uint8Array;

  constructor(
    source: Marked,
    k: bigint,
    private readonly automaton: Automaton,
    private readonly counting: Counting,
  ) {
    this.toCome.numberOf(counting.zero);
    this.toCome.numberOf(counting.of(k));
    this.counts = counting.array(source.firsts.length);
    this.goesOn = new Uint8Array(source.firsts.length);
    for (let symbol = 0; symbol < source.firsts.length; symbol++) this.measure(source, symbol);
  }

  down(old: number, state: number): MoveDown {
    const { one } = this.counting;
    const toCome = this.toCome.values[state];
    const isCounted = toCome > 0 && this.automaton.counts(old);
    const mark = this.automaton.placed(old, isCounted && toCome === one);
    const sibling = isCounted ? this.toCome.numberOf(toCome - one) : state;
    return { mark, child: ALL_TO_COME, sibling };
  }

  bypass(rule: number, state: number): number | undefined {
    const toCome = this.toCome.values[state];
    if (toCome <= this.counts[rule]) return undefined;
    return this.goesOn[rule] ? this.toCome.numberOf(toCome - this.counts[rule]) : NOTHING;
  }

  private measure({ symbols, firsts, ends, ranks, markOf }: Marked, self: number): void {
    const { counts, goesOn, counting } = this;
    if (firsts[self] === ends[self]) {
      if (this.automaton.counts(markOf(self))) counts[self] = counting.one;
      goesOn[self] = markOf(self) & SIBLING;
      return;
    }
    // A symbol is on the root's list if it is the only subtree that is still to be read.
    for (let i = firsts[self], toRead = 1; i < ends[self]; i++) {
      const symbol = symbols[i];
      if (toRead === 1) {
        if (symbol === PARAMETER) goesOn[self] = SIBLING;
        else counts[self] += counts[symbol];
        if (symbol === PARAMETER || !goesOn[symbol]) return;
      }
      toRead += symbol === PARAMETER ? -1 : ranks[symbol] - 1;
    }
  }
}
