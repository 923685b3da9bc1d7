import fc from 'fast-check';
import { seededRandom } from '../../support/random.js';
import { rulesOf } from '../../testing/grammars.js';
import { alphabetOf, treeOf } from '../../testing/trees.js';
import { verify } from '../../grammars/core/verify.js';
import { compress } from '../registry.js';
import { repair } from '../slp/repair.js';
import { treeRepair } from '../tslp/treerepair.js';

const alphabet = alphabetOf({ a: 0, b: 0, g: 1, h: 1, f: 2, e: 2, t: 3, w: 6 });

/** Copies of its own pieces, runs among them, make most of it. Leaves close it. */
function drawTree(seed) {
  const random = seededRandom(seed);
  const symbols = [];
  const length = 20 + random(300);
  const kinds = 3 + random(6);
  let gaps = 1;
  const add = (symbol) => {
    const { rank } = alphabet.terminals[symbol];
    if (gaps + rank === 1) return;
    symbols.push(symbol);
    gaps += rank - 1;
  };
  while (symbols.length < length) {
    const from = random(symbols.length + 1);
    const piece = random(2) ? [random(kinds)] : symbols.slice(from, from + 1 + random(9));
    for (let times = random(3) ? 1 : random(9); times > 0; times--) piece.forEach(add);
  }
  for (; gaps > 0; gaps--) symbols.push(random(2));
  return { alphabet, symbols: Int32Array.from(symbols) };
}

/** A string is a tree whose nodes have one child, and the last none. */
function linked(symbols, rankOf) {
  let next = 0;
  const read = () => {
    const symbol = symbols[next++];
    const rank = next < symbols.length ? rankOf(symbol) : 0;
    return { symbol, children: Array.from({ length: rank }, read) };
  };
  return read();
}

function preorder(node, nodes = []) {
  nodes.push(node);
  for (const child of node.children) preorder(child, nodes);
  return nodes;
}

/** For each digram within the rank, the upper nodes of its disjoint occurrences, from the root down. */
function occurrences(root, maxRank) {
  const [found, covered] = [new Map(), new Map()];
  for (const node of preorder(root)) {
    node.children.forEach((child, slot) => {
      const digram = `${[node.symbol, slot, child.symbol]}`;
      if (covered.get(node) === digram) return;
      if (node.children.length + child.children.length - 1 > maxRank) return;
      covered.set(child, digram);
      (found.get(digram) ?? found.set(digram, []).get(digram)).push(node);
    });
  }
  return found;
}

/**
 * Applies the rules as a naive RePair would: always the earliest that is a most frequent digram.
 * Returns whether it had to change their order.
 */
function replay(grammar, root, maxRank) {
  const rules = rulesOf(grammar);
  const start = rules.pop();
  const waiting = rules.map(([upper, ...below], rule) => {
    const slot = below.findIndex((symbol) => symbol !== -1);
    return { symbol: grammar.terminalCount + rule, slot, digram: `${[upper, slot, below[slot]]}` };
  });
  for (let isReordered = false; ;) {
    const found = occurrences(root, maxRank);
    const most = Math.max(1, ...[...found.values()].map(({ length }) => length));
    const next = waiting.findIndex(({ digram }) => found.get(digram)?.length === most);
    if (most === 1 || next < 0) {
      expect([most, waiting]).toEqual([1, []]);
      expect(preorder(root).map(({ symbol }) => symbol)).toEqual(start);
      return isReordered;
    }
    isReordered ||= next > 0;
    const [{ symbol, slot, digram }] = waiting.splice(next, 1);
    for (const node of found.get(digram)) {
      node.symbol = symbol;
      node.children.splice(slot, 1, ...node.children[slot].children);
    }
  }
}

const rankOf = (symbol) => alphabet.terminals[symbol].rank;
const REPLAYS = {
  repair: (tree) =>
    replay(
      repair(tree, true),
      linked(tree.symbols, () => 1),
      Infinity,
    ),
  treerepair: (tree, maxRank) =>
    replay(treeRepair(tree, maxRank, true), linked(tree.symbols, rankOf), maxRank),
};

test.each(Object.keys(REPLAYS))(
  '%s in bulk makes the rules of a naive one, in another order',
  (name) => {
    let reordered = 0;
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(0, 1, 2, 3, 4, 7, 256), (seed, maxRank) => {
        reordered += Number(REPLAYS[name](drawTree(seed), maxRank));
      }),
      { numRuns: 400 },
    );
    expect(reordered).toBeGreaterThan(40);
  },
);

test.each([4, 8, 9, 17, 64, 65, 100])('and on a run of %i, which is no tree', (length) => {
  const run = treeOf('g'.repeat(length), { g: 1 });
  expect(rulesOf(repair(run, true))).toEqual(rulesOf(repair(run)));
});

test.each([300, 3000, 20_000])('an alphabet of %i symbols, most of them rare, is taken', (size) => {
  const random = seededRandom(size);
  const terminals = Array.from({ length: size }, (_, i) => ({ name: `${i}`, rank: i > 0 ? 1 : 0 }));
  const draw = () => 1 + random(random(8) ? 3 : size - 1);
  const symbols = Int32Array.from({ length: 60_000 }, draw).fill(0, -1);
  const tree = { alphabet: { terminals }, symbols };
  for (const name of Object.keys(REPLAYS)) {
    const grammar = compress(tree, `${name}:bulk=1`);
    verify(grammar, tree);
    expect(grammar.size / compress(tree, name).size).toBeCloseTo(1, 1);
  }
});
