import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import type { Count } from '../../../support/count.js';

/** Moves about a tree. Nodes are numbered from 1 in preorder, and children from 1. */
export interface Navigator<N extends number | bigint = number> {
  /** The number of nodes. */
  readonly length: N;
  label(node: N): Terminal;
  parent(node: N): N | undefined;
  child(node: N, k: N): N | undefined;
  /** The k for which the node is the k-th child of its parent. */
  childRank(node: N): N | undefined;
  subtreeSize(node: N): N;
  /** The lowest common ancestor. */
  lca(a: N, b: N): N;
  /** The number of edges from the root. */
  depth(node: N): N;
}

/** A navigator that trusts its arguments, and knows its memory. */
export interface TreeIndex extends Navigator<Count> {
  readonly bytes: number;
}
