import { InputError } from '../../../support/errors.js';
import { Choice } from './choice.js';
import type { Predictor } from './mixer.js';
import type { Contexts } from './surroundings.js';

/**
 * Codes a symbol that is already defined: first the terminal that it starts with, which its
 * surroundings predict well, and then the way up from there. A rule lies above the first symbol of
 * its right-hand side, so each step chooses between stopping and the rules that begin with the
 * symbol reached.
 */
export class SymbolCoder {
  private readonly terminals = new Choice(-1);
  /** The terminals that have not occurred yet, the next in the alphabet last. */
  private readonly unseen: number[];
  private readonly terminalIndexes: number[] = [];

  /** For each symbol: itself, and then the rules that begin with it. */
  private readonly steps: Choice[] = [];
  private readonly firstSymbols: number[] = [];
  private readonly stepIndexes: number[] = [];

  private readonly novelty: Predictor;
  private readonly skips: Predictor;
  private readonly terminalBits: Predictor;
  private readonly stepBits: Predictor;

  constructor(
    predictor: () => Predictor,
    private readonly terminalCount: number,
  ) {
    [this.novelty, this.skips, this.terminalBits, this.stepBits] = [0, 1, 2, 3].map(predictor);
    this.unseen = Array.from({ length: terminalCount }, (_, i) => terminalCount - 1 - i);
    for (let terminal = 0; terminal < terminalCount; terminal++) this.addSymbol();
  }

  /** Makes the next symbol known, as a rule that begins with `first`. */
  define(first: number): void {
    const symbol = this.addSymbol();
    this.firstSymbols[symbol] = first;
    this.stepIndexes[symbol] = this.steps[first].add(symbol);
  }

  codeTerminal(terminal: number, { parent, ancestors, history }: Contexts): number {
    const { unseen, terminals, terminalIndexes } = this;
    const isNew = terminalIndexes[terminal] === undefined;
    if (
      !this.novelty.flag(isNew, [Math.min(unseen.length, 2), parent, history[0], history[1]]) &&
      terminals.options.length > 0
    ) {
      const contexts = [
        0,
        parent,
        ancestors,
        history[0],
        history[1],
        history[2],
        history[3],
        history[5],
      ];
      return terminals.code(this.terminalBits, terminalIndexes[terminal] ?? 0, contexts);
    }
    const skipped = this.skips.number(
      terminal < 0 ? 0 : unseen.length - 1 - unseen.lastIndexOf(terminal),
      [0],
    );
    if (skipped >= unseen.length) throw new InputError('a terminal is out of range');
    const [next] = unseen.splice(unseen.length - 1 - skipped, 1);
    terminalIndexes[next] = terminals.add(next);
    return next;
  }

  codeSymbol(symbol: number, terminal: number, { parent, ancestors, history }: Contexts): number {
    const way: number[] = [];
    for (let s = symbol; s >= this.terminalCount; s = this.firstSymbols[s]) {
      way.push(this.stepIndexes[s]);
    }
    const contexts = [0, parent, ancestors, history[0], history[1], history[3], history[5]];
    for (let reached = terminal; ;) {
      const next = this.steps[reached].code(this.stepBits, way.pop() ?? 0, contexts);
      if (next === reached) return reached;
      reached = next;
    }
  }

  private addSymbol(): number {
    const symbol = this.steps.length;
    this.steps.push(new Choice(symbol));
    this.steps[symbol].add(symbol);
    return symbol;
  }
}
