/** Trees that fill many chunks, against plain arrays. */
import fc from 'fast-check';
import { compress } from '../../../compressors/registry.js';
import { encode } from '../../../datasets/trees/encodings.js';
import { ArrayIndex } from '../../../harness/indexes/arrays.js';
import { balanceTslp } from '../../../harness/indexes/balance-tslp.js';
import { TslpIndex } from '../../../harness/indexes/tslp-index.js';
import { seededRandom } from '../../../support/random.js';
import { oddSlp } from '../../../testing/grammars.js';
import { formsOf } from '../../convert/forms.js';
import { RuleWriter, Slp } from '../../core/grammar.js';
import { grammarHeight, isTall } from '../../toolbox/balance.js';
import { withShortRules } from '../../toolbox/short-rules.js';
import { cursorOn, navigate, navigateDocument } from '../document/navigate.js';

/** How many levels a node climbs from being the first child of the one before it. */
const SHAPES = {
  deep: (random) => (random(40) === 0 ? random(60) : random(5) >> 2),
  wide: (random) => 1 + (random(3) === 0 ? 1 : -(random(4) === 0)),
  bushy: (random) => random(3),
};

/** Pieces of it repeat, so that there are rules. */
function documentOf(shape, seed) {
  const random = seededRandom(seed);
  const steps = [];
  while (steps.length < 900) {
    const from = random(steps.length + 1);
    const piece = random(3) === 0 ? steps.slice(from, from + random(30)) : [];
    steps.push(...piece, [random(3), SHAPES[shape](random)]);
  }
  let depth = 0;
  return {
    names: ['a', 'b', 'c'],
    labels: Int32Array.from(steps, ([label]) => label),
    depths: Int32Array.from(steps, ([, up], i) => i && (depth = Math.max(1, depth + 1 - up))),
  };
}

/** Each rule adds one symbol to the one before, on the left or on the right, and is used again. */
function tallSlp({ alphabet, symbols }) {
  const writer = new RuleWriter(alphabet);
  let [from, to] = [symbols.length >> 1, (symbols.length >> 1) + 1];
  let middle = symbols[from];
  while (to - from < symbols.length) {
    const isLeft = from > 0 && (to === symbols.length || (to - from) % 3 === 0);
    middle = isLeft ? writer.pair(symbols[--from], middle) : writer.pair(middle, symbols[to++]);
  }
  return new Slp(alphabet, writer.finish());
}

const MAKERS = [
  oddSlp,
  tallSlp,
  ...['repair', 'lz78', 'treerepair', 'dag'].map((name) => (tree) => compress(tree, name)),
];

const check = (shape, property) =>
  MAKERS.forEach((make) =>
    fc.assert(
      fc.property(fc.nat(), (seed) => property(documentOf(shape, seed), make, seed)),
      { numRuns: 2 },
    ),
  );

const everyNode = ({ length }, ask) => Array.from({ length }, (_, i) => ask(i + 1)).join('\n');

function answersOf(index, seed) {
  const random = seededRandom(seed);
  return everyNode(index, (node) => {
    const { name, rank } = index.label(node);
    return [
      [name, index.parent(node), index.childRank(node), index.subtreeSize(node), index.depth(node)],
      [1, 1 + random(rank + 1), rank + 1].map((k) => index.child(node, k)),
      [9, 900].map((reach) => index.lca(Math.max(1, node - random(reach)), node)),
    ];
  });
}

