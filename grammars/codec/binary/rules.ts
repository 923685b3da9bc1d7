/**
 * The rules in a binary file, for both families and both directions. The start rule is written from
 * left to right, and every other rule in the place where it is first used, so it needs no number
 * there.
 *
 * The families differ only as their grammars do: an SLP says where each rule ends, and a TSLP,
 * whose rules end when their trees are whole, says which nodes are parameters.
 */
import type { Alphabet } from '../../../datasets/trees/ranked-tree.js';
import { InputError } from '../../../support/errors.js';
import {
  PARAMETER,
  RuleWriter,
  type Family,
  type FlatRules,
  type Grammar,
} from '../../core/grammar.js';
import { join, type Predictor } from './mixer.js';
import {
  contextsOf,
  followedBy,
  NOTHING,
  ofTerminal,
  SOME_TREE,
  type Contexts,
  type Surroundings,
} from './surroundings.js';
import { SymbolCoder } from './symbols.js';

const NONE = -2;
const MAX_SYMBOLS = 2 ** 28;

/** A rule whose right-hand side is being coded. */
interface Definition {
  /** The encoder's rule. The decoder has `NONE`, and no symbols. */
  readonly source: number;
  readonly given: ArrayLike<number>;
  /** Known in advance, except for the start rule. */
  readonly firstTerminal: number;
  readonly before: Surroundings;
  readonly symbols: number[];
  /** What the rule derives, cut at its parameters. */
  readonly segments: Surroundings[];
  /** In a TSLP, the nodes that still wait for children. */
  readonly open: { readonly symbol: number; done: number }[];
}

class RuleCoder {
  private readonly writer: RuleWriter;
  private readonly symbols: SymbolCoder;
  private readonly ends: Predictor;
  private readonly parameters: Predictor;
  private readonly definitions: Predictor;

  // By the symbols of the file, which numbers rules as their definitions end.
  private readonly segments: (readonly Surroundings[])[];
  private readonly ranks: number[];
  private readonly firstTerminals: number[];
  /** The encoder's way from the symbols of its grammar to those. */
  private readonly renumbered: number[];

  private readonly stack: Definition[] = [];
  private here = NOTHING;
  private placed = 0;

  constructor(
    predictor: () => Predictor,
    private readonly kind: Family,
    alphabet: Alphabet,
    private readonly grammar?: Grammar,
  ) {
    const { terminals } = alphabet;
    this.writer = new RuleWriter(alphabet);
    this.symbols = new SymbolCoder(predictor, terminals.length);
    [this.ends, this.parameters, this.definitions] = [0, 1, 2].map(predictor);
    this.segments = terminals.map(({ rank }, terminal) => [ofTerminal(terminal, rank)]);
    this.ranks = terminals.map(({ rank }) => rank);
    this.renumbered = [...terminals.keys()];
    this.firstTerminals = [...terminals.keys()];
    for (let symbol = terminals.length; grammar && symbol < grammar.start; symbol++) {
      this.firstTerminals[symbol] = this.firstTerminals[grammar.rightHandSide(symbol)[0]];
    }
  }

  run(): FlatRules {
    this.begin(this.grammar?.start ?? NONE, NONE);
    for (let rule = this.stack.at(-1); rule; rule = this.stack.at(-1)) {
      const contexts = contextsOf(this.here);
      if (this.codeEnd(rule, contexts)) this.finish(rule);
      else this.codeNext(rule, contexts);
    }
    return this.writer.finish();
  }

  private begin(source: number, firstTerminal: number): void {
    const given = this.grammar?.rightHandSide(source) ?? [];
    this.stack.push({
      source,
      given,
      firstTerminal,
      before: this.here,
      symbols: [],
      segments: [NOTHING],
      open: [],
    });
  }

  /** How far the rule has come, and whether it is the start rule. */
  private progressOf({ symbols, firstTerminal }: Definition): number {
    return firstTerminal === NONE ? -1 : Math.min(symbols.length, 6);
  }

