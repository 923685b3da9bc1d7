import fc from 'fast-check';
import { nodesOf, rankedTrees } from '../../testing/trees.js';
import { prune } from '../../grammars/core/prune.js';
import { dag } from './dag.js';

test('has a rule for each distinct inner subtree, and keeps its edge count when pruned', () => {
  const text = (node) => node.name + node.children.map(text).join('');
  fc.assert(
    fc.property(rankedTrees, (tree) => {
      const ranks = new Map(nodesOf(tree).map((node) => [text(node), node.children.length]));
      expect(dag(tree).ruleCount - 1).toBe([...ranks.values()].filter((rank) => rank > 0).length);
      expect(prune(dag(tree)).edges).toBe([...ranks.values()].reduce((a, b) => a + b));
    }),
  );
});
