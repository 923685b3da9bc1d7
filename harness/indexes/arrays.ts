import { subtreeEnds, type RankedTree, type Terminal } from '../../datasets/trees/ranked-tree.js';
import { bytesOf } from '../../support/count.js';
import type { UncompressedIndex, Walker } from './baseline.js';
import { jumpPointers, NO_NODE } from './jump-pointers.js';

/** With these arrays, a cursor needs to keep nothing but its node. */
class ArrayWalker implements Walker {
  node = 1;

  constructor(
    private readonly names: readonly string[],
    private readonly symbols: Int32Array,
    private readonly parents: Int32Array,
    /** The number of each node's next sibling, or 0. */
    private readonly nexts: Int32Array,
  ) {}

  get label(): string {
    return this.names[this.symbols[this.node - 1]];
  }

  firstChild(): boolean {
    if (this.node === this.parents.length || this.parents[this.node] !== this.node - 1) {
      return false;
    }
    this.node++;
    return true;
  }

  nextSibling(): boolean {
    const next = this.nexts[this.node - 1];
    if (next === 0) return false;
    this.node = next;
    return true;
  }

  parent(): boolean {
    if (this.node === 1) return false;
    this.node = this.parents[this.node - 1] + 1;
    return true;
  }
}

/** The uncompressed baseline: an array a question. Of the timed ones, only the LCA searches. */
export class ArrayIndex implements UncompressedIndex {
  readonly length: number;
  private readonly ends: Int32Array;
  private readonly parents: Int32Array;
  private readonly depths: Int32Array;
  /** Node `i` has the `children` from `firstChildren[i]` to `firstChildren[i + 1]`. */
  private readonly firstChildren: Int32Array;
  private readonly children: Int32Array;
  private readonly jumps: Int32Array;
  /** Only for walkers. */
  private nexts = new Int32Array(0);

  constructor(
    shape: RankedTree,
    private readonly tree = shape,
  ) {
    const length = (this.length = tree.symbols.length);
    const ends = (this.ends = subtreeEnds(shape));
    const parents = (this.parents = new Int32Array(length).fill(NO_NODE, 0, 1));
    const depths = (this.depths = new Int32Array(length));
    const firstChildren = (this.firstChildren = new Int32Array(length + 1));
    const children = (this.children = new Int32Array(length - 1));
    for (let node = 0, listed = 0; node < length; firstChildren[++node] = listed) {
      for (let child = node + 1; child < ends[node]; child = ends[child]) {
        parents[child] = node;
        depths[child] = depths[node] + 1;
        children[listed++] = child;
      }
    }
    this.jumps = jumpPointers(parents);
  }

  get bytes(): number {
    const { tree, ends, parents, depths, firstChildren, children, nexts, jumps } = this;
    return bytesOf(tree.symbols, ends, parents, depths, firstChildren, children, nexts, jumps);
  }

  walkers(): () => Walker {
    const { alphabet, symbols } = this.tree;
    const names = alphabet.terminals.map(({ name }) => name);
    const { parents, ends } = this;
    const nexts = (this.nexts = new Int32Array(this.length));
    for (let node = 1; node < nexts.length; node++) {
      if (ends[node] < ends[parents[node]]) nexts[node] = ends[node] + 1;
    }
    return () => new ArrayWalker(names, symbols, parents, nexts);
  }

  symbols(from: number, to: number): Int32Array {
    return this.tree.symbols.subarray(from, to);
  }

  label(node: number): Terminal {
    return this.tree.alphabet.terminals[this.tree.symbols[node - 1]];
  }

  parent(node: number): number | undefined {
    return node === 1 ? undefined : this.parents[node - 1] + 1;
  }

  child(node: number, k: number): number | undefined {
    const slot = this.firstChildren[node - 1] + k - 1;
    return slot < this.firstChildren[node] ? this.children[slot] + 1 : undefined;
  }

  childRank(node: number): number | undefined {
    if (node === 1) return undefined;
    const first = this.firstChildren[this.parents[node - 1]];
    return this.children.indexOf(node - 1, first) - first + 1;
  }

  subtreeSize(node: number): number {
    return this.ends[node - 1] - node + 1;
  }

  lca(a: number, b: number): number {
    if (a === b) return a;
    const { parents, jumps } = this;
    const first = Math.min(a, b) - 1;
    let node = Math.max(a, b) - 1;
    while (parents[node] > first) node = jumps[node] > first ? jumps[node] : parents[node];
    return parents[node] + 1;
  }

  depth(node: number): number {
    return this.depths[node - 1];
  }
}
