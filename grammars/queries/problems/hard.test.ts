import fc from 'fast-check';
import { toTslp } from '../../convert/to-tslp.js';
import { generate } from '../../families/families.js';
import { automatonTree, combTree, maxPlusTree, plusTimesTree } from '../../families/pairs.js';
import { Tslp } from '../../core/grammar.js';
import { allGrammars, slpOf } from '../../../testing/grammars.js';
import { alphabetOf, fold, nodesOf, treesOver } from '../../../testing/trees.js';
import { accepts, combAutomaton } from './automaton.js';
import { maxPlus } from './max-plus.js';
import { matches } from './pattern.js';
import { plusTimes, plusTimesBit, plusTimesSign } from './plus-times.js';

const ranks = { f: 2, g: 1, a: 0, b: 0 };

test('max-plus equals the naive value', () => {
  const naive = (name, [a, b]) =>
    name === 'max' ? (a > b ? a : b) : name === '+' ? a + b : BigInt(name) + (a ?? 0n);
  fc.assert(
    fc.property(
      allGrammars(treesOver({ max: 2, '+': 2, '+2': 1, '-3': 0, 5: 0 })),
      ({ tree, grammar }) => {
        expect(maxPlus(grammar)).toBe(fold(tree, naive));
      },
    ),
  );
});

test('plus-times, its bits and its sign equal the naive ones', () => {
  const naive = (name, [a, b]) => (name === '+' ? a + b : name === '*' ? a * b : BigInt(name));
  fc.assert(
    fc.property(
      allGrammars(treesOver({ '+': 2, '*': 2, '-3': 0, 7: 0, 0: 0 })),
      fc.nat(90),
      ({ tree, grammar }, k) => {
        const value = fold(tree, naive);
        expect(plusTimes(grammar)).toBe(value);
        expect(plusTimesBit(grammar, k)).toBe(Number((value >> BigInt(k)) & 1n));
        expect(plusTimesSign(grammar)).toBe(Math.sign(Number(value)));
      },
    ),
  );
});

test('pattern matching equals a search at every node', () => {
  const { pattern } = fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(['_'], ['a'], ['b']),
      fc.tuple(fc.constant('g'), tie('pattern')),
      fc.tuple(fc.constant('f'), tie('pattern'), tie('pattern')),
    ),
  }));
  const write = ([name, ...below]) => (below.length > 0 ? `${name}(${below.map(write)})` : name);
  const fits = ([name, ...below], node) =>
    name === '_' || (name === node.name && below.every((part, k) => fits(part, node.children[k])));
  fc.assert(
    fc.property(allGrammars(treesOver(ranks)), pattern, ({ tree, grammar }, term) => {
      expect(matches(grammar, write(term))).toBe(nodesOf(tree).some((node) => fits(term, node)));
    }),
    { numRuns: 300 },
  );
});

test('x is a parameter unless it is a terminal, and occurs once', () => {
  expect(matches(slpOf('fba', ranks), 'f(x,a)')).toBe(true);
  expect(matches(slpOf('fba', ranks), 'f("_",a)')).toBe(false);
  expect(matches(slpOf('fba', { ...ranks, x: 0 }), 'f(x,a)')).toBe(false);
  expect(() => matches(slpOf('a', ranks), 'f(x1,x1)')).toThrow(/x1 occurs twice/);
  expect(() => matches(slpOf('a', ranks), '_(a)')).toThrow(/cannot have children/);
});

test('automata accept what some run accepts', () => {
  const state = fc.constantFrom('p', 'q', 'r');
  const transitions = fc
    .array(fc.tuple(fc.constantFrom('f', 'f', 'f', 'g', 'a', 'b'), state, state, state), {
      minLength: 14,
      maxLength: 24,
    })
    .map((rows) =>
      rows.map(([symbol, to, ...from]) => ({
        symbol,
        children: from.slice(0, ranks[symbol]),
        state: to,
      })),
    );
  fc.assert(
    fc.property(allGrammars(treesOver(ranks)), transitions, ({ tree, grammar }, rules) => {
      const reached = fold(tree, (name, below) => {
        const firing = rules.filter(
          (rule) => rule.symbol === name && rule.children.every((q, k) => below[k].has(q)),
        );
        return new Set(firing.map((rule) => rule.state));
      });
      expect(accepts(grammar, { transitions: rules, final: ['q'] })).toBe(reached.has('q'));
    }),
    { numRuns: 300 },
  );
});

test('the reductions of Theorems 11, 23, 24 and 25 count the ones that two words share', () => {
  const bit = fc.constantFrom(0, 1);
  const pairs = [
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ];
  const endsInOnes = combAutomaton({
    initial: 'reading',
    transitions: [
      ...pairs.map((pair) => ['reading', ...pair, 'reading']),
      ['reading', 1, 1, 'done'],
    ],
    final: ['done'],
  });
  fc.assert(
    fc.property(fc.array(fc.tuple(bit, bit), { minLength: 1 }), (convolution) => {
      const [u, v] = [0, 1].map((side) =>
        slpOf(
          convolution.map((pair) => `${pair[side]}`),
          { 0: 0, 1: 0 },
        ),
      );
      const shared = convolution.filter(([a, b]) => a && b).length;
      expect(matches(combTree(u, v), 'f1(x,1)')).toBe(shared > 0);
      expect(maxPlus(maxPlusTree(u, v))).toBe(BigInt(shared + 1));
      expect(plusTimesSign(plusTimesTree(u, v, shared))).toBeGreaterThanOrEqual(0);
      expect(plusTimesSign(plusTimesTree(u, v, shared + 1))).toBe(-1);
      expect(accepts(automatonTree(u, v), endsInOnes)).toBe(`${convolution.at(-1)}` === '1,1');
    }),
  );
});

test('a huge tree is refused as an SLP, and answered as a TSLP', () => {
  const slp = generate('binary', 100);
  const everything = {
    transitions: [
      { symbol: 'a', children: [], state: 'q' },
      { symbol: 'f', children: ['q', 'q'], state: 'q' },
    ],
    final: ['q'],
  };
  const comb = generate('comb', 2n ** 50n);
  expect([matches(slp, 'f(_,a)'), accepts(slp, everything)]).toEqual([true, true]);
  expect(() => matches(comb, 'f1(_,1)')).toThrow(
    /over the budget .* NP-complete .* about 2.5e30 nodes/,
  );
  expect(() => accepts(comb, everything)).toThrow(/PSPACE-complete/);
  expect(() => maxPlus(generate('max-plus', 10), { budget: 100 })).toThrow(/#P-hard/);
  expect([matches(toTslp(slp), 'f(a,a)'), matches(toTslp(slp), 'f(a,f(_,_))')]).toEqual([
    true,
    false,
  ]);
  expect(accepts(toTslp(slp), everything)).toBe(true);
});

test('3^(2^100) is too long to write, but has a lowest bit', () => {
  const squares = Array.from({ length: 100 }, (_, i) => [1, i ? 1 + i : 0, i ? 1 + i : 0]);
  const tslp = new Tslp(alphabetOf({ 3: 0, '*': 2 }), squares);
  expect(() => plusTimes(tslp, { budget: 100_000 })).toThrow(/the numbers grow too long/);
  expect([0, 1, 101].map((k) => plusTimesBit(tslp, k))).toEqual([1, 0, 0]);
  expect(plusTimesBit(tslp, 102)).toBe(1);
});
