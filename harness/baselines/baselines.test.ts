import fc from 'fast-check';
import { generate } from '../../grammars/families/families.js';
import { expand } from '../../grammars/core/expand.js';
import { expectNavigation, rankedTrees } from '../../testing/trees.js';
import { ArrayIndex } from './arrays.js';
import { SuccinctIndex } from './succinct.js';

describe.each([ArrayIndex, SuccinctIndex])('%p', (Index) => {
  const check = (tree) => {
    const index = new Index(tree);
    expectNavigation(index, tree);
    expect([...index.symbols(0, index.length)]).toEqual([...tree.symbols]);
  };

  test('equals the naive answers on small trees', () => fc.assert(fc.property(rankedTrees, check)));

  test.each([
    ['random', 1500],
    ['comb', 22],
    ['star', 127],
    ['star', 700],
    ['binary', 9],
  ])('and across blocks, on %s %i', (family, n) => check(expand(generate(family, n))));
});
