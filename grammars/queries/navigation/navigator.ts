import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import type { Count } from '../../../support/count.js';
import { InputError } from '../../../support/errors.js';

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

/** Moves about a document by first children and next siblings. Nodes are numbered as above. */
export interface DocumentNavigator extends Pick<Navigator, 'length' | 'parent' | 'depth'> {
  label(node: number): string;
  firstChild(node: number): number | undefined;
  nextSibling(node: number): number | undefined;
}

/** What both kinds of navigator ask of a grammar. */
export interface GrammarIndex extends TreeIndex {
  name(node: Count): string;
  nextSibling(node: Count): Count | undefined;
}

export const isPositive = (value: number | bigint): boolean =>
  (typeof value === 'bigint' || Number.isInteger(value)) && value >= 1;

export const countLike = (length: Count, value: number | bigint): Count =>
  (typeof length === 'bigint' ? BigInt(value) : Number(value)) as Count;

/** Checks a caller's node number, and converts it to the kind that an index of this length uses. */
export function nodeIn(length: Count, node: number | bigint): Count {
  if (isPositive(node) && node <= length) return countLike(length, node);
  throw new InputError(`node ${node} is out of range (nodes are 1 to ${length})`);
}
