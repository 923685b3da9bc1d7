import fc from 'fast-check';
import { compress } from '../../../compressors/registry.js';
import { parseTerm } from '../../../datasets/term.js';
import { encode } from '../../../datasets/trees/encodings.js';
import { COMPLETE } from '../../../datasets/trees/provenance.js';
import { compressedDocuments } from '../../../testing/documents.js';
import { generate } from '../../families/families.js';
import { pathOf } from '../document/paths.js';
import { selectXPath } from './xpath.js';

function naivePath(node) {
  if (!node.parent) return '';
  const k = 1 + node.parent.children.filter(({ name }) => name === node.name).indexOf(node);
  const before = node.parent.children[node.parent.children.indexOf(node) - 1];
  if (node.name === '#text' && k > 1 && /^\w/.test(before.name)) {
    return `${naivePath(before)}/following-sibling::text()[normalize-space()][1]`;
  }
  const test = node.name === '#text' ? 'text()[normalize-space()]' : node.name;
  return `${naivePath(node.parent)}/${test}${node.name === '@x' ? '' : `[${k}]`}`;
}

test.each(['fcns', 'lcps', 'arity', 'bp'])(
  'under %s, a path selects its node, in any order',
  (encoding) => {
    fc.assert(
      fc.property(
        compressedDocuments(encoding),
        fc.array(fc.nat()),
        ({ grammar, nodes }, picks) => {
          const picked = picks.map((pick) => nodes[pick % nodes.length]);
          const asked = [...picked, ...nodes, ...nodes.toReversed()];
          expect(asked.map(({ number }) => pathOf(grammar, number))).toEqual(
            asked.map((node) => naivePath(node) || '/'),
          );
          for (const { number } of picked) {
            expect([...selectXPath(grammar, pathOf(grammar, number))]).toEqual([BigInt(number)]);
          }
        },
      ),
      { numRuns: 60 },
    );
  },
);

test.each([
  [
    'r("p:a"("@p:b","@c"),"PRP$")',
    'plain',
    [
      '/r[1]',
      "/r[1]/*[name()='p:a'][1]",
      "/r[1]/*[name()='p:a'][1]/@*[name()='p:b']",
      "/r[1]/*[name()='p:a'][1]/@c",
      '/r[1]/PRP_x0024_[1]',
    ],
  ],
  [
    'r("@c",a)',
    'local',
    ["/*[local-name()='r'][1]", "/*[local-name()='r'][1]/@*[local-name()='c'][1]"],
  ],
  ['r("@c","@xmlns")', 'default-namespace', ["/*[name()='r'][1]", "/*[name()='r'][1]/@c"]],
])('in %s, names are written so that other tools take them as we do', (term, naming, paths) => {
  const provenance = { ...COMPLETE, naming };
  const grammar = compress(encode({ ...parseTerm(term), provenance }), 'repair');
  expect(paths.map((_, i) => pathOf(grammar, i + 1))).toEqual(paths);
  expect(paths.map((path) => [...selectXPath(grammar, path)])).toEqual(
    paths.map((_, i) => [BigInt(i + 1)]),
  );
});

test('nothing is expanded', () => {
  expect(pathOf(generate('star', 10 ** 15), 10 ** 15)).toMatch(
    /^\/\w+\[1\]\/a\[999999999999999\]$/,
  );
  expect(pathOf(generate('binary', 100), 2n ** 101n - 1n)).toBe(`/f[1]${'/f[2]'.repeat(99)}/a[2]`);
});
