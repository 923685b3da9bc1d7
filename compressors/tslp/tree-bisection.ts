/**
 * TreeBiSection (Ganardi, Hucke, Jeż, Lohrey and Noeth): a TSLP of size O(n / log n) for a fixed
 * alphabet. Cut a pattern at an edge into two of about equal size, go on in both, and give each
 * distinct pattern one rule. A pattern with three holes is cut between them instead, so that ranks
 * stay below 4. Where only a node with many children can balance the parts, the pattern falls into
 * all of them.
 *
 * The recursion is O(log n) deep, and each level walks disjoint patterns: O(n log n).
 */
import { subtreeEnds, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { DistinctRules } from '../../grammars/core/distinct-rules.js';
import { PARAMETER, Tslp } from '../../grammars/core/grammar.js';

/** A pattern is a node's subtree less the subtrees at its holes, which are in preorder. */
type Holes = readonly number[];

const MAX_HOLES = 3;

class Bisector {
  private readonly ends: Int32Array;

  constructor(
    private readonly symbols: Int32Array,
    private readonly writer: DistinctRules,
  ) {
    this.ends = subtreeEnds({ alphabet: writer.alphabet, symbols });
  }

  symbolFor(root: number, holes: Holes): number {
    const size = this.sizeAt(root, holes);
    if (size === 1) return this.symbols[root];
    const cut =
      holes.length === MAX_HOLES ? this.fork(root, holes) : this.middle(root, holes, size);
    return cut === root ? this.cutAllChildren(root, holes) : this.cutAbove(cut, root, holes);
  }

  private holesBelow(node: number, holes: Holes): Holes {
    return holes.length === 0
      ? holes
      : holes.filter((hole) => node <= hole && hole < this.ends[node]);
  }

  private sizeAt(node: number, holes: Holes): number {
    const { ends } = this;
    let size = ends[node] - node;
    for (let i = 0; i < holes.length; i++) {
      if (node <= holes[i] && holes[i] < ends[node]) size -= ends[holes[i]] - holes[i];
    }
    return size;
  }

  /** The lowest node above two of the three holes. */
  private fork(root: number, [first, second, third]: Holes): number {
    const { ends } = this;
    for (let node = root; ;) {
      let child = node + 1;
      while (ends[child] <= second) child = ends[child];
      if (first < child && third >= ends[child]) return node;
      node = child;
    }
  }

  /** Follows the largest children to the first with at most two thirds of the nodes. */
  private middle(root: number, holes: Holes, size: number): number {
    const { ends } = this;
    for (let node = root; ;) {
      let largest = node;
      let largestSize = 0;
      for (let child = node + 1; child < ends[node]; child = ends[child]) {
        const childSize = this.sizeAt(child, holes);
        if (childSize <= largestSize) continue;
        largest = child;
        largestSize = childSize;
      }
      if (3 * largestSize <= 2 * size) return 4 * largestSize < size ? node : largest;
      node = largest;
    }
  }

  private cutAbove(cut: number, root: number, holes: Holes): number {
    const { writer } = this;
    let [before, after] = [0, holes.length];
    while (before < after && holes[before] < cut) before++;
    while (after > before && holes[after - 1] >= this.ends[cut]) after--;
    const lower = this.symbolFor(cut, holes.slice(before, after));
    writer.push(this.symbolFor(root, holes.toSpliced(before, after - before, cut)));
    for (let k = 0; k <= holes.length; k++) writer.push(k === before ? lower : PARAMETER);
    return writer.close();
  }

  private cutAllChildren(root: number, holes: Holes): number {
    const rightHandSide = [this.symbols[root]];
    for (let child = root + 1; child < this.ends[root]; child = this.ends[child]) {
      const below = this.holesBelow(child, holes);
      if (below[0] !== child) rightHandSide.push(this.symbolFor(child, below));
      for (let k = 0; k < below.length; k++) rightHandSide.push(PARAMETER);
    }
    return this.writer.rule(rightHandSide);
  }
}

export function treeBisection({ alphabet, symbols }: RankedTree): Tslp {
  const writer = new DistinctRules(alphabet);
  return new Tslp(alphabet, writer.finishWith(new Bisector(symbols, writer).symbolFor(0, [])));
}
