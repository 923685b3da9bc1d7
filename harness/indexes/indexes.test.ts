import fc from 'fast-check';
import { expand } from '../../grammars/core/expand.js';
import { generate } from '../../grammars/families/families.js';
import { seededRandom } from '../../support/random.js';
import { expectNavigation, rankedTrees } from '../../testing/trees.js';
import { ArrayIndex } from './arrays.js';
import { SuccinctIndex } from './succinct.js';

describe.each([ArrayIndex, SuccinctIndex])('%p', (Index) => {
  const check = (tree) => {
    const index = new Index(tree);
    expectNavigation(index, tree);
    expect([...index.symbols(0, index.length)]).toEqual([...tree.symbols]);
    const walker = index.walkers()();
    const random = seededRandom(index.length);
    const [seen, expected] = [[], []];
    for (let node = 1; seen.length < 300;) {
      const move = ['firstChild', 'nextSibling', 'parent'][random(5) >> 1];
      const [parent, child] = [index.parent(node), index.child(node, 1)];
      const sibling = parent && index.child(parent, index.childRank(node) + 1);
      const target = { firstChild: child, nextSibling: sibling, parent }[move];
      node = target ?? node;
      seen.push([walker[move](), walker.node, walker.label]);
      expected.push([target !== undefined, node, index.label(node).name]);
    }
    expect(seen).toEqual(expected);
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
