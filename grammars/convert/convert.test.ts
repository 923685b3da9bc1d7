import fc from 'fast-check';
import {
  allGrammars,
  grammarsBy,
  naiveValue,
  oddSlp,
  oddTslp,
  slpOf,
} from '../../testing/grammars.js';
import { alphabetOf, fold, spell } from '../../testing/trees.js';
import { generate } from '../families/families.js';
import { expand } from '../core/expand.js';
import { Tslp } from '../core/grammar.js';
import { length } from '../core/lengths.js';
import { toDfuds } from './dfuds.js';
import { toMonadic } from './monadic.js';
import { toSlp } from './to-slp.js';
import { toTslp } from './to-tslp.js';

const maxRank = ({ alphabet }) => Math.max(...alphabet.terminals.map(({ rank }) => rank));

test('TSLP to SLP, within O(m · r)', () => {
  fc.assert(
    fc.property(grammarsBy(oddTslp), ({ tree, grammar }) => {
      expect(naiveValue(toSlp(grammar))).toEqual([...tree.symbols]);
      expect(toSlp(grammar).size).toBeLessThanOrEqual((maxRank(tree) + 2) * grammar.size);
    }),
  );
});

test('TSLP to SLP keeps its bound when parameters outnumber nodes', () => {
  // Rule k puts one more f above rule k − 1, and has k + 2 parameters.
  const rules = Array.from({ length: 60 }, (_, k) => [
    0,
    ...(k ? [1 + k] : []),
    ...Array(k + 2).fill(-1),
  ]);
  const uses = rules.flatMap((_, k) => [0, 2 + k, ...Array(k + 2).fill(1)]);
  const tslp = new Tslp(alphabetOf({ f: 2, a: 0 }), [...rules, [...uses, 1]]);
  expect(naiveValue(toSlp(tslp))).toEqual(naiveValue(tslp));
  expect(toSlp(tslp).size).toBeLessThanOrEqual(4 * tslp.size);
});

test('TSLP to monadic TSLP, within O(m · r)', () => {
  fc.assert(
    fc.property(grammarsBy(oddTslp), ({ tree, grammar }) => {
      const monadic = toMonadic(grammar);
      expect(naiveValue(monadic)).toEqual([...tree.symbols]);
      expect(Math.max(...monadic.ranks.slice(monadic.terminalCount))).toBeLessThanOrEqual(1);
      expect(monadic.size).toBeLessThanOrEqual((maxRank(tree) + 2) * grammar.size);
    }),
  );
});

test('Theorem 8: SLP to TSLP, within O(m · h · r)', () => {
  fc.assert(
    fc.property(grammarsBy(oddSlp), ({ tree, grammar }) => {
      const height = fold(tree, (_, below) => Math.max(-1, ...below) + 1);
      expect(naiveValue(toTslp(grammar))).toEqual([...tree.symbols]);
      expect(toTslp(grammar).size).toBeLessThanOrEqual(grammar.size * (height * maxRank(tree) + 2));
    }),
  );
});

test('Theorem 8 takes a huge low tree, and refuses a huge comb', () => {
  expect(length(toTslp(generate('binary', 100)))).toBe(2n ** 101n - 1n);
  expect(() => toTslp(generate('comb', 2n ** 50n))).toThrow(/over the limit/);
  expect(() => toTslp(slpOf('fa', { f: 2, a: 0 }))).toThrow(/derives no tree/);
});

test('DFUDS, and the example in the proof of Theorem 10', () => {
  const example = slpOf('gfaaaha', { g: 3, f: 2, h: 1, a: 0 });
  expect(spell(expand(toDfuds(example)))).toBe('( ((() (() ) ) ) () )'.replaceAll(' ', ''));
  fc.assert(
    fc.property(allGrammars(), ({ tree, grammar }) => {
      const degrees = fold(tree, (_, below) => `${'('.repeat(below.length)})${below.join('')}`);
      expect(spell(expand(toDfuds(grammar)))).toBe(`(${degrees}`);
    }),
  );
});
