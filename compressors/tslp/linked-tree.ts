import { IntList } from '../../support/int-list.js';
import type { DigramStore, Sites } from '../digrams/digram-queue.js';

export const NONE = -1;

// A node's fields lie side by side, so that a visit costs one cache miss.
const DIGRAM = 0;
const LABEL = 1;
const PARENT = 2;
const FIRST_CHILD = 3;
const NEXT_SIBLING = 4;
const STRIDE = 5;

/**
 * A ranked tree whose edges can be contracted. A node is an offset into the cells, and the site of
 * the edge above it. Nodes lie in preorder, and stay so, since a contraction keeps the parent.
 */
export class LinkedTree implements DigramStore {
  readonly cells: Int32Array;
  readonly stride: number = STRIDE;
  end: number = 0;
  private readonly chosen: IntList = new IntList();

  /**
   * The traversal is to be put at the end of the cells, and spread from there by `unpack`. `ranks`
   * grows as new labels are made.
   */
  constructor(
    length: number,
    private readonly ranks: IntList,
  ) {
    this.cells = new Int32Array(STRIDE * length);
    this.end = STRIDE * length;
  }

  unpack(): void {
    const cells = this.cells;
    const end = this.end;
    for (let node = 0, from = end - end / STRIDE; node < end; node += STRIDE) {
      cells[node + LABEL] = cells[from++];
      cells[node + DIGRAM] = 0;
    }
    this.link();
  }

  /** `NONE` for a node that has been merged into its parent. */
  label(node: number): number {
    return this.cells[node + LABEL];
  }

  parent(node: number): number {
    return this.cells[node + PARENT];
  }

  firstChild(node: number): number {
    return this.cells[node + FIRST_CHILD];
  }

  nextSibling(node: number): number {
    return this.cells[node + NEXT_SIBLING];
  }

  /** Slots count from 0. */
  slotOf(node: number): number {
    let slot = 0;
    for (let c = this.firstChild(this.parent(node)); c !== node; c = this.nextSibling(c)) slot++;
    return slot;
  }

  /** Merges a node into its parent, which gets the label, and the node's children in its place. */
  contract(node: number, label: number): void {
    const cells = this.cells;
    const parent = this.parent(node);
    let link = parent + FIRST_CHILD;
    while (cells[link] !== node) link = cells[link] + NEXT_SIBLING;
    for (let child = this.firstChild(node); child !== NONE; child = cells[link]) {
      cells[link] = child;
      cells[child + PARENT] = parent;
      link = child + NEXT_SIBLING;
    }
    cells[link] = this.nextSibling(node);
    cells[parent + LABEL] = label;
    cells[node + LABEL] = NONE;
  }

  compact(): void {
    const cells = this.cells;
    const end = this.end;
    let to = 0;
    for (let from = 0; from < end; from += STRIDE) {
      cells[to + DIGRAM] = cells[from + DIGRAM];
      cells[to + LABEL] = cells[from + LABEL];
      if (cells[to + LABEL] !== NONE) to += STRIDE;
    }
    this.end = to;
    this.link();
  }

  /** Along a chain, every other edge from the top. */
  keepDisjoint(sites: Sites): void {
    const cells = this.cells;
    const chosen = this.chosen;
    if (this.label(sites.first) !== this.label(this.parent(sites.first))) return;
    const digram = cells[sites.first + DIGRAM];
    const slot = this.slotOf(sites.first);
    chosen.length = 0;
    for (let i = sites.start; i < sites.end; i++) {
      if (cells[this.parent(sites.data[i]) + DIGRAM] === digram) continue;
      for (let edge = sites.data[i], take = true; cells[edge + DIGRAM] === digram; take = !take) {
        if (take) chosen.push(edge);
        edge = this.firstChild(edge);
        for (let k = 0; k < slot; k++) edge = this.nextSibling(edge);
      }
    }
    sites.become(chosen);
  }

  /** Reads backwards. The subtrees that lack a parent are a list, from which parents take. */
  private link(): void {
    const cells = this.cells;
    const ranks = this.ranks.data;
    let orphans = NONE;
    for (let node = this.end - STRIDE; node >= 0; node -= STRIDE) {
      let link = node + FIRST_CHILD;
      cells[link] = orphans;
      for (let k = ranks[cells[node + LABEL]]; k > 0; k--) {
        cells[orphans + PARENT] = node;
        link = orphans + NEXT_SIBLING;
        orphans = cells[link];
      }
      cells[link] = NONE;
      cells[node + PARENT] = NONE;
      cells[node + NEXT_SIBLING] = orphans;
      orphans = node;
    }
  }
}
