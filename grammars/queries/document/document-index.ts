/**
 * A document's queries about nodes, on an SLP of its `fcns` tree. There a node lies below its ancestors
 * in the document by their edge to a child, and below its earlier siblings and theirs by the other
 * edge. Counting the first kind gives its depth, and the second its place among its siblings.
 *
 * It trusts its arguments. O(log² N) a query, and O(log³ N) to find a far child or to count children.
 */
import {
  hasChildEdge,
  hasSiblingEdge,
  type Terminal,
} from '../../../datasets/trees/ranked-tree.js';
import type { Count } from '../../../support/count.js';
import { once } from '../../../support/once.js';
import type { Slp } from '../../core/grammar.js';
import { Ancestors, type Kind } from '../navigation/ancestors.js';
import type { GrammarIndex } from '../navigation/navigator.js';
import { TreeMoves } from '../navigation/slp-index.js';
import { spell } from '../navigation/spell.js';
import { Cursor, Ground, type DocumentCursor } from './cursor.js';

/** So many siblings are passed one by one in less time than a search takes. */
const LONGEST_WALK = 32;

const isAncestor: Kind = (above, isByFirstChild) => isByFirstChild && hasChildEdge(above);

export class DocumentIndex implements GrammarIndex {
  readonly length: Count;
  readonly one: Count;
  private readonly fcns: TreeMoves;
  private readonly ancestors: Ancestors;
  /** Made when it is first needed, as a cursor does without it. */
  private readonly siblings = once(() => this.earlierSiblings(() => true));

  constructor(slp: Slp) {
    const { flat } = (this.fcns = new TreeMoves(slp));
    this.ancestors = new Ancestors(flat, isAncestor);
    this.length = flat.length;
    this.one = flat.counting.one;
  }

  private readonly ground = once(() => {
    const { fcns } = this;
    const at = (node: number): Count => fcns.flat.counting.of(node);
    return new Ground(fcns.flat.terminals, {
      length: Number(this.length),
      depth: (node) => Number(this.depth(at(node))),
      parent: (node) => Number(this.parent(at(node))),
      nextSibling: (node) => Number(this.nextSibling(at(node))),
      prevSibling: (node) => Number(this.prevSibling(at(node))),
      lastChild: (node) => Number(this.lastChild(at(node))),
      read: (node, into, count) => spell(fcns.flat, at(node), into, count),
    });
  });

  /** With one cursor. */
  get bytes(): number {
    return this.fcns.flat.bytes + this.ancestors.bytes + this.ground().bytes;
  }

  name(node: Count): string {
    return this.fcns.label(node).name;
  }

  /** Its rank is the number of its children in the document. */
  label(node: Count): Terminal {
    const terminal = this.fcns.label(node);
    const rank = hasChildEdge(terminal) ? this.placeOf(this.lastChild(node), node) : 0;
    return { name: terminal.name, rank: Number(rank) };
  }

  parent(node: Count): Count | undefined {
    return this.ancestors.nearest(node);
  }

  nextSibling(node: Count): Count | undefined {
    const { flat } = this.fcns;
    const level = flat.locate(node);
    if (!hasSiblingEdge(flat.terminals[flat.terminal])) return undefined;
    return flat.searchForward(node, level, level);
  }

  /** In `fcns`, a node hangs below its previous sibling, or else below its parent just before it. */
  prevSibling(node: Count): Count | undefined {
    const before = node - this.one;
    return before < 1 || hasChildEdge(this.fcns.label(before))
      ? undefined
      : this.fcns.lca(before, node);
  }

  child(node: Count, k: Count): Count | undefined {
    if (!hasChildEdge(this.fcns.label(node))) return undefined;
    if (k > LONGEST_WALK) {
      const siblings = this.siblings();
      const wanted = siblings(node) + k - this.one;
      const child = this.searchChildren(node, (child) => siblings(child) <= wanted);
      return siblings(child) === wanted ? child : undefined;
    }
    let child: Count | undefined = node + this.one;
    for (let place = 1; child !== undefined && place < k; place++) child = this.nextSibling(child);
    return child;
  }

  childRank(node: Count): Count | undefined {
    const parent = this.parent(node);
    return parent === undefined ? parent : this.placeOf(node, parent);
  }

  subtreeSize(node: Count): Count {
    const { fcns, one } = this;
    return hasChildEdge(fcns.label(node)) ? one + fcns.subtreeSize(node + one) : one;
  }

  /** Unless one lies below the other, the two part in `fcns` at a child of their ancestor. */
  lca(a: Count, b: Count): Count {
    if (a > b) return this.lca(b, a);
    return b < a + this.subtreeSize(a) ? a : (this.parent(this.fcns.lca(a, b)) as Count);
  }

  depth(node: Count): Count {
    return this.ancestors.count(node);
  }

  /** Counts some of the earlier siblings of a node and of all its ancestors. */
  earlierSiblings(counts: (sibling: Terminal) => boolean): (node: Count) => Count {
    const siblings = new Ancestors(
      this.fcns.flat,
      (above, isByFirstChild) => counts(above) && !isAncestor(above, isByFirstChild),
    );
    return (node) => siblings.count(node);
  }

  /** For fewer than 2^53 nodes. */
  cursor(): DocumentCursor {
    return new Cursor(this.ground());
  }

  private placeOf(child: Count, parent: Count): Count {
    return this.siblings()(child) - this.siblings()(parent) + this.one;
  }

  /** The node must have children. */
  private lastChild(node: Count): Count {
    let child = node + this.one;
    for (let passed = 0; passed < LONGEST_WALK; passed++) {
      const next = this.nextSibling(child);
      if (next === undefined) return child;
      child = next;
    }
    return this.searchChildren(node, () => true);
  }

  /**
   * The last of the first few children that fit, by bisection. In `fcns`, the way from a descendant to
   * the last descendant turns at the child that it lies in, or deeper if that is the last child.
   */
  private searchChildren(node: Count, fits: (child: Count) => boolean): Count {
    const { fcns, one } = this;
    const [two, depth] = [one + one, this.depth(node) + one];
    const last = node + fcns.subtreeSize(node + one);
    let child = node + one;
    for (let low = child, high = last + one; low + one < high;) {
      const probe = low + (high - low - ((high - low) % two)) / two;
      const turn = fcns.lca(probe, last);
      if (this.depth(turn) === depth && fits(turn)) [low, child] = [probe, turn];
      else high = probe;
    }
    return child;
  }
}
