import { rulesOf } from '../../testing/grammars.js';
import { treeOf } from '../../testing/trees.js';
import { lz78 } from './lz78.js';

test('the phrases are a, ab, abb, and then aba or an unfinished ab', () => {
  const ranks = { a: 0, b: 0 };
  const phrases = [[0], [2, 1], [3, 1]];
  expect(rulesOf(lz78(treeOf('aababbab', ranks)))).toEqual([...phrases, [2, 3, 4, 3]]);
  expect(rulesOf(lz78(treeOf('aababbaba', ranks)))).toEqual([...phrases, [3, 0], [2, 3, 4, 5]]);
});
