/**
 * The bottom-up pass. A rule is copied for each list of states that its arguments come with, and in
 * the copies each terminal knows its situation. Real documents need few copies.
 */
import { InputError } from '../../../support/errors.js';
import { IntList } from '../../../support/int-list.js';
import { PairTable } from '../../../support/pair-table.js';
import type { Tslp } from '../../core/grammar.js';
import { PARAMETER } from '../../core/rule-list.js';
import { NOTHING, type XPathAutomaton } from './automaton.js';

/** Each pass may read so many symbols, or four times the grammar if that is more. */
const MAX_SYMBOLS = 20_000_000;
const UNKNOWN = -1;

export function requireWithinLimit(symbols: number, tslp: Tslp): void {
  if (symbols <= Math.max(MAX_SYMBOLS, 4 * tslp.symbols.length)) return;
  throw new InputError(
    `the product of the XPath's automaton and this grammar passes ${MAX_SYMBOLS} symbols`,
  );
}

/** A TSLP whose rules may use later ones. The other arrays are by symbol. */
export interface Annotated {
  readonly symbols: Int32Array;
  /** The symbol of the original grammar that this is a copy of. */
  readonly origins: Int32Array;
  /** For a rule, where its right-hand side begins; for a terminal, its situation. */
  readonly contents: Int32Array;
  readonly start: number;
  readonly rootState: number;
}

function asItIs(
  { symbols, offsets, terminalCount, symbolCount, start }: Tslp,
  automaton: XPathAutomaton,
): Annotated {
  const [origins, contents] = [new Int32Array(symbolCount), new Int32Array(symbolCount)];
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    origins[symbol] = symbol;
    contents[symbol] =
      symbol < terminalCount
        ? automaton.situationOf(symbol, NOTHING, NOTHING)
        : offsets[symbol - terminalCount];
  }
  return { symbols, origins, contents, start, rootState: NOTHING };
}

class Annotator {
  private readonly symbols: IntList;
  // By copy. The first ones are those whose arguments all have the state NOTHING.
  private readonly origins: IntList;
  private readonly contents: IntList;
  private readonly states: IntList;
  /** The prefixes of the other lists of a symbol and its arguments' states. */
  private readonly lists = new PairTable(10);
  /** The states of the subtrees that have been read, from the right. */
  private readonly stack = new IntList();
  /** The rules being copied, each as: the copy, the next symbol to read, and its next argument. */
  private readonly frames = new IntList();
  private readonly statesAbove: number[] = [];

  constructor(
    private readonly tslp: Tslp,
    private readonly automaton: XPathAutomaton,
  ) {
    this.symbols = new IntList(2 * tslp.symbols.length);
    [this.origins, this.contents, this.states] = [0, 1, 2].map(
      () => new IntList(2 * tslp.symbolCount),
    );
    for (let symbol = 0; symbol < tslp.symbolCount; symbol++) this.addCopy(symbol);
  }

  run(): Annotated {
    const { start } = this.tslp;
    this.begin(start);
    while (this.frames.length > 0) this.resume();
    return {
      symbols: this.symbols.data,
      origins: this.origins.view(),
      contents: this.contents.data,
      start,
      rootState: this.states.data[start],
    };
  }

  /** Reads on in the latest rule, until that ends or needs a copy that is not there yet. */
  private resume(): void {
    const { tslp, stack, frames } = this;
    const { symbols, offsets, ranks, terminalCount } = tslp;
    const frame = frames.length - 3;
    const self = frames.data[frame];
    const first = offsets[this.origins.data[self] - terminalCount];
    const shift = this.contents.data[self] - first;
    const out = this.symbols.data;
    const below = stack.data;
    let top = stack.length;
    for (let i = frames.data[frame + 1], argument = frames.data[frame + 2]; i >= first; i--) {
      const symbol = symbols[i];
      if (symbol === PARAMETER) {
        below[top++] = below[argument++];
        out[i + shift] = PARAMETER;
        continue;
      }
      const bottom = top - ranks[symbol];
      let any = NOTHING;
      for (let k = bottom; k < top; k++) any |= below[k];
      const copy = any === NOTHING ? symbol : this.copyFor(symbol, bottom, top);
      if (this.states.data[copy] === UNKNOWN) {
        frames.data[frame + 1] = i;
        frames.data[frame + 2] = argument;
        stack.length = top;
        return this.begin(copy);
      }
      out[i + shift] = copy;
      below[bottom] = this.states.data[copy];
      top = bottom + 1;
    }
    this.states.data[self] = below[top - 1];
    stack.length = top - 1;
    frames.length = frame;
  }

  /** Its arguments are on the stack, the first on top. */
  private begin(copy: number): void {
    const { tslp, stack, automaton } = this;
    const symbol = this.origins.data[copy];
    const bottom = stack.length - tslp.ranks[symbol];
    if (symbol < tslp.terminalCount) {
      const situation = automaton.situationOf(
        symbol,
        stack.data[stack.length - 1],
        stack.data[bottom],
      );
      this.contents.data[copy] = situation;
      this.states.data[copy] = this.statesAbove[situation] ??= automaton.stateAbove(situation);
      return;
    }
    const end = tslp.offsets[symbol - tslp.terminalCount + 1];
    const length = end - tslp.offsets[symbol - tslp.terminalCount];
    requireWithinLimit(this.symbols.length + length, tslp);
    this.contents.data[copy] = this.symbols.extend(length);
    stack.reserve(length);
    this.frames.push(copy);
    this.frames.push(end - 1);
    this.frames.push(bottom);
  }

  private copyFor(symbol: number, bottom: number, top: number): number {
    let copy = symbol;
    for (let k = bottom; k < top; k++) {
      copy = this.tslp.symbolCount + this.lists.intern(copy, this.stack.data[k]);
      if (copy === this.origins.length) this.addCopy(symbol);
    }
    return copy;
  }

  private addCopy(symbol: number): void {
    this.origins.push(symbol);
    this.contents.push(UNKNOWN);
    this.states.push(UNKNOWN);
  }
}

export function annotate(tslp: Tslp, automaton: XPathAutomaton): Annotated {
  return automaton.hasPredicates ? new Annotator(tslp, automaton).run() : asItIs(tslp, automaton);
}
