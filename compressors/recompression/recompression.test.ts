import fc from 'fast-check';
import { rankedTrees, treeOf } from '../../testing/trees.js';
import { compress } from '../registry.js';
import { ttog } from './ttog.js';

let [word, previous] = ['ab', 'a'];
while (word.length < 100_000) [word, previous] = [word + previous, word];

test('recompression takes logarithmic size on a Fibonacci word', () => {
  expect(compress(treeOf(word, { a: 0, b: 0 }), 'recompression').size).toBeLessThan(150);
});

test.each([
  ['a Fibonacci path', `${word}c`, { a: 1, b: 1, c: 0 }],
  ['a Fibonacci list', `${word.replaceAll(/./g, 'f$&')}a`, { f: 2, a: 0, b: 0 }],
  ['a comb', 'f'.repeat(2 ** 16) + 'a'.repeat(2 ** 16 + 1), { f: 2, a: 0 }],
])('so does ttog on %s', (_, traversal, ranks) => {
  expect(compress(treeOf(traversal, ranks), 'ttog').size).toBeLessThan(150);
});

test('no rule of ttog has more parameters than a terminal has children', () => {
  fc.assert(
    fc.property(rankedTrees, (tree) => {
      const { symbols, offsets, ruleCount } = ttog(tree);
      const most = Math.max(1, ...tree.alphabet.terminals.map(({ rank }) => rank));
      for (let rule = 0; rule < ruleCount; rule++) {
        const own = symbols.subarray(offsets[rule], offsets[rule + 1]);
        expect(own.filter((symbol) => symbol < 0).length).toBeLessThanOrEqual(most);
      }
    }),
  );
});
