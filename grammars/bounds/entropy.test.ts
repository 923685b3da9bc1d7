import fc from 'fast-check';
import { parseTerm } from '../../datasets/term.js';
import { encode } from '../../datasets/trees/encodings.js';
import { elementTrees, nodesOf } from '../../testing/trees.js';
import { EntropyCounter, treeEntropy } from './entropy.js';

/** The definition, with histories as strings. */
function naiveEntropy(tree, k) {
  const seen = [];
  const visit = ([node, ...siblings], history) => {
    seen.push([history.slice(history.length - k).join(), node?.name]);
    if (!node) return;
    visit(node.children, [...history, `${node.name} left`]);
    visit(siblings, [...history, `${node.name} right`]);
  };
  visit(nodesOf(encode(tree, 'arity')).slice(0, 1), Array(k).fill('nil'));
  return seen.reduce((bits, [history, name]) => {
    const alike = seen.filter(([other]) => other === history);
    return bits + Math.log2(alike.length / alike.filter(([, other]) => other === name).length);
  }, 0);
}

test('equals the definition, at its own order and at all lower ones', () => {
  fc.assert(
    fc.property(elementTrees, fc.nat(8), fc.nat(60), (tree, order, cut) => {
      expect(treeEntropy(tree, order)).toBeCloseTo(naiveEntropy(tree, order), 6);
      const counter = new EntropyCounter(order);
      counter.write(tree.labels.subarray(0, cut), tree.depths.subarray(0, cut));
      counter.write(tree.labels.subarray(cut), tree.depths.subarray(cut));
      expect(counter.finish()).toEqual(
        Array.from({ length: order + 1 }, (_, k) => expect.closeTo(naiveEntropy(tree, k), 6)),
      );
    }),
  );
});

test('two bits: after a, a sibling comes once and nil once', () => {
  expect(treeEntropy(parseTerm('r(a,a)'), 1)).toBe(2);
});

test.each([-1, 1.5, 65])('the order %d is refused', (k) => {
  expect(() => treeEntropy(parseTerm('a'), k)).toThrow(/whole number from 0 to 64/);
});
