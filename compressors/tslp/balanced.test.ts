import fc from 'fast-check';
import { rankedTrees, treeOf } from '../../testing/trees.js';
import { parseTerm } from '../../datasets/term.js';
import { encode } from '../../datasets/trees/encodings.js';
import { generate } from '../../grammars/families/families.js';
import { expand } from '../../grammars/core/expand.js';
import { grammarHeight } from '../../grammars/toolbox/balance.js';
import { topDag, topDagNodes } from './top-dag.js';
import { treeBisection } from './tree-bisection.js';

const ranks = { f: 2, g: 1, a: 0 };

test('tree bisection keeps ranks below 4', () => {
  fc.assert(
    fc.property(rankedTrees, (tree) => {
      const { ranks, terminalCount } = treeBisection(tree);
      expect(Math.max(...ranks.slice(terminalCount))).toBeLessThanOrEqual(3);
    }),
  );
});

test.each([treeBisection, topDag])(
  '%p has logarithmic height, and size o(n) on random trees',
  (make) => {
    const random = (n) => expand(generate('random', n));
    for (const tree of [random(20_000), expand(generate('comb', 100))]) {
      expect(grammarHeight(make(tree))).toBeLessThan(4 * Math.log2(tree.symbols.length));
    }
    expect(make(random(50_000)).size / 50_000).toBeLessThan(0.8 * (make(random(500)).size / 500));
  },
);

test('the top DAG of a path of 2^k nodes, and of f(a,a)', () => {
  // The edges g and a, the paths g^2 to g^512, and those of 2 to 1024 nodes that end in a.
  expect(topDagNodes(treeOf(`${'g'.repeat(1023)}a`, ranks))).toBe(2 + 9 + 10);
  // The edges f and a, the row aa, and the whole.
  expect(topDagNodes(treeOf('faa', ranks))).toBe(4);
});

test('an edge of a top DAG does not tell how many children its node has', () => {
  // The edge a, the row of a leaf and a node that goes on, that row with its child, and the whole.
  expect(topDagNodes(encode(parseTerm('a(a,a(a))'), 'arity'))).toBe(4);
});
