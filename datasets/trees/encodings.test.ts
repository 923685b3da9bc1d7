import fc from 'fast-check';
import { elementTrees, termOf } from '../../testing/trees.js';
import { mirror } from './element-tree.js';
import { shapeOf } from './shape.js';
import { encode } from './encodings.js';

const written = ({ alphabet, symbols }) => [...symbols].map((symbol) => alphabet.terminals[symbol]);

function nested({ names, labels, depths }) {
  const path = [];
  labels.forEach((label, node) => {
    path[depths[node]] = { name: names[label], children: [] };
    path[depths[node] - 1]?.children.push(path[depths[node]]);
  });
  return path[0];
}

function binary([node, ...siblings], order) {
  if (!node) return [];
  const [child, sibling] = [binary(order(node.children), order), binary(siblings, order)];
  const rank = Math.sign(child.length) + Math.sign(sibling.length);
  const role = rank !== 1 ? undefined : child.length ? 'child' : 'sibling';
  return [{ name: node.name, rank, role }, ...child, ...sibling];
}

const definitions = {
  fcns: (root) => binary([root], (children) => children),
  lcps: (root) => binary([root], (children) => children.toReversed()),
  arity: ({ name, children }) => [
    { name, rank: children.length },
    ...children.flatMap(definitions.arity),
  ],
  bp: ({ name, children }) => [
    { name, rank: 0, role: 'open' },
    ...children.flatMap(definitions.bp),
    { name: ')', rank: 0, role: 'close' },
  ],
};

test.each(Object.keys(definitions))('%s follows its definition', (encoding) => {
  fc.assert(
    fc.property(elementTrees, (tree) => {
      expect(written(encode(tree, encoding))).toEqual(definitions[encoding](nested(tree)));
    }),
  );
});

test('shape and mirror of r(a(b),b)', () => {
  const tree = {
    names: ['r', 'a', 'b'],
    labels: Int32Array.of(0, 1, 2, 2),
    depths: Int32Array.of(0, 1, 2, 1),
  };
  expect(shapeOf(tree)).toEqual({
    elements: 4,
    labels: 3,
    height: 2,
    maxChildren: 2,
    meanDepth: 1,
  });
  expect(termOf(mirror(tree))).toBe('r(b,a(b))');
});

test.each([
  [[], [], /a root at depth 0/],
  [[0, 0], [0], /a depth for each label/],
  [[0, 1], [0, 1], /node 2 has the label 1, which has no name/],
  [[0, 0], [0, 0], /node 2 has no parent/],
  [[0, 0], [0, 2], /node 2 has no parent at depth 1/],
])('the labels %j at the depths %j are no tree', (labels, depths, message) => {
  const tree = { names: ['a'], labels: Int32Array.from(labels), depths: Int32Array.from(depths) };
  expect(() => encode(tree)).toThrow(message);
});
