import fc from 'fast-check';
import { grammarsBy, oddSlp, rulesOf, slpOf, stringsOver } from '../../testing/grammars.js';
import { alphabetOf, spell, treeOf } from '../../testing/trees.js';
import { witnessWords } from '../families/pairs.js';
import { expand } from '../core/expand.js';
import { Slp } from '../core/grammar.js';
import { length } from '../core/lengths.js';
import { lz78 } from '../../compressors/slp/lz78.js';
import { balance, grammarHeight } from './balance.js';
import { compose, substring } from './cuts.js';
import { equal, longestCommonPrefix } from './equality.js';
import { homomorphism, reverse } from './morphisms.js';
import { chomskyNormalForm } from './normal-form.js';
import { countOccurrences, occurringTerminals, select, symbolAt } from './occurrences.js';
import { isTree, treesAndGaps } from './tree-check.js';

const ranks = { f: 2, g: 1, t: 3, a: 0, b: 0 };
const strings = stringsOver(ranks);
const text = (slp) => spell(expand(slp));
const forStrings = (check, ...more) =>
  fc.assert(
    fc.property(strings, ...more, ({ tree, grammar }, ...rest) =>
      check(grammar, spell(tree), ...rest),
    ),
  );

test('Chomsky normal form', () => {
  forStrings((slp, word) => {
    if (word === '') return expect(() => chomskyNormalForm(slp)).toThrow(/empty string/);
    const normal = chomskyNormalForm(slp);
    const shapes = rulesOf(normal).map((rule) =>
      rule.map((s) => (s < normal.terminalCount ? 'a' : 'B')).join(''),
    );
    expect(text(normal)).toBe(word);
    expect(shapes.filter((shape) => shape !== 'a' && shape !== 'BB')).toEqual([]);
  });
});

test('Lemma 4: symbols, counts, select and random access', () => {
  const isLeaf = ({ rank }) => rank === 0;
  forStrings((slp, word) => {
    const leaves = [...word].flatMap((name, i) => (ranks[name] === 0 ? [BigInt(i + 1)] : []));
    expect(new Set(occurringTerminals(slp).map(({ name }) => name))).toEqual(new Set(word));
    expect(countOccurrences(slp, isLeaf)).toBe(BigInt(leaves.length));
    expect([...leaves, 0].map((_, k) => select(slp, isLeaf, k + 1))).toEqual([
      ...leaves,
      undefined,
    ]);
    expect([...word].map((_, i) => symbolAt(slp, i + 1).name).join('')).toBe(word);
    expect(() => symbolAt(slp, word.length + 1)).toThrow(/out of range/);
  });
});

test('Lemma 4: substrings', () => {
  forStrings(
    (slp, word, i, j) => {
      const [from, to] = [1 + (i % (word.length + 1)), j % (word.length + 1)];
      expect(text(substring(slp, from, to))).toBe(word.slice(from - 1, to));
      expect(() => substring(slp, 1, word.length + 1)).toThrow(/out of range/);
    },
    fc.nat(),
    fc.nat(),
  );
});

test('a composition system with cuts of cuts', () => {
  const cut = (symbol, from, to) => ({ symbol, from, to });
  const rules = [
    [0, 1, 1],
    [2, 2, 0],
    [cut(3, 2, 6), 0],
    [cut(4, 3, 6), cut(4, 1, 1)],
  ];
  expect(text(compose(alphabetOf({ a: 0, b: 0 }), rules))).toBe('abbab');
  expect(() => compose(alphabetOf({ a: 0 }), [[cut(1, 1, 1)]])).toThrow(/earlier rule/);
});

test('reversal and homomorphisms', () => {
  forStrings((slp, word) => {
    expect(text(reverse(slp))).toBe([...word].reverse().join(''));
    const image = homomorphism(slp, alphabetOf({ x: 0, y: 0 }), ({ rank }) =>
      rank ? [[0, rank], 1] : [],
    );
    expect(text(image)).toBe(
      word.replace(/./g, (name) => (ranks[name] ? `${'x'.repeat(ranks[name])}y` : '')),
    );
  });
});

test('equality and longest common prefix, across alphabets', () => {
  const reordered = { b: 0, a: 0, t: 3, g: 1, f: 2 };
  forStrings(
    (slp, word, cut, tail) => {
      const other = word.slice(0, cut) + tail;
      let common = 0;
      while (common < word.length && word[common] === other[common]) common++;
      const otherSlp = oddSlp(treeOf(other, reordered), cut);
      expect(longestCommonPrefix(slp, otherSlp)).toBe(BigInt(common));
      expect(equal(slp, otherSlp)).toBe(word === other);
    },
    fc.nat(40),
    fc.constantFrom('', 'a', 'fab'),
  );
  expect(longestCommonPrefix(...witnessWords(2n ** 70n))).toBe(2n ** 70n);
});

describe('balancing', () => {
  const alphabet = alphabetOf({ a: 0, b: 0 });
  /** Each rule extends the one before it, on either side, by an earlier symbol. */
  const tallGrammars = fc
    .array(fc.tuple(fc.boolean(), fc.nat(12)), { minLength: 200, maxLength: 400 })
    .map((steps) => {
      const rules = steps.map(([isLeft, pick], i) => {
        const pair = [1 + i, Math.min(pick, 1 + i)];
        return isLeft ? pair.reverse() : pair;
      });
      return new Slp(alphabet, [...rules, rules.map((_, i) => 2 + i).filter((s) => s % 3 === 0)]);
    });

  test('keeps the value, in linear size and logarithmic height', () => {
    fc.assert(
      fc.property(tallGrammars, (slp) => {
        const balanced = balance(slp);
        expect(equal(balanced, slp)).toBe(true);
        expect(text(substring(balanced, 1, 2000))).toBe(text(substring(slp, 1, 2000)));
        expect(balanced.size).toBe(2 * balanced.ruleCount);
        expect(balanced.size).toBeLessThanOrEqual(5 * slp.size);
        expect(grammarHeight(balanced)).toBeLessThanOrEqual(4 * Math.log2(Number(length(slp))));
      }),
      { numRuns: 20 },
    );
  });

  test("lowers LZ78's grammar for a run", () => {
    const word = 'a'.repeat(100_000);
    const tall = lz78(treeOf(word, { a: 0 }));
    expect(grammarHeight(tall)).toBeGreaterThan(400);
    expect(grammarHeight(balance(tall))).toBeLessThan(3 * Math.log2(word.length));
    expect(text(balance(tall))).toBe(word);
  });
});

describe('Theorem 5', () => {
  test('c(w) counts the whole trees and the gaps', () => {
    forStrings((slp, word) => {
      let [trees, gaps] = [0, 0];
      for (const name of word) {
        gaps = Math.max(gaps, 1) + ranks[name] - 1;
        if (gaps === 0) trees++;
      }
      expect(treesAndGaps(slp)).toEqual({ trees: BigInt(trees), gaps: BigInt(gaps) });
      expect(isTree(slp)).toBe(trees === 1 && gaps === 0);
    });
    fc.assert(fc.property(grammarsBy(oddSlp), ({ grammar }) => isTree(grammar)));
  });

  test('Example 3', () => {
    expect(isTree(slpOf('ffaafffaaaa', ranks))).toBe(true);
    expect(treesAndGaps(slpOf('ffaafff', ranks))).toEqual({ trees: 0n, gaps: 4n });
    expect(treesAndGaps(slpOf('aafffa', ranks))).toEqual({ trees: 2n, gaps: 3n });
  });
});
