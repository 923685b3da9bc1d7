/**
 * The rules in a binary file, for both families and both directions. The start rule is written from
 * left to right, and every other rule in the place where it is first used, so it needs no number
 * there.
 *
 * The families differ only as their grammars do: an SLP says where each rule ends, and a TSLP,
 * whose rules end when their trees are whole, says which nodes are parameters.
 */
import { IntList } from '../../../support/int-list.js';
import { refuse } from '../../../support/kernel/primitives.js';
import { PARAMETER, RuleList } from '../../core/rule-list.js';
import { join } from './hash.js';
import type { Model } from './model.js';
import { EVEN, type Predictor } from './predictor.js';
import type { Original } from './original.js';
import { NONE, SymbolCoder } from './symbols.js';
import { Trail } from './trail.js';

const MAX_SYMBOLS = 1 << 28;

export class RuleCoder {
  private readonly rules: RuleList;
  private readonly trail: Trail;
  private readonly symbols: SymbolCoder;
  private readonly ends: Predictor;
  private readonly parameters: Predictor;
  private readonly definitions: Predictor;

  /** The symbols so far of all rules under way, and for each outer rule the three fields below. */
  private readonly placed: IntList = new IntList();
  private readonly outerRules: IntList = new IntList();
  /** The writer's rule. The reader has `NONE`. */
  private rule: number = NONE;
  /** Known in advance, except for the start rule. */
  private firstTerminal: number = NONE;
  private placedFrom: number = 0;

  constructor(
    model: Model,
    private readonly isTree: boolean,
    private readonly original: Original,
  ) {
    this.rules = new RuleList(original.terminalRanks.length);
    this.trail = new Trail(original.terminalRanks, isTree);
    this.symbols = new SymbolCoder(model, original.terminalRanks.length);
    this.ends = model.predictor(5);
    this.parameters = model.predictor(5);
    this.definitions = model.predictor(5);
  }

  /** The rules come back as the file has them: in the order in which their definitions end. */
  run(): RuleList {
    // Only a writer knows the length.
    this.rules.symbols.reserve(this.original.symbols.length);
    this.placed.reserve(this.original.symbols.length);
    this.rule = this.original.prepare();
    while (this.step());
    return this.rules;
  }

  private step(): boolean {
    this.trail.updateContexts();
    if (!this.codeEnd()) {
      this.codeNext();
      return true;
    }
    const placed = this.placed;
    for (let i = this.placedFrom; i < placed.length; i++) this.rules.push(placed.data[i]);
    const symbol = this.rules.close();
    if (this.outerRules.length === 0) return false;
    this.original.renumber(this.rule, symbol);
    this.symbols.define(placed.data[this.placedFrom]);
    this.trail.leaveRule();
    placed.length = this.placedFrom;
    this.placedFrom = this.outerRules.pop();
    this.firstTerminal = this.outerRules.pop();
    this.rule = this.outerRules.pop();
    this.place(symbol);
    return true;
  }

  private get length(): number {
    return this.placed.length - this.placedFrom;
  }

  /** How far the rule has come, and whether it is the start rule. */
  private get progress(): number {
    return this.firstTerminal === NONE ? -1 : Math.min(this.length, 6);
  }

  private codeEnd(): boolean {
    const trail = this.trail;
    if (this.isTree) return this.length > 0 && trail.openNodes === 0;
    const progress = this.progress;
    if (progress === 0 || progress === 1) return false;
    const around = trail.contexts;
    if (progress < 0) this.ends.given(0, Math.min(trail.here.gapCount, 1));
    else {
      this.ends.given(
        progress,
        trail.shapeOfSegment(),
        around.parent,
        around.history[0],
        this.firstTerminal,
      );
    }
    const isAtEnd = this.original.symbolAt(this.rule, this.length) === NONE;
    return this.ends.code(Number(isAtEnd), Number(progress < 0), EVEN) === 1;
  }

  private codeNext(): void {
    const around = this.trail.contexts;
    const next = this.original.symbolAt(this.rule, this.length);
    const progress = this.progress;
    if (this.isTree && progress > 0 && this.codeIsParameter(next)) return this.place(PARAMETER);
    const terminal =
      progress === 0
        ? this.firstTerminal
        : this.symbols.codeTerminal(this.original.firstTerminalOf(next), around);
    const known = this.original.inFile(next);
    const situation = join(Math.min(1 + this.outerRules.length / 3, 4), Math.min(progress, 2));
    this.definitions.given(
      situation,
      join(0, terminal),
      join(situation, terminal),
      join(around.history[0], terminal),
      join(around.history[2], terminal),
    );
    if (this.definitions.flag(known === NONE)) this.begin(next, terminal);
    else this.place(this.symbols.codeSymbol(known, terminal, around));
  }

  private codeIsParameter(next: number): boolean {
    const around = this.trail.contexts;
    const shape = join(this.progress, Math.min(this.trail.openNodes, 3));
    this.parameters.given(
      shape,
      join(shape, this.trail.nextSlot()),
      around.parent,
      around.history[0],
      join(around.parent, this.progress),
    );
    return this.parameters.flag(next === PARAMETER);
  }

  private begin(rule: number, firstTerminal: number): void {
    this.outerRules.push(this.rule);
    this.outerRules.push(this.firstTerminal);
    this.outerRules.push(this.placedFrom);
    this.rule = rule;
    this.firstTerminal = firstTerminal;
    this.placedFrom = this.placed.length;
    this.trail.enterRule();
  }

  private place(symbol: number): void {
    if (this.rules.symbols.length + this.placed.length === MAX_SYMBOLS) {
      refuse('the grammar has more than 2^28 symbols');
    }
    this.placed.push(symbol);
    this.trail.pass(symbol);
  }
}
