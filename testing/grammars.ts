/** Grammars that no compressor would emit, and the textbook meaning of a grammar. */
import fc from 'fast-check';
import { Slp, Tslp } from '../grammars/core/grammar.js';
import { BUILT_IN, compress } from '../compressors/registry.js';
import { seededRandom } from '../support/random.js';
import { alphabetOf, rankedTrees, treeOf } from './trees.js';

export const rulesOf = (grammar) =>
  Array.from({ length: grammar.ruleCount }, (_, rule) => [
    ...grammar.rightHandSide(grammar.terminalCount + rule),
  ]);

/** Rewrites with the rules, recursively, as the definition says. */
export function naiveValue(grammar) {
  const { terminalCount, alphabet } = grammar;
  const rules = rulesOf(grammar);
  const string = (s) => (s < terminalCount ? [s] : rules[s - terminalCount].flatMap(string));
  const rankOf = (s) =>
    alphabet.terminals[s]?.rank ?? rules[s - terminalCount].filter((x) => x === -1).length;
  const apply = (s, args) => {
    if (s < terminalCount) return [s, ...args.flat()];
    const unread = [...rules[s - terminalCount]];
    const read = () => {
      const head = unread.shift();
      return head === -1 ? args.shift() : apply(head, Array.from({ length: rankOf(head) }, read));
    };
    return read();
  };
  return grammar.kind === 'slp' ? string(grammar.start) : apply(grammar.start, []);
}

/** Cuts the string at random places, into empty, unit and long right-hand sides. */
export function oddSlp({ alphabet, symbols }, seed) {
  const random = seededRandom(seed);
  const rules = [[]];
  const known = new Map();
  const build = (piece) => {
    if (piece.length === 1 && random(3) > 0) return piece[0];
    if (known.has(`${piece}`)) return known.get(`${piece}`);
    const cuts = Array.from({ length: random(6) }, () => random(piece.length + 1));
    const bounds = [0, ...cuts.sort((a, b) => a - b), piece.length];
    const parts = piece.length ? bounds.slice(1).map((end, i) => piece.slice(bounds[i], end)) : [];
    const symbol = alphabet.terminals.length + rules.push(parts.map(build)) - 1;
    known.set(`${piece}`, symbol);
    return symbol;
  };
  rules.push([build([...symbols])]);
  return new Slp(alphabet, rules);
}

/** Cuts random patterns out of the tree, among them identity and unit rules. */
export function oddTslp({ alphabet, symbols }, seed) {
  const random = seededRandom(seed);
  const ranks = alphabet.terminals.map(({ rank }) => rank);
  const rules = [];
  const known = new Map();
  let text = [...symbols];
  for (let round = 0; round < symbols.length; round++) {
    const from = random(text.length);
    let cursor = from;
    const pattern = [];
    const args = [];
    for (let open = 1; open > 0; open--) {
      if (random(3) > 0) {
        pattern.push(text[cursor]);
        open += ranks[text[cursor++]];
        continue;
      }
      pattern.push(-1);
      for (let gaps = 1; gaps > 0; gaps += ranks[text[cursor++]] - 1) args.push(text[cursor]);
    }
    if (!known.has(`${pattern}`)) {
      known.set(`${pattern}`, ranks.length);
      rules.push(pattern);
      ranks.push(pattern.filter((symbol) => symbol === -1).length);
    }
    text = [...text.slice(0, from), known.get(`${pattern}`), ...args, ...text.slice(cursor)];
  }
  return new Tslp(alphabet, [...rules, text]);
}

/** `{ tree, grammar }`, for a maker such as `oddSlp`. */
export const grammarsBy = (make, trees = rankedTrees) =>
  fc.tuple(trees, fc.nat()).map(([tree, seed]) => ({ tree, grammar: make(tree, seed) }));

export const oddGrammars = fc.oneof(grammarsBy(oddSlp), grammarsBy(oddTslp));

/** Odd grammars of both kinds, and what every compressor makes. */
export const allGrammars = (trees = rankedTrees) =>
  fc.oneof(
    grammarsBy(oddSlp, trees),
    grammarsBy(oddTslp, trees),
    grammarsBy((tree, pick) => compress(tree, BUILT_IN[pick % BUILT_IN.length].name), trees),
  );

/** Any string at all, as an odd SLP. */
export const stringsOver = (ranks) =>
  grammarsBy(
    oddSlp,
    fc
      .array(fc.constantFrom(...Object.keys(ranks)), { maxLength: 40, size: 'max' })
      .map((names) => treeOf(names, ranks)),
  );

export const slpOf = (text, ranks) => new Slp(alphabetOf(ranks), [treeOf(text, ranks).symbols]);
