/** Every query of the library against a tree of objects, for both families and every encoding. */
import fc from 'fast-check';
import { ENCODING_NAMES, isRanked } from '../../datasets/trees/ranked-tree.js';
import * as library from '../../index.js';
import { oddSlp, oddTslp } from '../../testing/grammars.js';
import {
  elementTrees,
  expectNavigation,
  fold,
  nodesOf,
  termOf,
  treesOver,
} from '../../testing/trees.js';
import { RuleWriter } from '../core/grammar.js';

const { compress, decode, encode, evaluate, height, matches, navigate, strahler } = library;

const named = (label) => (tree) => compress(tree, label);
const makersFor = (encoding) => [
  oddSlp,
  named('repair'),
  ...(isRanked(encoding) ? [oddTslp, named('treerepair'), named('tree-bisection')] : []),
];

const largest = (values) => values.reduce((a, b) => (a > b ? a : b));
const sum = (values) => values.reduce((a, b) => a + b);
const naiveHeight = (tree) => fold(tree, (_, below) => largest([-1n, ...below]) + 1n);
const naiveStrahler = (tree) =>
  fold(tree, (_, below) => {
    const most = largest([0, ...below]);
    return below.filter((value) => value === most).length > 1 ? most + 1 : most;
  });
const write = (name, below) => (below.length > 0 ? `${name}(${below.join()})` : name);
const TERM = {
  operation:
    ({ name, rank }) =>
    (below) =>
      write(`${name}/${rank}`, below),
};
const naiveTerm = (tree) => fold(tree, (name, below) => write(`${name}/${below.length}`, below));

describe.each(ENCODING_NAMES)('under %s', (encoding) => {
  const check = (documents, property, numRuns = 40) =>
    fc.assert(
      fc.property(
        documents,
        fc.constantFrom(...makersFor(encoding)),
        fc.nat(),
        (document, make, seed) =>
          property(make(encode(document, encoding), seed), encode(document, 'arity'), seed),
      ),
      { numRuns },
    );
  const expressions = (ranks) => treesOver(ranks).map(decode);

  test('the queries about nodes are about the document', () =>
    check(elementTrees, (grammar, tree) => {
      expectNavigation(navigate(grammar), tree);
      expectNavigation(library.navigateExactly(grammar), tree, BigInt);
    }));

  test('so are height, strahler and evaluate, by every method', () =>
    check(
      elementTrees,
      (grammar, tree) => {
        for (const method of [undefined, 'stream', 'caterpillars', 'tslp']) {
          expect([height(grammar, { method }), strahler(grammar, { method })]).toEqual([
            naiveHeight(tree),
            naiveStrahler(tree),
          ]);
        }
        expect(evaluate(grammar, TERM)).toBe(naiveTerm(tree));
      },
      100,
    ));

  test('so are match and automaton', () =>
    check(elementTrees, (grammar, tree) => {
      const nodes = nodesOf(tree);
      const has = (name, ...children) =>
        nodes.some(
          (node) =>
            node.name === name &&
            node.children.length === children.length &&
            children.every((leaf, k) => leaf === '_' || termOfNode(node.children[k]) === leaf),
        );
      const termOfNode = (node) => write(node.name, node.children.map(termOfNode));
      for (const [name, ...children] of ['a', 'a_', 'b__', 'ca', 'a_b', 'r___', 'rab']) {
        expect(matches(grammar, write(name, children))).toBe(has(name, ...children));
      }
      const transitions = [...'rabc'].flatMap((symbol) =>
        [0, 1, 2, 3].map((rank) => ({ symbol, children: Array(rank).fill('q'), state: 'q' })),
      );
      expect(library.accepts(grammar, { transitions, final: ['q'] })).toBe(
        nodes.every(({ children }) => children.length <= 3),
      );
    }));

  test('so are the expressions', () => {
    check(expressions({ and: 3, or: 2, 0: 0, 1: 0 }), (grammar, tree) => {
      const value = fold(
        tree,
        (name, below) =>
          ({ and: below.every(Boolean), or: below.some(Boolean) })[name] ?? name === '1',
      );
      expect(library.evaluateBoolean(grammar)).toBe(value);
      const lattice = { elements: ['0', '1'], order: [['0', '1']] };
      expect(library.evaluateLattice(grammar, lattice)).toBe(`${Number(value)}`);
    });
    check(expressions({ max: 3, '+': 2, '-4': 0, 7: 0 }), (grammar, tree) =>
      expect(library.maxPlus(grammar)).toBe(
        fold(tree, (name, below) => ({ max: largest, '+': sum })[name]?.(below) ?? BigInt(name)),
      ),
    );
    check(expressions({ '+': 3, '*': 2, '-2': 0, 3: 0 }), (grammar, tree) => {
      const product = ([a, b]) => a * b;
      const value = fold(
        tree,
        (name, below) => ({ '+': sum, '*': product })[name]?.(below) ?? BigInt(name),
      );
      expect([
        library.plusTimes(grammar),
        library.plusTimesSign(grammar),
        library.plusTimesBit(grammar, 1),
      ]).toEqual([value, Math.sign(Number(value)), Number((value >> 1n) & 1n)]);
    });
  });

  test('with { encoded: true }, they are about the encoded tree', () =>
    check(elementTrees, (grammar) => {
      const [tree, options] = [library.expand(grammar), { encoded: true }];
      if (!isRanked(encoding)) {
        expect(() => height(grammar, options)).toThrow(/no ranked traversal/);
        return;
      }
      expectNavigation(navigate(grammar, options), tree);
      expect([
        height(grammar, options),
        strahler(grammar, options),
        evaluate(grammar, TERM, options),
      ]).toEqual([naiveHeight(tree), naiveStrahler(tree), naiveTerm(tree)]);
    }));
});

