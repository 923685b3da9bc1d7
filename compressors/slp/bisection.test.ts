import fc from 'fast-check';
import { rankedTrees, spell } from '../../testing/trees.js';
import { bisection } from './bisection.js';

test('has a rule for each distinct factor of the top-down splitting', () => {
  fc.assert(
    fc.property(rankedTrees, (tree) => {
      const factors = new Set();
      const split = (text) => {
        if (text.length < 2) return;
        factors.add(text);
        const half = 2 ** (Math.ceil(Math.log2(text.length)) - 1);
        split(text.slice(0, half));
        split(text.slice(half));
      };
      split(spell(tree));
      expect(bisection(tree).ruleCount).toBe(Math.max(1, factors.size));
    }),
  );
});
