import { IntList } from '../../../support/int-list.js';
import { refuse, toFloat, toInt } from '../../../support/kernel/primitives.js';
import { Choice } from './choice.js';
import type { Model } from './model.js';
import type { Predictor } from './predictor.js';
import type { Contexts } from './surroundings.js';

/** What the reader has in place of the symbol that it is about to learn. */
export const NONE = -2;

/**
 * Codes a symbol that is already defined: first the terminal that it starts with, which its
 * surroundings predict well, and then the way up from there. A rule lies above the first symbol of
 * its right-hand side, so each step chooses between stopping and the rules that begin with the
 * symbol reached.
 */
export class SymbolCoder {
  private readonly terminals: Choice = new Choice(-1);
  /** The terminals that have not occurred yet, the next in the alphabet last. */
  private readonly unseen: IntList = new IntList();
  /** For each symbol: itself, and then the rules that begin with it. Most have no such rule. */
  private readonly steps: (Choice | null)[] = [];
  /** How often a symbol was coded while it had none. */
  private readonly usesAlone: IntList = new IntList();
  private readonly firstSymbols: IntList = new IntList();
  /** A rule's among the steps from its first symbol. A terminal's among `terminals`, or `NONE`. */
  private readonly indexes: IntList = new IntList();
  private readonly way: IntList = new IntList();

  private readonly novelty: Predictor;
  private readonly skips: Predictor;
  private readonly terminalBits: Predictor;
  private readonly stepBits: Predictor;

  constructor(
    private readonly model: Model,
    private readonly terminalCount: number,
  ) {
    this.novelty = model.predictor(4);
    this.skips = model.predictor(1);
    this.terminalBits = model.predictor(model.version === 1 ? 8 : 6);
    this.stepBits = model.predictor(model.version === 1 ? 7 : 3);
    for (let terminal = terminalCount - 1; terminal >= 0; terminal--) {
      this.unseen.push(terminal);
      this.define(NONE);
    }
  }

  /** Makes the next symbol known: a rule that begins with `first`, or else a terminal. */
  define(first: number): void {
    const symbol = this.steps.length;
    this.steps.push(null);
    this.usesAlone.push(0);
    this.firstSymbols.push(first);
    this.indexes.push(first === NONE ? NONE : this.stepsFrom(first).add(symbol));
  }

  codeTerminal(terminal: number, around: Contexts): number {
    const history = around.history;
    const index = terminal === NONE ? NONE : this.indexes.data[terminal];
    this.novelty.given(Math.min(this.unseen.length, 2), around.parent, history[0], history[1]);
    if (this.novelty.flag(index === NONE) || this.terminals.length === 0) {
      return this.codeUnseen(terminal);
    }
    const bits = this.terminalBits.given(
      0,
      around.parent,
      around.ancestors,
      history[0],
      history[2],
    );
    bits.contexts[5] = history[5];
    if (this.model.version === 1) {
      for (let k = 1; k < 5; k++) bits.contexts[3 + k] = history[k < 4 ? k : 5];
    }
    return this.terminals.code(bits, index);
  }

  codeSymbol(symbol: number, terminal: number, around: Contexts): number {
    const way = this.way;
    const history = around.history;
    for (let s = symbol; s >= this.terminalCount; s = this.firstSymbols.data[s]) {
      way.push(this.indexes.data[s]);
    }
    const bits = this.stepBits.given(0, around.ancestors, history[5]);
    if (this.model.version === 1) {
      bits.given(0, around.parent, around.ancestors, history[0], history[1]);
      bits.contexts[5] = history[3];
      bits.contexts[6] = history[5];
    }
    let reached = NONE;
    for (let next = terminal; next !== reached;) {
      reached = next;
      const steps = this.steps[reached];
      if (steps !== null) next = steps.code(bits, way.length > 0 ? way.pop() : 0);
      else this.usesAlone.data[reached]++;
    }
    return reached;
  }

  private stepsFrom(symbol: number): Choice {
    const known = this.steps[symbol];
    if (known !== null) return known;
    const steps = new Choice(symbol);
    steps.add(symbol);
    for (let k = this.usesAlone.data[symbol]; k > 0; k--) steps.take(0);
    this.steps[symbol] = steps;
    return steps;
  }

  private codeUnseen(terminal: number): number {
    const unseen = this.unseen.data;
    const last = this.unseen.length - 1;
    let toSkip = 0;
    while (terminal !== NONE && unseen[last - toSkip] !== terminal) toSkip++;
    const skipped = this.skips.whole(toFloat(toSkip));
    if (skipped > last) refuse('a terminal is out of range');
    const next = unseen[last - toInt(skipped)];
    for (let i = last - toInt(skipped); i < last; i++) unseen[i] = unseen[i + 1];
    this.unseen.length--;
    this.indexes.data[next] = this.terminals.add(next);
    return next;
  }
}