  private codeEnd(rule: Definition, { parent, history }: Contexts): boolean {
    const { symbols, given, open, segments } = rule;
    if (this.kind === 'tslp') return symbols.length > 0 && open.length === 0;
    const progress = this.progressOf(rule);
    if (progress === 0 || progress === 1) return false;
    const { fills, gaps } = segments[0];
    const contexts =
      progress < 0
        ? [0, Math.min(this.here.gaps.length, 1), 0, 0, 0]
        : [
            progress,
            join(Math.min(fills, 3), Math.min(gaps.length, 3)),
            parent,
            history[0],
            rule.firstTerminal,
          ];
    return (
      this.ends.code(Number(symbols.length === given.length), Number(progress < 0), contexts) === 1
    );
  }

  private codeNext(rule: Definition, contexts: Contexts): void {
    const next = rule.given[rule.symbols.length] ?? NONE;
    const progress = this.progressOf(rule);
    if (this.kind === 'tslp' && progress > 0 && this.codeIsParameter(next, rule, contexts)) {
      return this.place(rule, PARAMETER);
    }
    const terminal =
      progress === 0
        ? rule.firstTerminal
        : this.symbols.codeTerminal(this.firstTerminals[next] ?? NONE, contexts);
    const known = this.renumbered[next];
    const situation = join(Math.min(this.stack.length, 4), Math.min(progress, 2));
    const around = [0, situation, contexts.history[0], contexts.history[2]];
    if (
      this.definitions.flag(known === undefined, [
        situation,
        ...around.map((context) => join(context, terminal)),
      ])
    ) {
      this.begin(next, terminal);
    } else {
      this.place(rule, this.symbols.codeSymbol(known ?? NONE, terminal, contexts));
    }
  }

  private codeIsParameter(next: number, rule: Definition, { parent, history }: Contexts): boolean {
    const progress = this.progressOf(rule);
    const { symbol, done } = rule.open[rule.open.length - 1];
    const shape = join(progress, Math.min(rule.open.length, 3));
    const slot = join(done, Number(done + 1 === this.ranks[symbol]));
    return this.parameters.flag(next === PARAMETER, [
      shape,
      join(shape, slot),
      parent,
      history[0],
      join(parent, progress),
    ]);
  }

  private finish({ source, symbols, segments, before }: Definition): void {
    this.stack.pop();
    const symbol = this.writer.rule(symbols);
    const user = this.stack.at(-1);
    if (!user) return;
    if (this.grammar) this.renumbered[source] = symbol;
    this.segments[symbol] = segments;
    this.ranks[symbol] = segments.length - 1;
    this.symbols.define(symbols[0]);
    this.here = before;
    this.place(user, symbol);
  }

  /** Appends a symbol, and moves on through the traversal to where the next one will stand. */
  private place(rule: Definition, symbol: number): void {
    const { symbols, segments, open } = rule;
    if (++this.placed > MAX_SYMBOLS) throw new InputError('the grammar has more than 2^28 symbols');
    symbols.push(symbol);
    if (symbol === PARAMETER) {
      this.here = followedBy(this.here, SOME_TREE);
      segments.push(NOTHING);
    } else {
      this.pass(rule, this.segments[symbol][0]);
      if (this.kind === 'tslp' && this.ranks[symbol] > 0) {
        return void open.push({ symbol, done: 0 });
      }
    }
    for (let node = open.at(-1); node; node = open.at(-1)) {
      this.pass(rule, this.segments[node.symbol][++node.done] ?? NOTHING);
      if (node.done < this.ranks[node.symbol]) break;
      open.pop();
    }
  }

  private pass({ segments }: Definition, piece: Surroundings): void {
    this.here = followedBy(this.here, piece);
    segments[segments.length - 1] = followedBy(segments[segments.length - 1], piece);
  }
}

/** Writes the rules of a pruned grammar, or reads them if there is none. Returns them. */
export function codeRules(
  predictor: () => Predictor,
  kind: Family,
  alphabet: Alphabet,
  pruned?: Grammar,
): FlatRules {
  return new RuleCoder(predictor, kind, alphabet, pruned).run();
}
