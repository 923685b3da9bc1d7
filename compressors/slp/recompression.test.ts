import { treeOf } from '../../testing/trees.js';
import { compress } from '../registry.js';

test('takes logarithmic size on a Fibonacci word', () => {
  let [word, previous] = ['ab', 'a'];
  while (word.length < 100_000) [word, previous] = [word + previous, word];
  expect(compress(treeOf(word, { a: 0, b: 0 }), 'recompression').size).toBeLessThan(150);
});
