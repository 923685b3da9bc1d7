/** The timed queries that go from node to node. */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { TreeIndex } from '../../grammars/queries/navigation/navigator.js';
import type { Random } from '../../support/random.js';
import type { Walker } from '../baselines/baseline.js';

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

export const mix = (checksum: number, value = 0): number => (Math.imul(checksum, 31) + value) | 0;

export function drawNodes({ alphabet, symbols }: RankedTree, random: Random): DrawnNodes {
  const [nodes, others] = [0, 1].map(() =>
    new Int32Array(DRAWN).map(() => 1 + random(symbols.length)),
  );
  const ks = nodes.map((node) => 1 + random(alphabet.terminals[symbols[node - 1]].rank));
  const share = Math.ceil(symbols.length / TREE_NODES_PER_QUERY);
  return { nodes, others, ks, perCall: Math.min(Math.max(share, LEAST_PER_CALL), DRAWN) };
}

export type Loop = (index: TreeIndex, drawn: DrawnNodes, from: number, to: number) => number;

/** A loop for each query: one for all could inline none, and that call costs more than an array's answer. */
export const LOOPS: Record<string, Loop> = {
  parent(index, { nodes }, from, to) {
    let checksum = 0;
    for (let i = from; i < to; i++) checksum = mix(checksum, index.parent(nodes[i]));
    return checksum;
  },
  child(index, { nodes, ks }, from, to) {
    let checksum = 0;
    for (let i = from; i < to; i++) checksum = mix(checksum, index.child(nodes[i], ks[i]));
    return checksum;
  },
  'subtree-size'(index, { nodes }, from, to) {
    let checksum = 0;
    for (let i = from; i < to; i++) checksum = mix(checksum, index.subtreeSize(nodes[i]));
    return checksum;
  },
  lca(index, { nodes, others }, from, to) {
    let checksum = 0;
    for (let i = from; i < to; i++) checksum = mix(checksum, index.lca(nodes[i], others[i]));
    return checksum;
  },
  depth(index, { nodes }, from, to) {
    let checksum = 0;
    for (let i = from; i < to; i++) checksum = mix(checksum, index.depth(nodes[i]));
    return checksum;
  },
};

/** A call that returns a checksum of its answers. */
export function callsOf(loop: Loop, index: TreeIndex, drawn: DrawnNodes): () => number {
  let to = 0;
  return () => {
    const from = to + drawn.perCall > DRAWN ? 0 : to;
    return loop(index, drawn, from, (to = from + drawn.perCall));
  };
}

/** Visits every node by first child, next sibling and parent, and reads its label. */
export function walk(cursor: Walker): number {
  for (let checksum = 0; ;) {
    checksum = mix(checksum, cursor.label.length);
    if (cursor.firstChild()) continue;
    while (!cursor.nextSibling()) {
      if (!cursor.parent()) return mix(checksum);
      checksum = mix(checksum, cursor.node);
    }
  }
}
