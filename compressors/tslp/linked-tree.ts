import { IntList } from '../../support/int-list.js';

export const NONE = -1;

// A node's fields lie side by side, so that a visit costs one cache line.
const LABEL = 0;
const PARENT = 1;
const FIRST_CHILD = 2;
const NEXT_SIBLING = 3;

/**
 * A ranked tree whose edges can be contracted. Nodes keep their preorder numbers (from 0), and a
 * contraction keeps the parent, so the surviving nodes are still in preorder.
 */
export class LinkedTree {
  readonly capacity: number;
  private readonly nodes: Int32Array;

  constructor(symbols: Int32Array, ranks: Int32Array) {
    this.capacity = symbols.length;
    const nodes = (this.nodes = new Int32Array(4 * symbols.length));
    const subtrees = new IntList();
    for (let node = symbols.length - 1; node >= 0; node--) {
      let link = 4 * node + FIRST_CHILD;
      for (let k = ranks[symbols[node]]; k > 0; k--) {
        const child = subtrees.pop();
        nodes[link] = child;
        nodes[4 * child + PARENT] = node;
        link = 4 * child + NEXT_SIBLING;
      }
      nodes[link] = NONE;
      nodes[4 * node + LABEL] = symbols[node];
      subtrees.push(node);
    }
    nodes[PARENT] = nodes[NEXT_SIBLING] = NONE;
  }

  /** `NONE` for a node that has been merged into its parent. */
  label(node: number): number {
    return this.nodes[4 * node + LABEL];
  }

  parent(node: number): number {
    return this.nodes[4 * node + PARENT];
  }

  firstChild(node: number): number {
    return this.nodes[4 * node + FIRST_CHILD];
  }

  nextSibling(node: number): number {
    return this.nodes[4 * node + NEXT_SIBLING];
  }

  /** Slots count from 0. */
  child(node: number, slot: number): number {
    let child = this.firstChild(node);
    for (let k = 0; k < slot; k++) child = this.nextSibling(child);
    return child;
  }

  slotOf(node: number): number {
    let slot = 0;
    for (let c = this.firstChild(this.parent(node)); c !== node; c = this.nextSibling(c)) slot++;
    return slot;
  }

  /** Merges a node into its parent, which gets the label, and the node's children in its place. */
  contract(node: number, label: number): void {
    const { nodes } = this;
    const parent = this.parent(node);
    let link = 4 * parent + FIRST_CHILD;
    while (nodes[link] !== node) link = 4 * nodes[link] + NEXT_SIBLING;
    for (let child = this.firstChild(node); child !== NONE; child = nodes[link]) {
      nodes[link] = child;
      nodes[4 * child + PARENT] = parent;
      link = 4 * child + NEXT_SIBLING;
    }
    nodes[link] = this.nextSibling(node);
    nodes[4 * parent + LABEL] = label;
    nodes[4 * node + LABEL] = NONE;
  }
}
