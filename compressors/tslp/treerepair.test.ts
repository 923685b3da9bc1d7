import fc from 'fast-check';
import { rulesOf } from '../../testing/grammars.js';
import { nodesOf, rankedTrees, treeOf } from '../../testing/trees.js';
import { treeRepair } from './treerepair.js';

const preorder = (node) => [node, ...node.children.flatMap(preorder)];

/** The upper nodes of a largest set of disjoint occurrences, chosen from the root down. */
function occurrences(nodes, [upper, slot, lower]) {
  const used = new Set();
  return nodes.filter((node) => {
    const child = node.children[slot];
    return node.symbol === upper && child.symbol === lower && !used.has(node) && used.add(child);
  });
}

function topCount(nodes, maxRank) {
  const digrams = nodes.flatMap(({ symbol, children }) =>
    children.flatMap((child, slot) =>
      children.length + child.children.length - 1 <= maxRank ? [[symbol, slot, child.symbol]] : [],
    ),
  );
  const distinct = new Map(digrams.map((digram) => [`${digram}`, digram])).values();
  return Math.max(0, ...[...distinct].map((digram) => occurrences(nodes, digram).length));
}

test('each rule is a most frequent digram within the rank, and none is left', () => {
  fc.assert(
    fc.property(rankedTrees, fc.nat(6), (tree, maxRank) => {
      const grammar = treeRepair(tree, maxRank);
      const rules = rulesOf(grammar);
      const start = rules.pop();
      const [root] = nodesOf(tree);
      rules.forEach(([upper, ...below], rule) => {
        const symbol = grammar.terminalCount + rule;
        const slot = below.findIndex((s) => s !== -1);
        const found = occurrences(preorder(root), [upper, slot, below[slot]]);
        expect(found).toHaveLength(Math.max(2, topCount(preorder(root), maxRank)));
        expect(grammar.ranks[symbol]).toBeLessThanOrEqual(maxRank);
        for (const node of found) {
          node.symbol = symbol;
          node.children.splice(slot, 1, ...node.children[slot].children);
        }
      });
      expect(start).toEqual(preorder(root).map((node) => node.symbol));
      expect(topCount(preorder(root), maxRank)).toBeLessThan(2);
    }),
    { numRuns: 300 },
  );
});

test('a long list of equal records takes logarithmic size', () => {
  const list = treeOf(`${'fga'.repeat(4096)}a`, { f: 2, g: 1, a: 0 });
  expect(treeRepair(list).size).toBeLessThanOrEqual(2 * 2 + 2 * 12 + 1);
});
