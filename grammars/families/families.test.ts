import { encode } from '../../datasets/trees/encodings.js';
import { parseTerm } from '../../datasets/term.js';
import { slpOf } from '../../testing/grammars.js';
import { fold, spell } from '../../testing/trees.js';
import { expand } from '../core/expand.js';
import { length } from '../core/lengths.js';
import { compress } from '../../compressors/registry.js';
import { isTree } from '../toolbox/tree-check.js';
import { FAMILIES, generate } from './families.js';
import { combTree, parenthesesTree, witnessWords } from './pairs.js';

const word = (bits) => slpOf(bits, { 0: 0, 1: 0 });
const text = (slp) => spell(expand(slp));
const termOf = (slp) =>
  fold(expand(slp), (name, below) => (below.length ? `${name}(${below})` : name));

test.each(Object.keys(FAMILIES))('%s gives trees', (family) => {
  for (let n = 1; n < 9; n++) expect(isTree(generate(family, n))).toBe(true);
  expect(() => generate(family, -1)).toThrow(/takes N from/);
});

test('the small members', () => {
  expect(termOf(generate('star', 3))).toBe('f(a,a,a)');
  expect(termOf(generate('binary', 2))).toBe('f(f(a,a),f(a,a))');
  expect(witnessWords(3).map(text)).toEqual(['100100100100', '100010001000']);
  expect(termOf(combTree(word('01'), word('10')))).toBe('f0(f1($,0),1)');
  expect(() => combTree(word('01'), word('1'))).toThrow(/equally long/);
});

test('random trees follow their seed', () => {
  expect(text(generate('random', 50, 7))).toBe(text(generate('random', 50, 7)));
  expect(text(generate('random', 50, 7))).not.toBe(text(generate('random', 50, 8)));
  expect(length(generate('random', 50))).toBe(101n);
});

test('a comb of more than 2^100 nodes has a small SLP', () => {
  const p = 2n ** 50n;
  expect(length(generate('comb', p))).toBe(2n * p * (p + 1n) + 1n);
  expect(generate('comb', p).size).toBeLessThan(1000);
});

test('the example in the proof of Theorem 9', () => {
  const tree = parenthesesTree(word('10100'), word('10010'));
  const squeeze = (spaced) => spaced.replaceAll(' ', '');
  expect(text(tree)).toBe(squeeze('f f faf f faf a faa a a faa a'));
  expect(spell(encode(parseTerm(termOf(tree)), 'bp')).replace(/[fa]/g, '(')).toBe(
    squeeze('( ( (()( ( (()( () (()()))) ()) ())) (()())) ())'),
  );
});

test('the separations of Theorems 7 and 9 show in measured sizes', () => {
  const size = (family, p, encoding, compressor) =>
    compress(encode(parseTerm(termOf(generate(family, p))), encoding), compressor).size;
  const growth = (family, ...how) => size(family, 32, ...how) / size(family, 8, ...how);
  expect(growth('comb', 'arity', 'repair')).toBeLessThan(1.8);
  expect(growth('comb', 'arity', 'treerepair')).toBeGreaterThan(2.3);
  expect(growth('parentheses', 'arity', 'repair')).toBeLessThan(1.8);
  expect(growth('parentheses', 'bp', 'repair')).toBeGreaterThan(2.3);
});

test('records show the greed of RePair, and contexts the strength of TSLPs', () => {
  const over = (family, slp) => {
    const tree = expand(generate(family, 10_000));
    return compress(tree, slp).size / compress(tree, 'treerepair').size;
  };
  expect(over('records', 'repair')).toBeGreaterThan(1.2);
  expect(over('records', 'repair-aligned')).toBeLessThan(1.03);
  expect(over('contexts', 'repair-opt')).toBeGreaterThan(1.6);
  expect(termOf(generate('contexts', 2))).toMatch(/^f(\d)\(f(\d)\(end,a\2\),a\1\)$/);
});