/** A root with so many children `item(id)`, and then `last`. */
function list(items) {
  const { alphabet } = encode(library.parseTerm('list(item(id),last)'));
  const writer = new RuleWriter(alphabet);
  writer.rule([0, writer.power(writer.pair(1, 2), items), 3]);
  return new library.Slp(alphabet, writer.finish());
}

test.each([40n, 100n])('under fcns, 2^%i siblings need no budget', (bits) => {
  const n = 2n ** bits;
  for (const grammar of [list(n), library.toTslp(list(n))]) {
    const tree = library.navigateExactly(grammar, { budget: 1 });
    expect([
      [tree.child(1n, n - 4n), tree.child(1n, n + 1n), tree.child(1n, n + 2n)],
      [tree.childRank(2n * n), tree.parent(2n * n), tree.depth(2n * n + 1n)],
      [tree.lca(3n, 2n * n), tree.lca(2n * n + 1n, 2n * n), tree.subtreeSize(2n * n)],
      [tree.label(1n).rank, height(grammar, { budget: 1 })],
    ]).toEqual([
      [2n * n - 8n, 2n * n + 2n, undefined],
      [n, 1n, 2n],
      [1n, 2n * n, 2n],
      [Number(n + 1n), 2n],
    ]);
  }
});

test('the other queries convert within the budget, and are refused beyond it', () => {
  expect(strahler(list(2n ** 40n))).toBe(1);
  expect(() => strahler(list(2n ** 40n), { budget: 1 })).toThrow(library.BudgetError);
  expect(() => matches(list(2n ** 40n), 'item(id)')).toThrow(library.BudgetError);
  expect(() => strahler(list(2n ** 60n))).toThrow('"list" has 2^53 children or more');
  const bp = compress(encode(library.parseTerm('f(a,b)'), 'bp'), 'repair');
  expect(() => navigate(bp, { budget: 5 })).toThrow(/all 6 parentheses must be unpacked/);
  expect(navigate(bp, { budget: 6 }).length).toBe(3);
});

test('a deep document that has no small TSLP is unpacked for an evaluation', () => {
  const document = decode(library.expand(library.generate('comb', 20)));
  const grammar = compress(encode(document), 'repair');
  const spelled = {
    operation:
      ({ name }) =>
      (below) =>
        write(name, below),
  };
  expect(evaluate(grammar, spelled, { budget: document.labels.length })).toBe(termOf(document));
});
