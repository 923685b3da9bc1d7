/**
 * Navigation on a TSLP itself, with no detour through an SLP. A tree node is a path through the
 * derivation: a node of the start rule, a node of that nonterminal's rule, and so on to a terminal.
 * A query moves within one right-hand side, passing between rules at their roots and parameters.
 *
 * Linear space, and O(d log m) a query on a grammar of derivation height d.
 */
import { type Terminal } from '../../datasets/trees/ranked-tree.js';
import { PARAMETER, type Tslp } from '../../grammars/core/grammar.js';
import { countingFor } from '../../grammars/core/lengths.js';
import type { TreeIndex } from '../../grammars/queries/navigation/navigator.js';
import { grammarHeight } from '../../grammars/toolbox/balance.js';
import { bytesOf, type Count, type Counting } from '../../support/count.js';
import { bytesIn, pack, type Vector } from '../../support/vector.js';
import { NO_NODE } from './jump-pointers.js';
import { RuleOffsets } from './rule-offsets.js';
import { RuleTrees } from './rule-trees.js';

export class TslpIndex implements TreeIndex {
  readonly length: Count;
  private readonly terminals: readonly Terminal[];
  private readonly counting: Counting;
  private readonly trees: RuleTrees;
  private readonly offsets: RuleOffsets;

  // For the first terminal at or below each node, within the node's rule.
  private readonly parentOffsets: Vector;
  private readonly childSlots: Vector;
  private readonly depths: Vector;

  private readonly path: Int32Array;
  private readonly otherPath: Int32Array;

  /** The TSLP is pruned, so no rule is a bare parameter, and every root derives a terminal. */
  constructor(tslp: Tslp) {
    const { symbols, terminalCount } = tslp;
    const counting = (this.counting = countingFor(tslp));
    const trees = (this.trees = new RuleTrees(tslp));
    const offsets = (this.offsets = new RuleOffsets(tslp, trees, counting));
    const [parentOffsets, depths] = [0, 1].map(() => counting.array(symbols.length));
    const childSlots = new Int32Array(symbols.length);
    for (let node = 0; node < symbols.length; node++) {
      const parent = trees.parents.get(node);
      if (parent === NO_NODE) continue;
      if (symbols[parent] < terminalCount) {
        parentOffsets[node] = offsets.start(parent);
        childSlots[node] = trees.slots.get(node);
        depths[node] = depths[parent] + counting.one;
      } else {
        const parameter = trees.parameter(symbols[parent], trees.slots.get(node));
        parentOffsets[node] = offsets.lift(parent, parentOffsets[parameter]);
        childSlots[node] = childSlots[parameter];
        depths[node] = depths[parent] + depths[parameter];
      }
    }
    this.terminals = tslp.alphabet.terminals;
    this.length = offsets.length;
    this.parentOffsets = pack(parentOffsets);
    this.childSlots = pack(childSlots);
    this.depths = pack(depths);
    this.path = new Int32Array(grammarHeight(tslp));
    this.otherPath = new Int32Array(this.path.length);
  }

  get bytes(): number {
    const { trees, offsets, parentOffsets, childSlots, depths, path, otherPath } = this;
    return bytesIn(trees, offsets, parentOffsets, childSlots, depths) + bytesOf(path, otherPath);
  }

  label(node: Count): Terminal {
    return this.terminals[this.trees.symbols[this.path[this.locate(node)]]];
  }

  parent(node: Count): Count | undefined {
    const step = this.lastStepBelowRoot(node);
    return step < 0 ? undefined : this.position(step, this.parentOffsets.get(this.path[step]));
  }

  childRank(node: Count): Count | undefined {
    const step = this.lastStepBelowRoot(node);
    return step < 0 ? undefined : this.counting.of(this.childSlots.get(this.path[step]) + 1);
  }

  child(node: Count, k: Count): Count | undefined {
    const { path, trees } = this;
    const { symbols, ranks } = trees;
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
    const { symbols, ranks } = trees;
    const { one } = this.counting;
    let step = this.locate(node);
    // The point just after the subtree, and how many parameters come before it.
    let segment = ranks[symbols[path[step]]];
    let end = segment === 0 ? offsets.start(path[step]) + one : offsets.start(path[step], segment);
    while (step > 0) {
      const next = trees.child(path[step], segment);
      segment = trees.nextParameter(symbols[path[--step]], next);
      end = offsets.liftPoint(path[step], segment, end);
    }
    return end + one - node;
  }

  lca(a: Count, b: Count): Count {
    if (a === b) return a;
    const { path, otherPath, trees } = this;
    const { symbols, parents, slots, terminalCount } = trees;
    this.locate(a);
    this.locate(b, otherPath);
    let step = 0;
    while (path[step] === otherPath[step]) step++;
    // Below their common ancestor in one rule, each of the two is a parameter or still on its path.
    for (let u = path[step], v = otherPath[step]; ; step++) {
      const above = parents.get(trees.climb(Math.max(u, v), Math.min(u, v)));
      const symbol = symbols[above];
      path[step] = above;
      if (symbol < terminalCount) return this.position(step, this.offsets.start(above));
      u = u === above ? path[step + 1] : trees.parameter(symbol, slots.get(trees.climb(u, above)));
      v =
        v === above
          ? otherPath[step + 1]
          : trees.parameter(symbol, slots.get(trees.climb(v, above)));
    }
  }

  depth(node: Count): Count {
    let depth = this.counting.zero;
    for (let step = this.locate(node); step >= 0; step--) depth += this.depths.get(this.path[step]);
    return depth;
  }

  /** Fills the path to a tree node, and returns its last step. */
  private locate(node: Count, path = this.path): number {
    const { offsets } = this;
    const { symbols, terminalCount } = this.trees;
    path[0] = offsets.nodeOfStartAt(node - this.counting.one);
    for (let step = 0; ; step++) {
      const rule = symbols[path[step]] - terminalCount;
      if (rule < 0) return step;
      path[step + 1] = offsets.nodeAt(rule, offsets.innerOffset);
    }
  }

  /** The step whose rule holds the edge to the node's parent, or -1 for the root. */
  private lastStepBelowRoot(node: Count): number {
    let step = this.locate(node);
    while (step >= 0 && this.trees.parents.get(this.path[step]) === NO_NODE) step--;
    return step;
  }

  /** The tree node at an offset in the rule of a step. */
  private position(step: number, offset: Count): Count {
    while (step > 0) offset = this.offsets.lift(this.path[--step], offset);
    return offset + this.counting.one;
  }
}