describe.each(Object.keys(SHAPES))('on %s documents', (shape) => {
  test.each(['fcns', 'arity'])('both indexes answer as arrays do under %s', (encoding) =>
    check(shape, (document, make, seed) => {
      const tree = encode(document, encoding);
      const [grammar, expected] = [make(tree, seed), answersOf(new ArrayIndex(tree), seed)];
      expect(answersOf(navigate(grammar, { encoded: true }), seed)).toBe(expected);
      const own = new ArrayIndex(encode(document, 'arity'));
      expect(answersOf(navigate(grammar), seed)).toBe(answersOf(own, seed));
      const tslp = formsOf(grammar).tslp();
      expect(answersOf(new TslpIndex(balanceTslp(tslp) ?? tslp), seed)).toBe(expected);
    }),
  );

  test('every move from every node ends where arrays say', () =>
    check(shape, (document, make, seed) => {
      const grammar = make(encode(document), seed);
      const arrays = new ArrayIndex(encode(document, 'arity'));
      const [cursor, tree] = [cursorOn(grammar, { budget: 1 }), navigateDocument(grammar)];
      const moves = ['parent', 'firstChild', 'lastChild', 'prevSibling', 'nextSibling', 'next'];
      const after = (node, move) => (cursor.moveTo(node), cursor[move]() ? cursor.node : undefined);
      expect(
        everyNode(tree, (node) => [
          [tree.label(node), tree.depth(node), tree.parent(node), tree.nextSibling(node)],
          [...moves.map((move) => after(node, move)), cursor.depth],
        ]),
      ).toBe(
        everyNode(arrays, (node) => {
          const [{ name, rank }, parent] = [arrays.label(node), arrays.parent(node)];
          const child = (above, k) => (above && k > 0 ? arrays.child(above, k) : undefined);
          const [prev, next] = [-1, 1].map((step) => child(parent, arrays.childRank(node) + step));
          const following = node < arrays.length ? node + 1 : undefined;
          return [
            [name, arrays.depth(node), parent, next],
            [parent, child(node, 1), child(node, rank), prev, next, following],
            arrays.depth(following ?? node),
          ];
        }),
      );
    }));
});

test('a tall grammar gets short rules and a logarithmic height', () => {
  const chain = Array.from({ length: 3000 }, (_, i) => [i, 0, 0]);
  const alphabet = { terminals: [{ name: 'a', rank: 1 }] };
  const slp = new Slp(alphabet, [...chain, chain.map((_, i) => 1 + i)]);
  const short = withShortRules(slp, 8);
  expect([isTall(slp), grammarHeight(short) < 50]).toEqual([true, true]);
  const lengths = short.offsets.slice(1, -1).map((end, rule) => end - short.offsets[rule]);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(8);
});

// Each leaf `x` of a small document becomes a path of 2^34 nodes, so arrays still know the answers.
test.each([2 ** 26, 2 ** 34])('fields hold paths of %i nodes', (stretch) => {
  const document = documentOf('bushy', 1);
  const small = encode(document);
  const terminals = [...small.alphabet.terminals, { name: 'x', rank: 1, role: 'child' }];
  const writer = new RuleWriter({ terminals, encoding: 'fcns' });
  const path = writer.power(terminals.length - 1, BigInt(stretch));
  const isStretched = (node) => terminals[small.symbols[node - 1]].rank === 0;
  const images = terminals.map(({ rank }, symbol) => (rank ? symbol : writer.pair(path, symbol)));
  writer.include(compress(small, 'repair'), images);
  const grammar = new Slp(writer.alphabet, writer.finish());
  const [fcns, own] = [small, encode(document, 'arity')].map((tree) => new ArrayIndex(tree));
  const tops = [undefined, 1];
  for (let node = 1; node <= fcns.length; node++) {
    tops.push(tops[node] + 1 + stretch * isStretched(node));
  }
  const [tree, moves] = [navigate(grammar, { encoded: true }), navigateDocument(grammar)];
  expect(
    everyNode(fcns, (node) => {
      const [top, bottom] = [tops[node], tops[node + 1] - 1];
      return [
        [
          tree.parent(top),
          tree.subtreeSize(top),
          tree.depth(bottom),
          tree.lca(bottom, tree.length),
        ],
        [moves.parent(top), moves.depth(bottom), moves.nextSibling(top)],
      ];
    }),
  ).toBe(
    everyNode(fcns, (node) => {
      const below = stretch * isStretched(node);
      const common = tops[fcns.lca(node, fcns.length)] + (node === fcns.length ? below : 0);
      const size = tops[node + fcns.subtreeSize(node)] - tops[node];
      const next = node > 1 ? own.child(own.parent(node), own.childRank(node) + 1) : undefined;
      return [
        [tops[fcns.parent(node)], size, fcns.depth(node) + below, common],
        [tops[own.parent(node)], own.depth(node) + below, tops[next]],
      ];
    }),
  );
});
