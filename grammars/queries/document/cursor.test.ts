import fc from 'fast-check';
import { compress } from '../../../compressors/registry.js';
import { decode } from '../../../datasets/trees/decode.js';
import { encode } from '../../../datasets/trees/encodings.js';
import { compressedDocuments } from '../../../testing/documents.js';
import { expand } from '../../core/expand.js';
import { generate } from '../../families/families.js';
import { cursorOn, navigateDocument } from './navigate.js';

const sibling = (node, step) => node.parent.children[node.parent.children.indexOf(node) + step];
const MOVES = {
  firstChild: (node) => node.children[0],
  lastChild: (node) => node.children.at(-1),
  nextSibling: (node) => sibling(node, 1),
  prevSibling: (node) => sibling(node, -1),
  parent: (node) => node.parent,
  next: (node, nodes) => nodes[node.number + 1],
  prev: (node, nodes) => nodes[node.number - 1],
};
const moves = fc.array(
  fc.oneof(
    { weight: 15, arbitrary: fc.constantFrom(...Object.keys(MOVES)) },
    { weight: 1, arbitrary: fc.nat() },
  ),
  { minLength: 80, maxLength: 80 },
);

test.each(['fcns', 'lcps', 'arity'])('under %s, any moves end where they should', (encoding) => {
  fc.assert(
    fc.property(compressedDocuments(encoding), moves, ({ grammar, nodes }, moves) => {
      const cursor = cursorOn(grammar);
      const [seen, expected] = [[], []];
      let node = nodes[1];
      for (const move of moves) {
        const isJump = typeof move === 'number';
        const target = isJump ? nodes[1 + (move % (nodes.length - 1))] : MOVES[move](node, nodes);
        const hasMoved = isJump ? (cursor.moveTo(target.number) ?? true) : cursor[move]();
        if (target?.number > 0) node = target;
        seen.push([move, hasMoved, cursor.node, cursor.label, cursor.depth]);
        expected.push([move, node === target, node.number, node.name, node.depth]);
      }
      expect(seen).toEqual(expected);
    }),
  );
});

test.each(['repair', 'treerepair', 'lz78'])(
  '%s: two cursors pass large subtrees and many stretches',
  (name) => {
    const document = decode(expand(generate('random', 6000)));
    const grammar = compress(encode(document), name);
    const [walker, jumper, index] = [
      cursorOn(grammar),
      cursorOn(grammar),
      navigateDocument(grammar),
    ];
    const seen = [];
    do {
      jumper.moveTo(walker.node);
      seen.push([walker.label, walker.depth, jumper.nextSibling() ? jumper.node : undefined]);
    } while (walker.next());
    expect(seen).toEqual(
      Array.from(document.labels, (label, i) => [
        document.names[label],
        document.depths[i],
        index.nextSibling(i + 1),
      ]),
    );
  },
);

test.each([10 ** 15, 2 ** 53 - 2])('it moves about %i siblings', (count) => {
  const cursor = cursorOn(generate('star', count));
  expect([cursor.lastChild(), cursor.node, cursor.next()]).toEqual([true, count + 1, false]);
  expect([cursor.prevSibling(), cursor.node, cursor.label]).toEqual([true, count, 'a']);
  expect([cursor.parent(), cursor.node, cursor.parent()]).toEqual([true, 1, false]);
  expect(() => cursor.moveTo(0)).toThrow(/out of range/);
});
