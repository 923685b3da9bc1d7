import { stated, type Provenance } from '../../datasets/trees/provenance.js';
import type { Alphabet } from '../../datasets/trees/ranked-tree.js';
import { InputError, UsageError } from '../../support/errors.js';
import type { Instance } from '../../support/kernel/kernel.js';
import type * as ruleList from './rule-list.js';
import { PARAMETER, RuleList } from './rule-list.js';

export { PARAMETER };

/** Right-hand sides end to end: rule `r` is `symbols[offsets[r] .. offsets[r + 1])`. */
export interface FlatRules {
  readonly symbols: Int32Array;
  readonly offsets: Int32Array;
}

export type Rules = FlatRules | readonly ArrayLike<number>[];

export type RuleAccess = Pick<typeof ruleList, 'offsetsOf' | 'symbolsOf' | 'ruleCountOf'>;

/** Copies rules out of a kernel. */
export function rulesFrom({ call, ints }: Instance<RuleAccess>, rules: RuleList): FlatRules {
  const count = call.ruleCountOf(rules);
  const offsets = ints(call.offsetsOf(rules)).slice(0, count + 1);
  return { offsets, symbols: ints(call.symbolsOf(rules)).slice(0, offsets[count]) };
}

export class RuleWriter extends RuleList {
  constructor(readonly alphabet: Alphabet) {
    super(alphabet.terminals.length);
  }

  /** For a rewriting of the grammar that is about as long. */
  static withRoomFor({ alphabet, symbols, offsets }: Grammar): RuleWriter {
    const writer = new RuleWriter(alphabet);
    writer.symbols.reserve(symbols.length + (symbols.length >> 2));
    writer.offsets.reserve(offsets.length + (offsets.length >> 2));
    return writer;
  }

  rule(rightHandSide: ArrayLike<number>): number {
    this.symbols.append(rightHandSide);
    return this.close();
  }

  /** A symbol for `symbol` repeated, by doubling: O(log times) rules. */
  power(symbol: number, times: bigint): number {
    const factors: number[] = [];
    for (let [square, rest] = [symbol, times]; rest > 0n; rest >>= 1n) {
      if (rest & 1n) factors.push(square);
      if (rest > 1n) square = this.pair(square, square);
    }
    return this.rule(factors);
  }

  /** Copies an SLP's rules, with a symbol of ours for each terminal. Returns its start. */
  include(slp: Slp, imageOf: readonly number[]): number {
    const shift = this.nextSymbol - slp.terminalCount;
    for (let symbol = slp.terminalCount; symbol <= slp.start; symbol++) {
      this.rule(
        slp.rightHandSide(symbol).map((s) => (s < slp.terminalCount ? imageOf[s] : s + shift)),
      );
    }
    return slp.start + shift;
  }

  finish(): FlatRules {
    return { symbols: this.symbols.toArray(), offsets: this.offsets.toArray() };
  }
}

function flatten(alphabet: Alphabet, rules: readonly ArrayLike<number>[]): FlatRules {
  const writer = new RuleWriter(alphabet);
  rules.forEach((rightHandSide, rule) => {
    if (rightHandSide?.length === undefined) {
      throw new InputError(`rule ${rule} is no array of symbols`);
    }
    for (let i = 0; i < rightHandSide.length; i++) {
      const symbol = rightHandSide[i];
      if (symbol !== (symbol | 0)) {
        throw new InputError(`rule ${rule} uses ${JSON.stringify(symbol)}, which is no symbol`);
      }
      writer.push(symbol);
    }
    writer.close();
  });
  return writer.finish();
}

/**
 * What SLPs and TSLPs share. Symbols below `terminalCount` are terminals, and the next ones are the
 * rules, in order. A rule uses earlier rules only and the last is the start, so a forward pass is
 * bottom-up and a backward pass top-down. The constructor checks this.
 */
abstract class StraightLineProgram implements FlatRules {
  readonly symbols: Int32Array;
  readonly offsets: Int32Array;
  readonly terminalCount: number;
  readonly ruleCount: number;

