/**
 * A pass downwards (after Maneth and Sebastian). A symbol that is entered in some state hands a state
 * to each of its arguments. A subtree outside the scope is left out of the copy, with the edge or
 * the parameter that leads to it, and no rule in it is read.
 */
import { PARAMETER } from '../../core/rule-list.js';
import { edgesIn, factsIn, markWith, NOTHING, OUTSIDE, type MoveDown } from './automaton.js';
import { Copies, COPY, RESULTS, UNKNOWN, type Marked } from './marked.js';
import { CHILD, SIBLING } from './plan.js';

export interface Guide {
  down(mark: number, state: number): MoveDown;
  /**
   * Spares a visit: in this state, the rule fares as it does in the state `NOTHING`, but hands the
   * state that is returned to its last argument. Undefined if it must be read.
   */
  bypass?(rule: number, state: number): number | undefined;
}

/** A rule being read: its symbol and visit, where its copy begins, and how far the three have got. */
const [SYMBOL, VISIT, FIRST, READ, WRITTEN, HANDED, FRAME] = [0, 1, 2, 3, 4, 5, 6];

class Descent {
  private readonly copies: Copies;
  /** The states of the subtrees that are still to be read, the next on top. */
  private readonly pending: number[] = [];
  private pendingCount = 0;
  private readonly frames: number[] = [];
  private frame = -FRAME;

  constructor(
    private readonly source: Marked,
    private readonly guide: Guide,
    limit?: number,
  ) {
    this.copies = new Copies(source, limit);
  }

  run(): Marked {
    const { mark, child } = this.guide.down(this.source.documentMark, NOTHING);
    // The root stays, so that there is a tree.
    this.enter(this.source.firsts.length - 1, child === OUTSIDE ? NOTHING : child);
    while (this.frame >= 0) this.resume();
    return this.copies.finish(mark);
  }

  /** Reads on in the latest rule, until that ends or needs a visit that has not been made yet. */
  private resume(): void {
    const { copies, pending, frames, frame } = this;
    const { symbols, ends, ranks, subtrees } = this.source;
    const out = copies.symbols.data;
    const visits = copies.visits.data;
    const self = frames[frame + SYMBOL];
    let top = this.pendingCount;
    let written = frames[frame + WRITTEN];
    let handed = frames[frame + HANDED];
    for (let i = frames[frame + READ], end = ends[self]; i < end; i++) {
      const symbol = symbols[i];
      const state = pending[--top];
      if (state === OUTSIDE) {
        const after = subtrees.end(i);
        for (; i < after && ranks[self] > 0; i++) {
          if (symbols[i] === PARAMETER) visits[handed++] = OUTSIDE;
        }
        i = after - 1;
      } else if (symbol === PARAMETER) {
        out[written++] = PARAMETER;
        visits[handed++] = state;
      } else {
        const visit = copies.find(symbol, state);
        if (visit === UNKNOWN) {
          this.pendingCount = top + 1;
          frames[frame + READ] = i;
          frames[frame + WRITTEN] = written;
          frames[frame + HANDED] = handed;
          return this.visit(symbol, state);
        }
        out[written++] = visits[visit + COPY];
        for (let k = ranks[symbol] - 1; k >= 0; k--) pending[top++] = visits[visit + RESULTS + k];
      }
    }
    const visit = frames[frame + VISIT];
    let rank = 0;
    for (let k = visit + RESULTS; k < handed; k++) if (visits[k] !== OUTSIDE) rank++;
    visits[visit + COPY] = copies.rule(frames[frame + FIRST], written, rank);
    this.pendingCount = top;
    this.frame -= FRAME;
  }

  private visit(symbol: number, state: number): void {
    const { firsts, ends } = this.source;
    if (firsts[symbol] === ends[symbol]) return this.move(symbol, state);
    const last = this.guide.bypass?.(symbol, state);
    return last === undefined ? this.enter(symbol, state) : this.bypass(symbol, state, last);
  }

  private move(terminal: number, state: number): void {
    const { copies, source } = this;
    const { mark, child, sibling } = this.guide.down(source.markOf(terminal), state);
    const rank = source.ranks[terminal];
    const visit = copies.newVisit(terminal, state, rank);
    const visits = copies.visits.data;
    const cut = (child === OUTSIDE ? CHILD : 0) | (sibling === OUTSIDE ? SIBLING : 0);
    visits[visit + COPY] = copies.terminal(markWith(factsIn(mark), edgesIn(mark) & ~cut));
    if (mark & CHILD) visits[visit + RESULTS] = child;
    if (mark & SIBLING) visits[visit + RESULTS + rank - 1] = sibling;
  }

  private enter(rule: number, state: number): void {
    const { copies, frames } = this;
    const { firsts, ends, ranks } = this.source;
    const frame = (this.frame += FRAME);
    const visit = copies.newVisit(rule, state, ranks[rule]);
    const first = copies.reserve(ends[rule] - firsts[rule]);
    frames[frame + SYMBOL] = rule;
    frames[frame + VISIT] = visit;
    frames[frame + FIRST] = first;
    frames[frame + READ] = firsts[rule];
    frames[frame + WRITTEN] = first;
    frames[frame + HANDED] = visit + RESULTS;
    this.pending[this.pendingCount++] = state;
  }

  private bypass(rule: number, state: number, last: number): void {
    const { copies } = this;
    const rank = this.source.ranks[rule];
    const like = copies.find(rule, NOTHING);
    if (like === UNKNOWN) return this.enter(rule, NOTHING);
    const visit = copies.newVisit(rule, state, rank);
    const visits = copies.visits.data.copyWithin(visit + COPY, like + COPY, like + RESULTS + rank);
    if (last !== NOTHING) visits[visit + RESULTS + rank - 1] = last;
  }
}

/** `limit` is the most symbols that it may read. */
export const descend = (source: Marked, guide: Guide, limit?: number): Marked =>
  new Descent(source, guide, limit).run();
