/** The ways to write an unranked element tree as a string over a ranked alphabet. */
import { choose } from '../../support/errors.js';
import { PairTable } from '../../support/pair-table.js';
import { childCounts, mirror, requireElementTree, type ElementTree } from './element-tree.js';
import { stated } from './provenance.js';
import type { EncodingName, RankedTree, Terminal } from './ranked-tree.js';

interface Traversal {
  readonly terminals: Terminal[];
  readonly symbols: Int32Array;
}

export const HAS_CHILD = 1;
export const HAS_SIBLING = 2;
export const BINARY_SHAPES: readonly Omit<Terminal, 'name'>[] = [
  { rank: 0 },
  { rank: 1, role: 'child' },
  { rank: 1, role: 'sibling' },
  { rank: 2 },
];

/** Gives each distinct (label, shape) a terminal, and overwrites the shapes with the symbols. */
function byShape(
  { names, labels }: ElementTree,
  shapes: Int32Array,
  describe: (shape: number) => Omit<Terminal, 'name'>,
): Traversal {
  const table = new PairTable();
  for (let node = 0; node < shapes.length; node++) {
    shapes[node] = table.intern(labels[node], shapes[node]);
  }
  const terminals = Array.from({ length: table.size }, (_, symbol) => ({
    name: names[table.left(symbol)],
    ...describe(table.right(symbol)),
  }));
  return { terminals, symbols: shapes };
}

function firstChildNextSibling(tree: ElementTree): Traversal {
  const { depths } = tree;
  const shapes = new Int32Array(depths.length);
  // Scanning backwards: has a node been seen at this depth since the last shallower one?
  const seenAtDepth = new Uint8Array(depths.length + 1);
  for (let node = depths.length - 1; node >= 0; node--) {
    const depth = depths[node];
    shapes[node] = seenAtDepth[depth + 1] * HAS_CHILD + seenAtDepth[depth] * HAS_SIBLING;
    seenAtDepth[depth] = 1;
    seenAtDepth[depth + 1] = 0;
  }
  return byShape(tree, shapes, (shape) => BINARY_SHAPES[shape]);
}

/** An opening parenthesis for each name, and then the closing one. */
export function parenthesesFor(names: readonly string[]): Terminal[] {
  const opening = names.map((name): Terminal => ({ name, rank: 0, role: 'open' }));
  return [...opening, { name: ')', rank: 0, role: 'close' }];
}

function balancedParentheses({ names, labels, depths }: ElementTree): Traversal {
  const symbols = new Int32Array(2 * labels.length).fill(names.length);
  // Every earlier node has been opened, and all but the ancestors have been closed.
  for (let node = 0; node < labels.length; node++) symbols[2 * node - depths[node]] = labels[node];
  return { terminals: parenthesesFor(names), symbols };
}

const ENCODERS: Record<EncodingName, (tree: ElementTree) => Traversal> = {
  fcns: firstChildNextSibling,
  lcps: (tree) => firstChildNextSibling(mirror(tree)),
  arity: (tree) => byShape(tree, childCounts(tree), (rank) => ({ rank })),
  bp: balancedParentheses,
};

/** Terminals are numbered in order of first appearance. */
export function encode(tree: ElementTree, encoding: EncodingName = 'fcns'): RankedTree {
  requireElementTree(tree);
  const { terminals, symbols } = choose('encoding', encoding, ENCODERS)(tree);
  return { alphabet: { terminals, encoding, ...stated(tree.provenance) }, symbols };
}
