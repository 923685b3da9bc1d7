/**
 * Navigation on a TSLP itself, with no detour through an SLP. A tree node is a path through the
 * derivation: a node of the start rule, a node of that nonterminal's rule, and so on to a terminal.
 * A query moves within one right-hand side, passing between rules at their roots and parameters.
 *
 * Linear space, and O(d log m) a query on a grammar of derivation height d.
 */
import { PARAMETER } from '../../core/rule-list.js';
import { type Tslp } from '../../core/grammar.js';
import { countingFor } from '../../core/lengths.js';
import { grammarHeight } from '../../toolbox/balance.js';
import { hasSiblingEdge, type Terminal } from '../../../datasets/trees/ranked-tree.js';
import { bytesOf, type Count, type Counting, type Counts } from '../../../support/count.js';
import { NO_NODE } from './jump-pointers.js';
import type { TreeIndex } from './navigator.js';
import { RuleOffsets } from './rule-offsets.js';
import { RuleTrees } from './rule-trees.js';

export class TslpIndex implements TreeIndex {
  readonly length: Count;
  private readonly tslp: Tslp;
  private readonly counting: Counting;
  private readonly trees: RuleTrees;
  private readonly offsets: RuleOffsets;

  // For the first terminal at or below each node, within the node's rule.
  private readonly parentOffsets: Counts;
  private readonly childSlots: Int32Array;
  private readonly depths: Counts;

  private readonly path: Int32Array;
  private readonly otherPath: Int32Array;
  /** The node that `path` leads to, and its last step. A walk asks several things of each node. */
  private located?: Count;
  private lastStep = 0;

  /**
   * The TSLP is pruned, so no rule is a bare parameter, and every root derives a terminal. With
   * `isDocument`, it is in `fcns`, and `parent` and `depth` pass over edges to siblings.
   */
  constructor(tslp: Tslp, isDocument = false) {
    this.tslp = tslp;
    const { symbols, terminalCount } = tslp;
    const counting = (this.counting = countingFor(tslp));
    const trees = (this.trees = new RuleTrees(tslp));
    const offsets = (this.offsets = new RuleOffsets(tslp, trees, counting));
    const parentOffsets = (this.parentOffsets = counting.array(symbols.length));
    const childSlots = (this.childSlots = new Int32Array(symbols.length));
    const depths = (this.depths = counting.array(symbols.length));
    for (let node = 0; node < symbols.length; node++) {
      const parent = trees.parents[node];
      if (parent === NO_NODE) continue;
      if (symbols[parent] < terminalCount) {
        const above = tslp.alphabet.terminals[symbols[parent]];
        if (isDocument && hasSiblingEdge(above) && trees.slots[node] === above.rank - 1) {
          parentOffsets[node] = parentOffsets[parent];
          depths[node] = depths[parent];
          continue;
        }
        parentOffsets[node] = offsets.start(parent);
        childSlots[node] = trees.slots[node];
        depths[node] = depths[parent] + counting.one;
      } else {
        const parameter = trees.parameter(symbols[parent], trees.slots[node]);
        parentOffsets[node] =
          depths[parameter] > 0
            ? offsets.lift(parent, parentOffsets[parameter])
            : parentOffsets[parent];
        childSlots[node] = childSlots[parameter];
        depths[node] = depths[parent] + depths[parameter];
      }
    }
    this.length = offsets.lengths[tslp.start];
    this.path = new Int32Array(grammarHeight(tslp));
    this.otherPath = new Int32Array(this.path.length);
  }

  get bytes(): number {
    const own = bytesOf(
      this.tslp.symbols,
      this.tslp.offsets,
      this.parentOffsets,
      this.childSlots,
      this.depths,
    );
    return own + this.trees.bytes + this.offsets.bytes;
  }

  label(node: Count): Terminal {
    return this.tslp.alphabet.terminals[this.tslp.symbols[this.path[this.locate(node)]]];
  }

  parent(node: Count): Count | undefined {
    const step = this.lastStepBelowRoot(node);
    return step < 0 ? undefined : this.position(step, this.parentOffsets[this.path[step]]);
  }

  childRank(node: Count): Count | undefined {
    const step = this.lastStepBelowRoot(node);
    return step < 0 ? undefined : this.counting.of(this.childSlots[this.path[step]] + 1);
  }

