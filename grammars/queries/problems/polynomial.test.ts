import fc from 'fast-check';
import { toSlp } from '../../convert/to-slp.js';
import { toTslp } from '../../convert/to-tslp.js';
import { generate } from '../../families/families.js';
import { booleanTree, witnessWords } from '../../families/pairs.js';
import { expand } from '../../core/expand.js';
import { Slp } from '../../core/grammar.js';
import { EXACT } from '../../../support/count.js';
import { allGrammars, slpOf } from '../../../testing/grammars.js';
import {
  alphabetOf,
  fold,
  nodesOf,
  rankedTrees,
  treeOf,
  treesOver,
} from '../../../testing/trees.js';
import { reduceToCaterpillars } from '../evaluation/caterpillars.js';
import { evaluate } from '../evaluation/evaluate.js';
import { booleanAlgebra, evaluateBoolean, isOne } from './boolean.js';
import { edgeBelow, heaviestPath, height } from './height.js';
import { evaluateLattice } from './lattice.js';
import { maxPlus, weightOf } from './max-plus.js';
import { STRAHLER, strahler } from './strahler.js';

const largest = (values) => values.reduce((a, b) => (a > b ? a : b));

describe.each([
  {
    query: height,
    trees: rankedTrees,
    interpretation: heaviestPath(edgeBelow, EXACT),
    naive: (_, below) => largest([-1n, ...below]) + 1n,
  },
  {
    query: strahler,
    trees: rankedTrees,
    interpretation: STRAHLER,
    naive: (_, below) => {
      const most = largest([0, ...below]);
      return below.filter((value) => value === most).length > 1 ? most + 1 : most;
    },
  },
  {
    query: evaluateBoolean,
    trees: fc.oneof(
      treesOver({ and: 2, or: 2, 0: 0, 1: 0 }),
      treesOver({ and: 3, or: 2, 1: 0, 0: 0 }),
    ),
    interpretation: booleanAlgebra(isOne),
    naive: (name, below) =>
      ({ 0: false, 1: true, and: below.every(Boolean), or: below.some(Boolean) })[name],
  },
  {
    query: maxPlus,
    trees: treesOver({ max: 2, '+3': 1, '+10': 1, '-4': 0, 25: 0, 7: 0 }),
    interpretation: heaviestPath(weightOf, EXACT),
    naive: (name, below) => (name === 'max' ? largest(below) : BigInt(name) + (below[0] ?? 0n)),
  },
])('$query.name', ({ query, trees, interpretation, naive }) => {
  test('equals the naive value by every method, and with every caterpillar sent to the oracle', () => {
    fc.assert(
      fc.property(allGrammars(trees), ({ tree, grammar }) => {
        const expected = fold(tree, naive);
        for (const method of [undefined, 'stream', 'caterpillars']) {
          expect(query(grammar, { method })).toBe(expected);
        }
        const checking = {
          ...interpretation,
          caterpillar: (caterpillar) => {
            const value = interpretation.caterpillar(caterpillar);
            const leafOr = (name, below, { symbol }) =>
              caterpillar.constants.get(symbol) ?? naive(name, below);
            expect(value).toBe(fold(expand(caterpillar.slp), leafOr));
            return value;
          },
        };
        expect(reduceToCaterpillars(toSlp(grammar), checking, 0)).toBe(expected);
      }),
    );
  });
});

test('Strahler windows compose as their functions do', () => {
  const windows = [{ low: 0, high: -1 }];
  for (let high = 0; high < 5; high++) {
    for (let low = 0; low <= high; low++) windows.push({ low, high });
  }
  const { plug, compose } = STRAHLER;
  const xs = [0, 1, 2, 3, 4, 5, 6];
  for (const outer of windows) {
    for (const inner of windows) {
      expect(xs.map((x) => plug(compose(outer, inner), x))).toEqual(
        xs.map((x) => plug(outer, plug(inner, x))),
      );
    }
  }
});

