import type { IntList } from '../../support/int-list.js';
import type { DigramStore } from '../digrams/digram-queue.js';
import { deleteBetween, nextLive, Nodes, previousLive, type Sites } from '../digrams/nodes.js';

/** The first border, which is no node's relative. */
export const NONE = 0;

/** The next sibling, or minus the parent for a last child, or `NONE` for a node without a parent. */
const LINK = 1;
const STRIDE = 2;

/**
 * A ranked tree whose edges can be contracted. A node is the site of the edge above it. Nodes lie in
 * preorder, and stay so, since a contraction keeps the parent. So a first child is the next live
 * node, and one link does for the rest.
 *
 * The edges below a node of more than `maxChildren` are left out. They are never contracted, and the
 * way to such a parent would be long.
 */
export class LinkedTree extends Nodes implements DigramStore {
  /** `ranks` grows as new symbols are made. */
  constructor(
    length: number,
    private readonly ranks: IntList,
    private readonly maxChildren: number,
  ) {
    super(length, STRIDE);
  }

  next(node: number): number {
    return nextLive(this.cells, node, STRIDE);
  }

  hasParent(node: number): boolean {
    return this.cells[node + LINK] !== NONE;
  }

  parent(node: number): number {
    const cells = this.cells;
    while (node > 0) node = cells[node + LINK];
    return -node;
  }

  /** For a node whose rank is not 0. */
  firstChild(node: number): number {
    const next = this.next(node);
    return this.hasParent(next) ? next : NONE;
  }

  /** Not above `NONE` for a last child. */
  nextSibling(node: number): number {
    return this.cells[node + LINK];
  }

  /** Slots count from 0. */
  slotOf(node: number, parent: number): number {
    let slot = 0;
    for (let c = this.next(parent); c !== node; c = this.nextSibling(c)) slot++;
    return slot;
  }

  /** Merges a node into its parent, which gets the node's children in its place. */
  contract(node: number, parent: number, isLeaf: boolean): void {
    const cells = this.cells;
    const first = isLeaf ? NONE : this.firstChild(node);
    const before = previousLive(cells, node, STRIDE);
    if (first !== NONE) {
      let last = first;
      while (cells[last + LINK] > 0) last = cells[last + LINK];
      cells[last + LINK] = cells[node + LINK];
    }
    if (before !== parent) {
      let elder = this.next(parent);
      while (cells[elder + LINK] !== node) elder = cells[elder + LINK];
      cells[elder + LINK] = first !== NONE ? first : cells[node + LINK];
    }
    deleteBetween(cells, before, node, this.next(node), STRIDE);
  }

  compact(): void {
    this.closeGaps();
    this.link(false);
  }

  /** Along a chain, every other edge from the top. */
  keepDisjoint(sites: Sites): void {
    const cells = this.cells;
    const chosen = this.chosen;
    const parent = this.parent(sites.first);
    if (this.symbol(sites.first) !== this.symbol(parent)) return;
    const digram = cells[sites.first];
    const slot = this.slotOf(sites.first, parent);
    chosen.length = 0;
    for (let i = sites.start; i < sites.end; i++) {
      if (cells[this.parent(sites.data[i])] === digram) continue;
      for (let edge = sites.data[i], take = true; cells[edge] === digram; take = !take) {
        if (take) chosen.push(edge);
        edge = this.firstChild(edge);
        for (let k = 0; k < slot; k++) edge = this.nextSibling(edge);
      }
    }
    sites.become(chosen);
  }

  /**
   * Reads backwards. The subtrees that lack a parent are a list, from which parents take. Before
   * they are seeded, the nodes hold bare symbols.
   */
  link(areBare: boolean): void {
    const cells = this.cells;
    const ranks = this.ranks.data;
    let orphans = NONE;
    cells[this.end - STRIDE + LINK] = NONE;
    for (let node = this.end - 2 * STRIDE; node > 0; node -= STRIDE) {
      const rank = ranks[areBare ? cells[node] : this.symbol(node)];
      const isWide = rank > this.maxChildren;
      for (let k = rank; k > 0; k--) {
        const child = orphans;
        orphans = cells[child + LINK];
        if (isWide) cells[child + LINK] = NONE;
        else if (k === 1) cells[child + LINK] = -node;
      }
      cells[node + LINK] = orphans;
      orphans = node;
    }
    // Those that remain are the roots.
    while (orphans !== NONE) {
      const root = orphans;
      orphans = cells[root + LINK];
      cells[root + LINK] = NONE;
    }
  }
}