  child(node: Count, k: Count): Count | undefined {
    const { path, trees } = this;
    const { symbols, ranks } = this.tslp;
    let step = this.locate(node);
    if (k > ranks[symbols[path[step]]]) return undefined;
    let child = trees.child(path[step], Number(k) - 1);
    while (symbols[child] === PARAMETER) {
      const use = path[--step];
      child = trees.child(use, trees.nextParameter(symbols[use], child));
    }
    return this.position(step, this.offsets.start(child));
  }

  subtreeSize(node: Count): Count {
    const { path, trees, offsets } = this;
    const { symbols, ranks } = this.tslp;
    let step = this.locate(node);
    // The point just after the subtree, and how many parameters come before it.
    let end = this.counting.one;
    let segment = ranks[symbols[path[step]]];
    for (; ; step--) {
      end = offsets.liftPoint(path[step], segment, end);
      if (step === 0) return end + this.counting.one - node;
      const next = segment === 0 ? path[step] : trees.ends[trees.child(path[step], segment - 1)];
      segment = trees.nextParameter(symbols[path[step - 1]], next);
    }
  }

  lca(a: Count, b: Count): Count {
    if (a === b) return a;
    const { path, otherPath, trees } = this;
    const { symbols, terminalCount } = this.tslp;
    this.descend(a, path);
    this.descend(b, otherPath);
    this.located = undefined;
    let step = 0;
    while (path[step] === otherPath[step]) step++;
    // Below their common ancestor in one rule, each of the two is a parameter or still on its path.
    for (let [u, v] = [path[step], otherPath[step]]; ; step++) {
      const [first, last] = u < v ? [u, v] : [v, u];
      const above = trees.parents[trees.climb(last, first)];
      const symbol = symbols[above];
      path[step] = above;
      if (symbol < terminalCount) return this.position(step, this.offsets.start(above));
      u =
        u === above ? path[step + 1] : trees.parameter(symbol, trees.slots[trees.climb(u, above)]);
      v =
        v === above
          ? otherPath[step + 1]
          : trees.parameter(symbol, trees.slots[trees.climb(v, above)]);
    }
  }

  depth(node: Count): Count {
    return this.sumAlongPath(node, this.depths);
  }

  /** Like `depth`, for the edges that pass a test. O(m) to prepare. */
  edgeCounter(counts: (above: Terminal, slot: number) => boolean): (node: Count) => Count {
    const { trees, counting } = this;
    const { symbols, terminalCount, alphabet } = this.tslp;
    const sums = counting.array(symbols.length);
    for (let node = 0; node < symbols.length; node++) {
      const [parent, slot] = [trees.parents[node], trees.slots[node]];
      if (parent === NO_NODE) continue;
      const above = symbols[parent];
      sums[node] =
        sums[parent] +
        (above < terminalCount
          ? counting.of(Number(counts(alphabet.terminals[above], slot)))
          : sums[trees.parameter(above, slot)]);
    }
    return (node) => this.sumAlongPath(node, sums);
  }

  private sumAlongPath(node: Count, values: Counts): Count {
    let sum = this.counting.zero;
    for (let step = this.locate(node); step >= 0; step--) sum += values[this.path[step]];
    return sum;
  }

  private locate(node: Count): number {
    if (node !== this.located) this.lastStep = this.descend(node, this.path);
    this.located = node;
    return this.lastStep;
  }

  /** Fills the path to a tree node, and returns its last step. */
  private descend(node: Count, path: Int32Array): number {
    const { offsets } = this;
    const { symbols, terminalCount } = this.tslp;
    let step = 0;
    path[0] = offsets.nodeOfStartAt(node - this.counting.one);
    for (; symbols[path[step]] >= terminalCount; step++) {
      path[step + 1] = offsets.nodeAt(symbols[path[step]] - terminalCount, offsets.innerOffset);
    }
    return step;
  }

  /** The step whose rule holds the edge to the node's parent, or -1 for the root. */
  private lastStepBelowRoot(node: Count): number {
    let step = this.locate(node);
    while (step >= 0 && !(this.depths[this.path[step]] > 0)) step--;
    return step;
  }

  /** The tree node at an offset in the rule of a step. */
  private position(step: number, offset: Count): Count {
    while (step > 0) offset = this.offsets.lift(this.path[--step], offset);
    return offset + this.counting.one;
  }
}
