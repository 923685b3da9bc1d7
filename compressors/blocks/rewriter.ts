import { Agenda, NO_RULE } from './agenda.js';

// The fields that a node has in both families. A node is its offset, and the site of the digram
// that it forms with the node above it, which in a string is the one before.
export const SYMBOL = 0;
/** The rule for that digram. */
export const RULE = 1;
/** A dead node keeps it: it is the node that it was merged into. */
export const ABOVE = 2;

/** The symbol of dead nodes, and of the borders. */
export const DEAD = -1;

/**
 * Applies the rules so far to a window of symbols, in their order, and so does to it what RePair
 * would have done had it seen it. A replacement makes only digrams with its own rule, whose rules
 * are later, so each rule has one turn.
 */
export abstract class Rewriter {
  /** The input, and then the output. */
  readonly window: Int32Array;
  written: number = 0;
  protected readonly agenda: Agenda = new Agenda();
  /** With a border at each end. */
  protected readonly nodes: Int32Array;

  constructor(
    capacity: number,
    private readonly stride: number,
  ) {
    this.window = new Int32Array(capacity);
    this.nodes = new Int32Array(stride * (capacity + 2));
  }

  /** Returns the number of the rule for `upper` with `lower` in that slot. */
  abstract learn(upper: number, slot: number, lower: number): number;

  /** Makes nodes of the window's first symbols, and offers their digrams to the agenda. */
  protected abstract link(length: number): void;

  protected abstract replace(rule: number): void;

  /** Returns how many symbols the output stands for: at least `least`, and if it can, at most `most`. */
  rewrite(length: number, least: number, most: number): number {
    const agenda = this.agenda;
    agenda.clear();
    this.link(length);
    for (let rule = agenda.nextRule(); rule !== NO_RULE; rule = agenda.nextRule()) {
      this.replace(rule);
    }
    const taken = this.cleanCut(length, least, most);
    const nodes = this.nodes;
    const window = this.window;
    const stride = this.stride;
    let written = 0;
    for (let node = stride; node <= stride * taken; node += stride) {
      window[written] = nodes[node + SYMBOL];
      written += Number(nodes[node + SYMBOL] !== DEAD);
    }
    this.written = written;
    return taken;
  }

  /**
   * The end of a window is rewritten without what follows it. So it is left to the next window, from
   * a place that no rule reaches across, where a cut changes nothing on either side.
   */
  private cleanCut(length: number, least: number, most: number): number {
    const nodes = this.nodes;
    const stride = this.stride;
    let reach = stride * (length + 1);
    for (let before = length; before >= least; before--) {
      if (before <= most && reach > stride * before) return before;
      const node = stride * before;
      if (nodes[node + SYMBOL] === DEAD) reach = Math.min(reach, nodes[node + ABOVE]);
    }
    return length;
  }
}