describe('Theorem 15', () => {
  /** Values are terms, so that nothing about the order of children can go unnoticed. */
  const termOf = (name, below) => (below.length > 0 ? `${name}(${below})` : name);
  const freeAlgebra = (seen = []) => ({
    operation:
      ({ name }) =>
      (below) =>
        termOf(name, below),
    caterpillar: ({ slp, constants }) => {
      const tree = expand(slp);
      for (const { children } of nodesOf(tree)) {
        expect(children.filter((child) => child.children.length > 0).length).toBeLessThan(2);
      }
      seen.push(
        fold(tree, (name, below, { symbol }) => constants.get(symbol) ?? termOf(name, below)),
      );
      return seen.at(-1);
    },
  });

  test("asks a user's oracle about caterpillars only", () => {
    fc.assert(
      fc.property(allGrammars(), ({ tree, grammar }) => {
        expect(reduceToCaterpillars(toSlp(grammar), freeAlgebra(), 0)).toBe(fold(tree, termOf));
        expect(evaluate(grammar, freeAlgebra())).toBe(fold(tree, termOf));
      }),
    );
  });

  test('Example 14: 0 2 + 2 + + × 2 + 2 1 + × reduces to 0 2 + 2 + + 6 + ×', () => {
    const ranks = { '+': 2, '*': 2, 0: 0, 1: 0, 2: 0, 6: 0 };
    const apply = (name, [a, b]) => ({ '+': a + b, '*': a * b })[name] ?? Number(name);
    const arithmetic = {
      operation:
        ({ name }) =>
        (below) =>
          apply(name, below),
      caterpillar: ({ slp, constants }) =>
        fold(expand(slp), (name, below, { symbol }) => constants.get(symbol) ?? apply(name, below)),
    };
    // Both factors must behave alike in any tree around them.
    const inTree = (factor) => reduceToCaterpillars(slpOf(`*+${factor}2122`, ranks), arithmetic, 0);
    expect(inTree('02+2++*2+21+*')).toBe(inTree('02+2++6+*'));
    expect(inTree('02+2++6+*')).toBe(fold(treeOf('*+02+2++6+*2122', ranks), apply));
  });
});

test('Example 3 has height 4', () => {
  expect(height(slpOf('ffaafffaaaa', { f: 2, a: 0 }))).toBe(4n);
});

test('answers are exact on trees of 2^100 nodes', () => {
  const p = 2n ** 50n;
  const [comb, binary] = [generate('comb', p), generate('binary', 100)];
  expect([height(comb), strahler(comb)]).toEqual([p * (p + 1n), 1]);
  for (const tree of [binary, toTslp(binary)]) {
    expect([height(tree), strahler(tree)]).toEqual([100n, 100]);
  }
  const [u, v] = witnessWords(p);
  expect([evaluateBoolean(booleanTree(u, v)), evaluateBoolean(booleanTree(v, u))]).toEqual([
    false,
    true,
  ]);
  const doubling = Array.from({ length: 100 }, (_, i) => [2 + i, 2 + i]);
  const sum = new Slp(alphabetOf({ 5: 0, max: 2, '+3': 1 }), [...doubling, [1, 0, 102, 0]]);
  expect(maxPlus(sum)).toBe(3n * 2n ** 100n + 5n);
});

describe('Corollary 20', () => {
  const divisors = [1, 2, 3, 4, 6, 12];
  const lattice = {
    elements: divisors.map(String),
    order: divisors.flatMap((a) =>
      divisors.filter((b) => b === 2 * a || b === 3 * a).map((b) => [`${a}`, `${b}`]),
    ),
  };

  test('the divisors of 12 under gcd and lcm', () => {
    const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));
    const naive = (name, [a, b]) =>
      name === 'and' ? gcd(a, b) : name === 'or' ? (a * b) / gcd(a, b) : Number(name);
    fc.assert(
      fc.property(
        allGrammars(treesOver({ and: 2, or: 2, 2: 0, 3: 0, 4: 0, 6: 0 })),
        ({ tree, grammar }) => {
          expect(evaluateLattice(grammar, lattice)).toBe(String(fold(tree, naive)));
        },
      ),
    );
  });

  test.each([
    ['the diamond', '0a 0b 0c a1 b1 c1'],
    ['the pentagon', '0a ab b1 0c c1'],
    ['an order with no top', '0a 0b'],
    ['a cycle', '0a a0'],
  ])('%s is refused', (_, pairs) => {
    const order = pairs.split(' ').map((pair) => [...pair]);
    const elements = [...new Set(order.flat())];
    expect(() => evaluateLattice(slpOf('a', { a: 0 }), { elements, order })).toThrow(
      /not a distributive lattice/,
    );
  });
});

test('a foreign terminal is named', () => {
  expect(() => evaluateBoolean(slpOf('f01', { f: 2, 0: 0, 1: 0 }))).toThrow(
    /"f" of rank 2 does not fit/,
  );
  expect(() => maxPlus(slpOf('a', { a: 0 }))).toThrow(/"a" of rank 0 does not fit/);
});
