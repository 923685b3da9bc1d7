/**
 * A pass upwards. A symbol whose arguments come with some states has a state itself. Right-hand sides
 * are read backwards, so a symbol finds those states on a stack, the first on top.
 */
import { PairTable } from '../../../support/pair-table.js';
import { PARAMETER } from '../../core/rule-list.js';
import { NOTHING, type Automaton } from './automaton.js';
import { Copies, COPY, RESULTS, UNKNOWN, type Marked } from './marked.js';
import { CHILD, SIBLING } from './plan.js';

/** A rule being read: its symbol and visit, where its copy begins, and the next symbol and argument. */
const [SYMBOL, VISIT, FIRST, READ, ARGUMENT, FRAME] = [0, 1, 2, 3, 4, 5];
/** Most queries have few states, so a list of them can be the digits of one number. */
const DIGIT_BITS = 4;

class Ascent {
  private readonly copies: Copies;
  /** Numbers all other lists, each as a shorter one and one more state. */
  private readonly lists = new PairTable();
  private readonly stack: number[] = [];
  private stackHeight = 0;
  private readonly frames: number[] = [];
  private frame = -FRAME;

  constructor(
    private readonly source: Marked,
    private readonly automaton: Automaton,
  ) {
    this.copies = new Copies(source);
  }

  run(): Marked {
    const { source, copies } = this;
    const start = this.enter(source.firsts.length - 1, NOTHING);
    while (this.frame >= 0) this.resume();
    const root = copies.visits.data[start + RESULTS];
    return copies.finish(this.automaton.up(source.documentMark, root, NOTHING).mark);
  }

  /** Reads on in the latest rule, until that ends or needs a visit that has not been made yet. */
  private resume(): void {
    const { copies, stack, frames, frame } = this;
    const { symbols, firsts, ends, ranks } = this.source;
    const out = copies.symbols.data;
    const visits = copies.visits.data;
    const self = frames[frame + SYMBOL];
    const first = firsts[self];
    const shift = frames[frame + FIRST] - first;
    let top = this.stackHeight;
    let argument = frames[frame + ARGUMENT];
    for (let i = frames[frame + READ]; i >= first; i--) {
      const symbol = symbols[i];
      if (symbol === PARAMETER) {
        out[i + shift] = PARAMETER;
        stack[top++] = stack[argument++];
        continue;
      }
      const bottom = top - ranks[symbol];
      const states = this.listOf(bottom, top);
      const visit = copies.find(symbol, states);
      if (visit === UNKNOWN) {
        this.stackHeight = top;
        frames[frame + READ] = i;
        frames[frame + ARGUMENT] = argument;
        if (firsts[symbol] === ends[symbol]) this.move(symbol, states);
        else this.enter(symbol, states);
        return;
      }
      out[i + shift] = visits[visit + COPY];
      stack[bottom] = visits[visit + RESULTS];
      top = bottom + 1;
    }
    const visit = frames[frame + VISIT];
    visits[visit + COPY] = copies.rule(first + shift, ends[self] + shift, ranks[self]);
    visits[visit + RESULTS] = stack[top - 1];
    this.stackHeight = top - 1;
    this.frame -= FRAME;
  }

  /** One number for some states on the stack. It tells apart the lists of one length. */
  private listOf(bottom: number, top: number): number {
    let list = NOTHING;
    for (let k = bottom; k < top; k++) {
      const state = this.stack[k];
      const fits = ((list >>> (30 - DIGIT_BITS)) | (state >>> DIGIT_BITS)) === 0;
      list = fits ? (list << DIGIT_BITS) | state : ~this.lists.intern(list, state);
    }
    return list;
  }

  private move(terminal: number, states: number): void {
    const { copies, source, stack, stackHeight } = this;
    const old = source.markOf(terminal);
    const child = old & CHILD ? stack[stackHeight - 1] : NOTHING;
    const sibling = old & SIBLING ? stack[stackHeight - source.ranks[terminal]] : NOTHING;
    const { mark, state } = this.automaton.up(old, child, sibling);
    const visit = copies.newVisit(terminal, states, 1);
    copies.visits.data[visit + COPY] = copies.terminal(mark);
    copies.visits.data[visit + RESULTS] = state;
  }

  private enter(rule: number, states: number): number {
    const { copies, frames } = this;
    const { firsts, ends, ranks } = this.source;
    const frame = (this.frame += FRAME);
    frames[frame + SYMBOL] = rule;
    frames[frame + VISIT] = copies.newVisit(rule, states, 1);
    frames[frame + FIRST] = copies.reserve(ends[rule] - firsts[rule]);
    frames[frame + READ] = ends[rule] - 1;
    frames[frame + ARGUMENT] = this.stackHeight - ranks[rule];
    return frames[frame + VISIT];
  }
}

export const ascend = (source: Marked, automaton: Automaton): Marked =>
  new Ascent(source, automaton).run();
