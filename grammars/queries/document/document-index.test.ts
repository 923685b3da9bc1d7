import fc from 'fast-check';
import { compress } from '../../../compressors/registry.js';
import { decode } from '../../../datasets/trees/decode.js';
import { encode } from '../../../datasets/trees/encodings.js';
import { compressedDocuments } from '../../../testing/documents.js';
import { expand } from '../../core/expand.js';
import { Slp } from '../../core/grammar.js';
import { generate } from '../../families/families.js';
import { cursorOn, navigateDocument } from './navigate.js';
import { pathOf } from './paths.js';

test.each(['fcns', 'lcps', 'arity', 'bp'])(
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
  const cursor = cursorOn(generate('comb', 20), { budget: 900 });
  cursor.moveTo(421);
  expect(cursor.depth).toBe(420);
  expect(() => cursorOn(generate('comb', 20), { budget: 800 })).toThrow(
    /over the budget of 800 steps: making a TSLP of the document takes 841 steps/,
  );
});

test.each([
  ['arity', generate('comb', 9)],
  ['lcps', compress(encode(decode(expand(generate('random', 3000))), 'lcps'), 'repair')],
])('under %s, the budget that a refusal names is the least that will do', (_, grammar) => {
  const needed = (budget) => {
    try {
      return cursorOn(grammar, { budget }) && 'nothing more';
    } catch (error) {
      return error.needed;
    }
  };
  const least = needed(1);
  expect([needed(least - 1), needed(least)]).toEqual([least, 'nothing more']);
});

test('what no budget makes possible is refused before it is begun', () => {
  expect(() => pathOf(generate('comb', 2 ** 50), 1, { budget: Infinity })).toThrow(
    /^the document is too deep .* would take about \d\.\de3\d steps, and unpacking it about 2\.5e30/,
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
