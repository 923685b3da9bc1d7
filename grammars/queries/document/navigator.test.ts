import fc from 'fast-check';
import { compressedDocuments } from '../../../testing/documents.js';
import { Slp } from '../../core/grammar.js';
import { generate } from '../../families/families.js';
import { navigateDocument } from './navigator.js';

test.each(['fcns', 'lcps', 'arity'])(
  'under %s, every answer is that of the document',
  (encoding) => {
    fc.assert(
      fc.property(compressedDocuments(encoding), ({ grammar, nodes }) => {
        const tree = navigateDocument(grammar);
        const elements = nodes.slice(1);
        expect(tree.length).toBe(elements.length);
        expect(
          elements.map(({ number: n }) => [
            tree.label(n),
            tree.depth(n),
            tree.firstChild(n),
            tree.nextSibling(n),
            tree.parent(n) ?? 0,
          ]),
        ).toEqual(
          elements.map((node) => [
            node.name,
            node.depth,
            node.children[0]?.number,
            node.parent.children.find(({ number }) => number > node.number)?.number,
            node.parent.number,
          ]),
        );
      }),
      { numRuns: 200 },
    );
  },
);

test('the last of 10^15 siblings knows its parent', () => {
  const tree = navigateDocument(generate('star', 10 ** 15));
  expect([tree.parent(tree.length), tree.nextSibling(10 ** 15), tree.depth(7)]).toEqual([
    1,
    10 ** 15 + 1,
    1,
  ]);
  expect(() => tree.label(0)).toThrow(/out of range/);
});

test('a deep document is expanded if the budget allows nothing else', () => {
  expect(navigateDocument(generate('comb', 20), { budget: 900 }).depth(421)).toBe(420);
  expect(() => navigateDocument(generate('comb', 20), { budget: 800 })).toThrow(
    /over the budget .* too deep/,
  );
});

test.each([
  [{ name: 'f', rank: 3 }, [0, 1, 1, 1], '"f" has rank 3'],
  [{ name: 'f', rank: 2 }, [0, 1, 1], 'goes on after the root'],
])('what is no lcps tree of a document is refused', (terminal, rule, message) => {
  const grammar = new Slp({ terminals: [terminal, { name: 'a', rank: 0 }], encoding: 'lcps' }, [
    rule,
  ]);
  expect(() => navigateDocument(grammar)).toThrow(message);
});
