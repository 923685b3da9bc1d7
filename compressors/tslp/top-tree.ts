/**
 * The top DAG (Bille, Gørtz, Landau and Weimann). Every edge starts as a cluster, named by its
 * lower node; the root gets an edge from above. Each round merges neighbouring clusters in pairs,
 * first side by side where one of them ends in leaves, then one above the other along paths. A
 * round removes a constant share of the edges, so all take O(n). Equal clusters are one node of the
 * DAG.
 */
import { ranksOf, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';

const NONE = -1;

/** Clusters below `terminalCount` are single edges. The others are merges, oldest first. */
export class TopDag {
  readonly terminalCount: number;
  readonly root: number;
  private readonly merges = new PairTable();

  // The tree of the clusters that are left, each at the node below it.
  private readonly clusters: Int32Array;
  private readonly firstChildren: Int32Array;
  private readonly nextSiblings: Int32Array;
  private readonly mergedInRound: Uint8Array;

  /** `edges` says which terminal names the edge to each node, if not its own. */
  constructor({ alphabet, symbols }: RankedTree, edges = symbols) {
    this.terminalCount = alphabet.terminals.length;
    this.clusters = edges.slice();
    this.firstChildren = new Int32Array(symbols.length);
    this.nextSiblings = new Int32Array(symbols.length).fill(NONE);
    this.mergedInRound = new Uint8Array(symbols.length);
    this.link(symbols, ranksOf(alphabet));
    const nodes = symbols.map((_, node) => node);
    for (let round = 1, count = nodes.length; count > 1; round++) {
      for (let i = 0; i < count; i++) this.mergeChildren(nodes[i], round);
      for (let i = count - 1; i >= 0; i--) this.mergeWithOnlyChild(nodes[i], round);
      let kept = 0;
      for (let i = 0; i < count; i++) {
        if (this.clusters[nodes[i]] !== NONE) nodes[kept++] = nodes[i];
      }
      count = kept;
    }
    this.root = this.clusters[0];
  }

  get clusterCount(): number {
    return this.terminalCount + this.merges.size;
  }

  isVertical(merge: number): boolean {
    return (this.merges.left(merge - this.terminalCount) & 1) === 1;
  }

  /** The left or upper part. */
  first(merge: number): number {
    return this.merges.left(merge - this.terminalCount) >> 1;
  }

  second(merge: number): number {
    return this.merges.right(merge - this.terminalCount) >> 2;
  }

  private link(symbols: Int32Array, ranks: Int32Array): void {
    const subtrees = new IntList();
    for (let node = symbols.length - 1; node >= 0; node--) {
      let child = (this.firstChildren[node] = ranks[symbols[node]] > 0 ? subtrees.pop() : NONE);
      for (let k = ranks[symbols[node]]; k > 1; k--) {
        child = this.nextSiblings[child] = subtrees.pop();
      }
      subtrees.push(node);
    }
  }

  private isLeaf(node: number): boolean {
    return this.firstChildren[node] === NONE;
  }

  /** The first node stays, and takes over what lies below the second. A merge tells which goes on. */
  private merge(first: number, second: number, isVertical: boolean, round: number): void {
    const { clusters, firstChildren } = this;
    const goOn = Number(!this.isLeaf(first)) + 2 * Number(!this.isLeaf(second));
    clusters[first] =
      this.terminalCount +
      this.merges.intern(2 * clusters[first] + Number(isVertical), 4 * clusters[second] + goOn);
    if (isVertical || this.isLeaf(first)) firstChildren[first] = firstChildren[second];
    if (!isVertical) this.nextSiblings[first] = this.nextSiblings[second];
    clusters[second] = firstChildren[second] = NONE;
    this.mergedInRound[first] = round;
  }

  private mergeChildren(parent: number, round: number): void {
    const { nextSiblings } = this;
    for (let left = this.firstChildren[parent]; left !== NONE && nextSiblings[left] !== NONE;) {
      const right = nextSiblings[left];
      const next = nextSiblings[right];
      if (this.isLeaf(left) || this.isLeaf(right)) {
        this.merge(left, right, false, round);
      } else if (next !== NONE && nextSiblings[next] === NONE && this.isLeaf(next)) {
        return this.merge(right, next, false, round);
      }
      left = next;
    }
  }

  private mergeWithOnlyChild(node: number, round: number): void {
    const child = this.firstChildren[node];
    if (child === NONE || this.nextSiblings[child] !== NONE) return;
    if (this.mergedInRound[node] !== round && this.mergedInRound[child] !== round) {
      this.merge(node, child, true, round);
    }
  }
}
