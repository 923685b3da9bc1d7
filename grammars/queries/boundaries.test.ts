import {
  accepts,
  BudgetError,
  combAutomaton,
  countXPath,
  cursorOn,
  evaluate,
  evaluateBoolean,
  evaluateLattice,
  generate,
  height,
  InputError,
  matches,
  maxPlus,
  navigate,
  navigateDocument,
  navigateExactly,
  plusTimes,
  plusTimesBit,
  plusTimesSign,
  selectXPath,
  strahler,
} from '../../index.js';
import { RuleWriter, Slp, Tslp, PARAMETER } from '../core/grammar.js';

const alphabet = {
  encoding: 'fcns',
  terminals: [
    { name: 'a', rank: 1, role: 'child' },
    { name: 'b', rank: 1, role: 'child' },
    { name: 'c', rank: 1, role: 'sibling' },
    { name: 'd', rank: 0 },
  ],
};

/** A path of `a`s down to a `b`, whose children are `c` and `d`. */
function path(kind, nodes) {
  const writer = new RuleWriter(alphabet);
  const hole = kind === 'slp' ? [] : [PARAMETER];
  const factors = [];
  for (let [square, rest] = [0, BigInt(nodes) - 3n]; rest > 0n; rest >>= 1n) {
    if (rest & 1n) factors.push(square);
    square = writer.rule([square, square, ...hole]);
  }
  writer.rule([...factors, 1, 2, 3]);
  return new (kind === 'slp' ? Slp : Tslp)(alphabet, writer.finish());
}

// Where one representation of counts gives way to the next, or would overflow.
const SIZES = [30, 31, 32, 52].flatMap((bits) => [-1, 0, 1].map((off) => 2 ** bits + off));

describe.each([...SIZES, 2 ** 53 - 2, 2 ** 53 - 1])('with %d nodes', (n) => {
  test.each(['slp', 'tslp'])('a deep %s is navigated and queried', (kind) => {
    const grammar = path(kind, n);
    const [document, tree] = [navigateDocument(grammar), navigate(grammar, { encoded: true })];
    expect([
      [document.length, document.label(n), document.depth(n), document.depth(1)],
      [document.parent(n), document.firstChild(n - 2), document.nextSibling(n - 1)],
      [document.parent(1), document.firstChild(n), document.nextSibling(n)],
      [tree.length, tree.label(n).name, tree.depth(n), tree.subtreeSize(2)],
      [tree.parent(n), tree.child(n - 1, 1), tree.lca(n, n - 1), tree.childRank(n)],
      [countXPath(grammar, '//*'), ...selectXPath(grammar, '//b/*')],
    ]).toEqual([
      [n, 'd', n - 2, 0],
      [n - 2, n - 1, n],
      [undefined, undefined, undefined],
      [n, 'd', n - 1, n - 1],
      [n - 1, n, n - 1, 1],
      [n, n - 1, n].map(BigInt),
    ]);
    const own = navigate(grammar);
    expect([own.child(n - 2, 2), own.childRank(n), own.lca(n, n - 1)]).toEqual([n, 2, n - 2]);
    expect(() => document.label(n + 1)).toThrow(/out of range/);
  });

  test('a wide tree is navigated and queried', () => {
    const star = generate('star', n - 1);
    const [document, tree] = [navigateDocument(star), navigate(star)];
    expect([document.nextSibling(n - 1), document.parent(n)]).toEqual([n, 1]);
    expect([tree.child(1, n - 1), tree.childRank(n)]).toEqual([n, n - 1]);
    expect(countXPath(star, '/f/a')).toBe(BigInt(n - 1));
  });
});

test.each(['slp', 'tslp'])('an %s of 2^53 nodes needs bigints', (kind) => {
  const n = 2n ** 53n;
  const grammar = path(kind, n);
  expect(() => navigateDocument(grammar)).toThrow(InputError);
  expect(() => navigate(grammar)).toThrow(/use navigateExactly/);
  expect(navigateExactly(grammar).parent(n)).toBe(n - 2n);
  expect([...selectXPath(path(kind, n + 1n), '//d')]).toEqual([n + 1n]);
});

const method = 'stream';
const automaton = combAutomaton({ initial: 's', transitions: [], final: ['s'] });
const lattice = { elements: ['0', '1'], order: [['0', '1']] };

test.each([
  ['cursorOn', 'comb', (g, options) => cursorOn(g, options).label],
  ['countXPath', 'comb', (g, options) => countXPath(g, '//*', options)],
  ['selectXPath', 'comb', (g, options) => [...selectXPath(g, '//f1', options)]],
  ['evaluate', 'comb', (g, options) => evaluate(g, { operation: () => () => 1 }, options)],
  ['height', 'comb', (g, options) => height(g, { ...options, method })],
  ['strahler', 'comb', (g, options) => strahler(g, { ...options, method })],
  ['matches', 'comb', (g, options) => matches(g, 'f1(_,1)', options)],
  ['accepts', 'automaton', (g, options) => accepts(g, automaton, options)],
  ['evaluateBoolean', 'boolean', (g, options) => evaluateBoolean(g, { ...options, method })],
  ['evaluateLattice', 'boolean', (g, o) => evaluateLattice(g, lattice, { ...o, method })],
  ['maxPlus', 'max-plus', maxPlus],
  ['plusTimes', 'plus-times', plusTimes],
  ['plusTimesSign', 'plus-times', plusTimesSign],
  ['plusTimesBit', 'plus-times', (g, options) => plusTimesBit(g, 3, options)],
])('the budget of %s may be a bigint', (_, family, query) => {
  const within = (budget) => query(generate(family, 20), { budget });
  expect(within(10n ** 30n)).toEqual(within(1e30));
  expect(() => within(10n)).toThrow(BudgetError);
});
