import fc from 'fast-check';
import { balanceTslp } from '../../../harness/indexes/balance-tslp.js';
import { allGrammars, slpOf } from '../../../testing/grammars.js';
import { alphabetOf, expectNavigation } from '../../../testing/trees.js';
import { toTslp } from '../../convert/to-tslp.js';
import { expand } from '../../core/expand.js';
import { Slp, Tslp } from '../../core/grammar.js';
import { generate } from '../../families/families.js';
import { grammarHeight } from '../../toolbox/balance.js';
import { navigate, navigateExactly } from './navigate.js';

const ranks = { f: 2, a: 0 };

test('every query equals the naive answer', () => {
  fc.assert(
    fc.property(allGrammars(), ({ tree, grammar }) => expectNavigation(navigate(grammar), tree)),
    { numRuns: 300 },
  );
});

test('also on a grammar so tall that it is rebuilt', () => {
  const rules = Array.from({ length: 60 }, (_, i) => (i % 3 ? [0, 1 + i, 1] : [0, 1, 1 + i]));
  const slp = new Slp(alphabetOf(ranks), [...rules, [0, 0, 61, 40, 0, 59, 21]]);
  expectNavigation(navigateExactly(slp), expand(slp), BigInt);
});

test.each([
  ['a list', (below) => [0, 1, below]],
  ['a comb', (below) => [0, below, 1]],
])('and on %s, as a TSLP of a rule for each level', (_, level) => {
  const tall = (levels) =>
    new Tslp(
      alphabetOf(ranks),
      Array.from({ length: levels }, (_, i) => level(1 + i)),
    );
  expectNavigation(navigate(tall(80)), expand(tall(80)));
  expect(grammarHeight(balanceTslp(tall(5000)))).toBeLessThan(50);
});

test('Example 3: the children of node 5 are 6 and 11', () => {
  const tree = navigate(slpOf('ffaafffaaaa', ranks));
  expect([1, 2, 3].map((k) => tree.child(5, k))).toEqual([6, 11, undefined]);
});

test.each([40, 100])('answers are exact on the full binary tree of height %i', (height) => {
  const slp = generate('binary', height);
  const half = 2n ** BigInt(height);
  for (const tree of [navigateExactly(slp), navigateExactly(toTslp(slp))]) {
    expect(tree.length).toBe(2n * half - 1n);
    expect(tree.child(1n, 2n)).toBe(half + 1n);
    expect([tree.parent(half + 1n), tree.childRank(half + 1n)]).toEqual([1n, 2n]);
    expect(tree.subtreeSize(2n)).toBe(half - 1n);
    expect(tree.lca(half, half - 1n)).toBe(half - 2n);
    expect(tree.depth(tree.length)).toBe(BigInt(height));
  }
});

test('answers are exact on a comb of depth 2^100', () => {
  const p = 2n ** 50n;
  const spine = p * (p + 1n);
  const tree = navigateExactly(generate('comb', p));
  expect([tree.label(spine + 1n).name, tree.depth(spine + 1n)]).toEqual(['$', spine]);
  expect([tree.parent(tree.length - p), tree.depth(tree.length - p)]).toEqual([p + 1n, p + 1n]);
  expect(tree.lca(spine, tree.length - 7n)).toBe(8n);
});

test('bad arguments and bad grammars are named', () => {
  const tree = navigate(slpOf('faa', ranks));
  for (const node of [0, 4, 1.5, NaN]) {
    expect(() => tree.parent(node)).toThrow(`node ${node} is out of range (nodes are 1 to 3)`);
  }
  expect(() => tree.child(1, 0)).toThrow(/children count from 1/);
  expect(() => navigate(slpOf('fa', ranks))).toThrow(/derives no tree.* 1 gap/);
  expect(() => navigate(generate('binary', 60))).toThrow(/use navigateExactly/);
});
