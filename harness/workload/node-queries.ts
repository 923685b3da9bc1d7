/** The timed queries that go from node to node. */
import { runInThisContext } from 'node:vm';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { TreeIndex } from '../../grammars/queries/navigation/navigator.js';
import { onceEach } from '../../support/once.js';
import type { Random } from '../../support/random.js';
import type { Walker } from '../indexes/baseline.js';

/** Too many for the branch predictor to learn. Each call goes on where the last one stopped. */
const DRAWN = 10_000;
/** With fewer, reading the clock would show in the time of plain arrays. */
const LEAST_PER_CALL = 500;
const TREE_NODES_PER_QUERY = 10;

export interface DrawnNodes {
  readonly nodes: Int32Array;
  readonly others: Int32Array;
  /** For each of `nodes`, the number of a child. */
  readonly ks: Int32Array;
  readonly perCall: number;
}

export function drawNodes({ alphabet, symbols }: RankedTree, random: Random): DrawnNodes {
  const [nodes, others] = [0, 1].map(() =>
    new Int32Array(DRAWN).map(() => 1 + random(symbols.length)),
  );
  const ks = nodes.map((node) => 1 + random(alphabet.terminals[symbols[node - 1]].rank));
  const share = Math.ceil(symbols.length / TREE_NODES_PER_QUERY);
  return { nodes, others, ks, perCall: Math.min(Math.max(share, LEAST_PER_CALL), DRAWN) };
}

let copies = 0;
const copiesFor = onceEach(() => new Map<unknown, unknown>());

/**
 * A copy of a function, for one kind of structure. V8 optimises a function for all that it has met, so
 * in a loop that they share, each structure would pay for the others. The function may use no name from
 * outside itself, and the comment keeps V8 from noticing that the sources are equal.
 */
function copyFor<F extends (...args: never[]) => unknown>(
  structure: object,
  original: F,
  use: unknown = original,
): F {
  const made = copiesFor(structure.constructor);
  if (!made.has(use)) made.set(use, runInThisContext(`(${original.toString()}) // ${copies++}`));
  return made.get(use) as F;
}

export type NodeQuery = (index: TreeIndex, drawn: DrawnNodes, i: number) => number | undefined;

export const NODE_QUERIES: Readonly<Record<string, NodeQuery>> = {
  parent: (index, { nodes }, i) => index.parent(nodes[i]),
  child: (index, { nodes, ks }, i) => index.child(nodes[i], ks[i]),
  'subtree-size': (index, { nodes }, i) => index.subtreeSize(nodes[i]),
  lca: (index, { nodes, others }, i) => index.lca(nodes[i], others[i]),
  depth: (index, { nodes }, i) => index.depth(nodes[i]),
  label: (index, { nodes }, i) => {
    const { name, rank } = index.label(nodes[i]);
    return 8 * name.length + rank;
  },
};

function askAll(ask: NodeQuery, index: TreeIndex, drawn: DrawnNodes, from: number): number {
  let checksum = 0;
  for (let i = from, to = from + drawn.perCall; i < to; i++) {
    checksum = (Math.imul(checksum, 31) + (ask(index, drawn, i) ?? 0)) | 0;
  }
  return checksum;
}

/** A call that asks at the next few nodes, and returns a checksum of the answers. */
export function callsOf(query: NodeQuery, index: TreeIndex, drawn: DrawnNodes): () => number {
  const ask = copyFor(index, query);
  const loop = copyFor(index, askAll, ask);
  let to = 0;
  return () => {
    const from = to + drawn.perCall > DRAWN ? 0 : to;
    to = from + drawn.perCall;
    return loop(ask, index, drawn, from);
  };
}

function visitAll(cursor: Walker): number {
  for (let checksum = 0; ;) {
    checksum = (Math.imul(checksum, 31) + cursor.label.length) | 0;
    if (cursor.firstChild()) continue;
    while (!cursor.nextSibling()) {
      if (!cursor.parent()) return Math.imul(checksum, 31);
      checksum = (Math.imul(checksum, 31) + cursor.node) | 0;
    }
  }
}

/** Visits every node by first child, next sibling and parent, and returns a checksum of the labels. */
export const walk = (cursor: Walker): number => copyFor(cursor, visitAll)(cursor);
