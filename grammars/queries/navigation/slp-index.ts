/**
 * Theorem 10 and Corollary 17. The subtree at a position ends just before the first later position of
 * a lower level, so each query is a search for a level. O(log N) a query, and O(log² N) for depth.
 */
import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import type { Count } from '../../../support/count.js';
import type { Slp } from '../../core/grammar.js';
import { Ancestors } from './ancestors.js';
import { FlatSlp } from './flat-slp.js';
import type { GrammarIndex } from './navigator.js';

/** All queries but `depth`, which alone needs more than the packed grammar. */
export class TreeMoves {
  readonly length: Count;
  readonly flat: FlatSlp;

  constructor(slp: Slp) {
    this.flat = new FlatSlp(slp);
    this.length = this.flat.length;
  }

  label(node: Count): Terminal {
    const { flat } = this;
    flat.locate(node);
    return flat.terminals[flat.terminal];
  }

  parent(node: Count): Count | undefined {
    const { flat } = this;
    const { one } = flat.counting;
    if (node === one) return undefined;
    // Most nodes are first children, and the node before them says so with no search.
    const level = flat.locate(node - one);
    const isLeaf = flat.totals[flat.terminal] < 0;
    return isLeaf ? flat.searchBack(node - one, level, level - one) : node - one;
  }

  child(node: Count, k: Count): Count | undefined {
    const { flat } = this;
    const { one } = flat.counting;
    const level = flat.locate(node);
    const rank = flat.totals[flat.terminal] + one;
    if (k > rank) return undefined;
    return k === one ? node + one : flat.searchForward(node, level, level + rank - k);
  }

  childRank(node: Count): Count | undefined {
    const { flat } = this;
    const level = flat.locate(node);
    const parent = flat.searchBack(node, level, level);
    if (parent === undefined) return undefined;
    return flat.foundLevel - level + flat.counting.of(this.label(parent).rank);
  }

  subtreeSize(node: Count): Count {
    const { flat } = this;
    const { one } = flat.counting;
    const level = flat.locate(node);
    return (flat.searchForward(node, level, level - one) ?? this.length + one) - node;
  }

  lca(a: Count, b: Count): Count {
    const { flat } = this;
    const first = a < b ? a : b;
    const level = flat.locate(first);
    const least = flat.leastUntil(first, level, a < b ? b : a);
    return level === least ? first : (flat.searchBack(first, level, least) as Count);
  }
}

export class SlpIndex extends TreeMoves implements GrammarIndex {
  private readonly ancestors = new Ancestors(this.flat, () => true);

  get bytes(): number {
    return this.flat.bytes + this.ancestors.bytes;
  }

  name(node: Count): string {
    return this.label(node).name;
  }

  nextSibling(node: Count): Count | undefined {
    const next = node + this.subtreeSize(node);
    return next <= this.length && this.parent(next) === this.parent(node) ? next : undefined;
  }

  depth(node: Count): Count {
    return this.ancestors.count(node);
  }
}
