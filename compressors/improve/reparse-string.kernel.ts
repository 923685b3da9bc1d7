/**
 * Minimal grammar parsing (Carrascosa, Coste, Gallé and Infante-Lopez). Keep the strings of an
 * SLP's rules, and spell each of them, and the text, with the cheapest sequence of the others: a
 * shortest path over the occurrences that an Aho–Corasick automaton finds. In a pruned SLP the
 * strings are together no longer than the text, so this takes O(n + occurrences).
 */
import { RuleList } from '../../grammars/core/rule-list.js';
import { IntList } from '../../support/int-list.js';
import { Dictionary, NO_WORD, ROOT } from './dictionary.js';

export { offsetsOf, ruleCountOf, symbolsOf } from '../../grammars/core/rule-list.js';
export { allocateInts } from '../../support/kernel/arguments.js';

class StringReparser {
  readonly rules: RuleList;
  readonly dictionary: Dictionary;
  /** For each end in the string: the least cost up to it, and the longest word that ends there. */
  private readonly costs: Int32Array;
  private readonly words: Int32Array;
  private readonly backwards: IntList = new IntList();

  /** The arrays after the text are by symbol. */
  constructor(
    readonly text: Int32Array,
    readonly places: Int32Array,
    readonly lengths: Int32Array,
    private readonly prices: Int32Array,
    terminalCount: number,
  ) {
    let totalLength = 0;
    for (let word = terminalCount; word + 1 < lengths.length; word++) totalLength += lengths[word];
    this.dictionary = new Dictionary(lengths.length, totalLength);
    this.rules = new RuleList(terminalCount);
    this.costs = new Int32Array(text.length + 1);
    this.words = new Int32Array(text.length + 1);
  }

  writeRule(): void {
    const rule = this.rules.nextSymbol;
    const from = this.places[rule];
    this.findCosts(rule, from);
    for (let end = this.lengths[rule]; end > 0;) {
      const symbol = this.lastSymbol(from, end);
      this.backwards.push(symbol);
      end -= this.lengths[symbol];
    }
    while (this.backwards.length > 0) this.rules.push(this.backwards.pop());
    this.rules.close();
  }

  /** Costs may wrap around, so only their differences are compared. */
  private findCosts(rule: number, from: number): void {
    const text = this.text;
    const lengths = this.lengths;
    const prices = this.prices;
    const costs = this.costs;
    const words = this.words;
    const dictionary = this.dictionary;
    const longest = dictionary.longest;
    const shorter = dictionary.shorter;
    let cost = 0;
    for (let end = 1, last = lengths[rule], state = ROOT; end <= last; end++) {
      const terminal = text[from + end - 1];
      state = dictionary.next(state, terminal);
      let word = longest[state];
      if (word === rule) word = shorter[word];
      words[end] = word;
      let step = prices[terminal];
      for (; word !== NO_WORD; word = shorter[word]) {
        step = Math.min(step, (costs[end - lengths[word]] + prices[word] - cost) | 0);
      }
      costs[end] = cost = (cost + step) | 0;
    }
  }

  private lastSymbol(from: number, end: number): number {
    const costs = this.costs;
    for (let word = this.words[end]; word !== NO_WORD; word = this.dictionary.shorter[word]) {
      if (((costs[end] - costs[end - this.lengths[word]]) | 0) === this.prices[word]) return word;
    }
    return this.text[from + end - 1];
  }
}

export function open(
  text: Int32Array,
  places: Int32Array,
  lengths: Int32Array,
  prices: Int32Array,
  terminalCount: number,
): StringReparser {
  const reparser = new StringReparser(text, places, lengths, prices, terminalCount);
  for (let word = terminalCount; word + 1 < lengths.length; word++) {
    reparser.dictionary.add(word, text, places[word], places[word] + lengths[word]);
  }
  reparser.dictionary.link();
  return reparser;
}

/** Writes the next rule, and returns all so far. */
export function writeRule(reparser: StringReparser): RuleList {
  reparser.writeRule();
  return reparser.rules;
}
