import type { Family, FlatRules } from '../../grammars/core/grammar.js';
import { PARAMETER, RuleList } from '../../grammars/core/rule-list.js';
import { IntList } from '../../support/int-list.js';
import { Kernel } from '../../support/kernel/kernel.js';
import { PairTable } from '../../support/pair-table.js';
import type { Goal, PairUp } from '../digrams/rounds.js';
import * as source from './rewrite.kernel.js';
import type { Rewriter } from './rewriter.js';
import { FIRST_RULE, hasMark, HELD, rankOfTerminal, WAITING } from './symbols.js';

const kernel = new Kernel('rewrite', source);

/** The last sixteenth of a window is looked at, but left to the next window. */
const LOOKAHEAD_SHIFT = 4;

/** The grammar of what has been read: rules of one digram each, and a start rule to add nodes to. */
export class GrowingGrammar {
  private readonly rules = new RuleList(FIRST_RULE);
  readonly start = new IntList();
  private readonly instance = kernel.acquire();
  private readonly rewriter: Rewriter;

  /** It rewrites `window` symbols at a time. */
  constructor(
    family: Family,
    private readonly pairUp: PairUp,
    private readonly window: number,
  ) {
    this.rewriter = this.instance.call.open(family === 'tslp', window);
  }

  get ruleCount(): number {
    return this.rules.nextSymbol - FIRST_RULE;
  }

  /**
   * Applies the rules to the start rule, from a place on. If more is to come, it leaves the end as it
   * is. Returns where that end now begins.
   */
  rewrite(from: number, isMoreToCome: boolean): number {
    const { instance, rewriter, start, window } = this;
    const { call, ints } = instance;
    if (this.ruleCount === 0) return start.length;
    let to = from;
    while (start.length - from >= (isMoreToCome ? window : 1)) {
      const length = Math.min(window, start.length - from);
      const most = length < window ? length : length - (length >> LOOKAHEAD_SHIFT);
      ints(call.windowOf(rewriter)).set(start.data.subarray(from, from + length));
      from += call.rewrite(rewriter, length, (length + 1) >> 1, most);
      const written = call.writtenOf(rewriter);
      start.data.set(ints(call.windowOf(rewriter)).subarray(0, written), to);
      to += written;
    }
    start.data.copyWithin(to, from, start.length);
    start.length -= from - to;
    return to;
  }

  /** Makes new rules, by RePair or TreeRePair on the start rule. */
  learn(goal: Goal): void {
    this.rewrite(0, false);
    const { start } = this;
    const [images, ranks] = this.numberDensely();
    const { symbols, offsets } = this.pairUp(start.view(), ranks, goal);
    const last = offsets.length - 2;
    for (let i = 0, rule = 0; rule <= last; rule++) {
      for (; i < offsets[rule + 1]; i++) {
        if (symbols[i] !== PARAMETER) symbols[i] = images.data[symbols[i]];
      }
      if (rule < last) images.push(this.addRule(symbols.subarray(offsets[rule], i)));
    }
    start.length = 0;
    start.append(symbols.subarray(offsets[last]));
  }

  /** All rules, the start rule last. */
  finish(): FlatRules {
    const { rules } = this;
    this.instance.release();
    rules.symbols.append(this.start.view());
    rules.close();
    return { symbols: rules.symbols.view(), offsets: rules.offsets.view() };
  }

  /**
   * Renames the symbols of the start rule 0, 1, 2, …, and returns what they were and their ranks.
   * Each marked node gets a name of its own, so no digram with it occurs twice.
   */
  private numberDensely(): [images: IntList, ranks: Int32Array] {
    const { data, length } = this.start;
    const names = new PairTable(12);
    for (let i = 0; i < length; i++) {
      data[i] = names.intern(data[i], hasMark(data[i], WAITING | HELD) ? i : 0);
    }
    const images = new IntList();
    for (let name = 0; name < names.size; name++) images.push(names.left(name));
    return [images, images.view().map((symbol) => this.rankOf(symbol))];
  }

  /** As a tree's. A rule is two symbols and its parameters. */
  private rankOf(symbol: number): number {
    if (symbol < FIRST_RULE) return rankOfTerminal(symbol);
    const offsets = this.rules.offsets.data;
    return offsets[symbol - FIRST_RULE + 1] - offsets[symbol - FIRST_RULE] - 2;
  }

  /** A digram that lay across two windows may have a rule already. */
  private addRule(digram: Int32Array): number {
    let slot = 0;
    while (digram[1 + slot] === PARAMETER) slot++;
    const rule = this.instance.call.learn(this.rewriter, digram[0], slot, digram[1 + slot]);
    if (rule === this.ruleCount) {
      this.rules.symbols.append(digram);
      this.rules.close();
    }
    return FIRST_RULE + rule;
  }
}
