/**
 * Minimal grammar parsing (Carrascosa, Coste, Gallé and Infante-Lopez). Keep the strings of an
 * SLP's rules, and spell each of them, and the text, with the cheapest sequence of the others: a
 * shortest path over the occurrences that an Aho–Corasick automaton finds. In a pruned SLP the
 * strings are together no longer than the text, so this takes O(n + occurrences).
 */
import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';
import { RuleWriter, type Slp } from '../../grammars/core/grammar.js';
import { countingFor, derivedLengths, placesOf } from '../../grammars/core/lengths.js';

const ROOT = 0;
const NONE = -1;

/** For each rule, its string, as a part of the text. */
function stringsOf(slp: Slp, text: Int32Array): Int32Array[] {
  const lengths = derivedLengths(slp, countingFor(slp));
  const places = placesOf(slp);
  return Array.from({ length: slp.ruleCount }, (_, rule) =>
    text.subarray(places[slp.terminalCount + rule]).subarray(0, lengths[slp.terminalCount + rule]),
  );
}

/** A trie with failure links. State 0 is the root, and state `i + 1` the end of edge `i`. */
class Dictionary {
  /** The longest word that ends in each state, and for each word the next shorter one. */
  readonly longest: Int32Array;
  readonly shorter: Int32Array;
  private readonly edges = new PairTable();
  private readonly failures: Int32Array;

  constructor(words: readonly Int32Array[]) {
    // Inserting level by level numbers the states breadth first, as the failure links need.
    const byLength = Int32Array.from(words.keys()).sort(
      (a, b) => words[b].length - words[a].length,
    );
    const states = new Int32Array(words.length);
    for (let depth = 0, unfinished = words.length; unfinished > 0; depth++) {
      while (unfinished > 0 && words[byLength[unfinished - 1]].length === depth) unfinished--;
      for (let i = 0; i < unfinished; i++) {
        const word = byLength[i];
        states[word] = 1 + this.edges.intern(states[word], words[word][depth]);
      }
    }
    const { edges } = this;
    const failures = (this.failures = new Int32Array(edges.size + 1));
    const longest = (this.longest = new Int32Array(edges.size + 1).fill(NONE));
    for (let word = words.length - 1; word >= 0; word--) longest[states[word]] = word;
    for (let state = 1; state <= edges.size; state++) {
      const parent = edges.left(state - 1);
      if (parent !== ROOT) failures[state] = this.next(failures[parent], edges.right(state - 1));
      if (longest[state] === NONE) longest[state] = longest[failures[state]];
    }
    this.shorter = states.map((state) => longest[failures[state]]);
  }

  next(state: number, symbol: number): number {
    for (; ; state = this.failures[state]) {
      const child = 1 + this.edges.find(state, symbol);
      if (child !== ROOT || state === ROOT) return child;
    }
  }
}

/** Returns the new rules in the old order, so they may use later ones. `prices` is by symbol. */
export function reparseString(slp: Slp, text: Int32Array, prices: Float64Array): RuleWriter {
  const { terminalCount } = slp;
  const strings = stringsOf(slp, text);
  const lengths = Int32Array.from(strings, (string) => string.length);
  const dictionary = new Dictionary(strings.slice(0, -1));
  const { longest, shorter } = dictionary;
  const costs = new Float64Array(text.length + 1);
  const lastWords = new Int32Array(text.length + 1);
  const backwards = new IntList();
  const writer = new RuleWriter(slp.alphabet);
  for (let rule = 0; rule < strings.length; rule++) {
    const string = strings[rule];
    for (let end = 1, state = ROOT; end <= string.length; end++) {
      state = dictionary.next(state, string[end - 1]);
      let least = costs[end - 1] + prices[string[end - 1]];
      let best = NONE;
      for (let word = longest[state]; word !== NONE; word = shorter[word]) {
        const cost = costs[end - lengths[word]] + prices[terminalCount + word];
        if (cost >= least || word === rule) continue;
        least = cost;
        best = word;
      }
      costs[end] = least;
      lastWords[end] = best;
    }
    for (let end = string.length; end > 0;) {
      const word = lastWords[end];
      backwards.push(word === NONE ? string[end - 1] : terminalCount + word);
      end -= word === NONE ? 1 : lengths[word];
    }
    while (backwards.length > 0) writer.push(backwards.pop());
    writer.close();
  }
  return writer;
}