  protected constructor(
    readonly alphabet: Alphabet,
    rules: Rules,
    leastSymbol: number,
  ) {
    if (!alphabet?.terminals || !(Array.isArray(rules) || (rules as FlatRules)?.offsets)) {
      throw new UsageError(
        'a grammar is made of an alphabet, { terminals }, and an array of rules',
      );
    }
    const { symbols, offsets } = 'offsets' in rules ? rules : flatten(alphabet, rules);
    this.symbols = symbols;
    this.offsets = offsets;
    this.terminalCount = alphabet.terminals.length;
    this.ruleCount = offsets.length - 1;
    if (this.ruleCount < 1) throw new InputError('the grammar has no start rule');
    for (let rule = 0; rule < this.ruleCount; rule++) {
      const self = this.terminalCount + rule;
      for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
        if (!(symbols[i] >= leastSymbol && symbols[i] < self)) this.refuse(rule, symbols[i]);
      }
    }
  }

  get symbolCount(): number {
    return this.terminalCount + this.ruleCount;
  }

  /** The start rule's symbol. */
  get start(): number {
    return this.symbolCount - 1;
  }

  /** The right-hand side of a nonterminal symbol. */
  rightHandSide(symbol: number): Int32Array {
    const rule = symbol - this.terminalCount;
    return this.symbols.subarray(this.offsets[rule], this.offsets[rule + 1]);
  }

  private refuse(rule: number, symbol: number): never {
    const cause =
      symbol >= 0 && symbol <= this.start
        ? 'which is not an earlier rule: the grammar is cyclic or out of order'
        : `which is out of range (symbols are 0 to ${this.start})`;
    throw new InputError(`rule ${rule} uses symbol ${symbol}, ${cause}`);
  }
}

/** A straight-line program: a context-free grammar for one string. */
export class Slp extends StraightLineProgram {
  readonly kind = 'slp';

  constructor(alphabet: Alphabet, rules: Rules) {
    super(alphabet, rules, 0);
  }

  /** The paper's measure: the symbols of all right-hand sides. */
  get size(): number {
    return this.symbols.length;
  }

  /** Read as a unary tree over one parameter, a right-hand side has an edge below each symbol. */
  get edges(): number {
    return this.symbols.length;
  }
}

/** A tree straight-line program. Right-hand sides are trees in preorder; parameters are leaves. */
export class Tslp extends StraightLineProgram {
  readonly kind = 'tslp';
  /** The rank of each symbol; a rule's is the number of its parameters. */
  readonly ranks: Int32Array;
  /** The paper's measure: the nodes of all right-hand sides, parameters not counted. */
  readonly size: number;

  constructor(alphabet: Alphabet, rules: Rules) {
    super(alphabet, rules, PARAMETER);
    this.ranks = new Int32Array(this.symbolCount);
    // No right-hand side is long enough for a larger rank, so capping it changes no outcome.
    alphabet.terminals.forEach(({ rank }, s) => (this.ranks[s] = Math.min(rank, 2 ** 31 - 1)));
    this.size = this.symbols.length;
    for (let rule = 0; rule < this.ruleCount; rule++) {
      this.size -= this.ranks[this.terminalCount + rule] = this.countParameters(rule);
    }
    if (this.ranks[this.start] > 0) {
      throw new InputError(`the start rule has rank ${this.ranks[this.start]}, but must have 0`);
    }
  }

  /** The TreeRePair literature's measure: all edges, those to parameters included. */
  get edges(): number {
    return this.symbols.length - this.ruleCount;
  }

  private countParameters(rule: number): number {
    const { symbols, offsets, ranks } = this;
    let parameters = 0;
    let gaps = 1;
    let i = offsets[rule];
    for (; i < offsets[rule + 1] && gaps > 0; i++) {
      if (symbols[i] === PARAMETER) parameters++;
      else gaps += ranks[symbols[i]];
      gaps--;
    }
    if (gaps === 0 && i === offsets[rule + 1]) return parameters;
    const cause = gaps > 0 ? `it lacks ${gaps} subtree(s)` : 'symbols follow its last leaf';
    throw new InputError(`rule ${rule} is no tree under the ranks of its symbols: ${cause}`);
  }
}

export type Grammar = Slp | Tslp;
export type Family = Grammar['kind'];

export function makeGrammar(kind: Family, alphabet: Alphabet, rules: Rules): Grammar {
  return kind === 'slp' ? new Slp(alphabet, rules) : new Tslp(alphabet, rules);
}

/** For a grammar that was made without knowing where its tree came from. */
export function withProvenance(grammar: Grammar, provenance?: Provenance): Grammar {
  const { terminals, encoding } = grammar.alphabet;
  const alphabet = { terminals, ...(encoding && { encoding }), ...stated(provenance) };
  return makeGrammar(grammar.kind, alphabet, grammar);
}
