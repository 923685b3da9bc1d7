/**
 * Theorem 10 and Corollary 17 on a balanced SLP.
 *
 * Let the level of a position be the sum of rank − 1 over the symbols before it. The subtree at j
 * ends just before the first later position of a lower level, so j is an ancestor of i exactly when
 * no level from j to i is below j's. Each query is thus a search for a level, and a rule's length,
 * total and least level tell whether to skip it. O(m) space, O(log N) a query, and O(log² N) for
 * depth.
 */
import type { Slp } from '../../core/grammar.js';
import { countingFor } from '../../core/lengths.js';
import { balance, grammarHeight } from '../../toolbox/balance.js';
import { rootOf } from '../../toolbox/normal-form.js';
import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import { bytesOf, min, type Count, type Counting, type Counts } from '../../../support/count.js';
import { PositionBlocks } from './blocks.js';
import type { TreeIndex } from './navigator.js';

// What is stored for a rule A → BC. Levels are relative to the start of A.
const LEFT_LENGTH = 0;
const LEFT_TOTAL = 1;
const LEFT_LEAST = 2;
const RIGHT_LEAST = 3;

export class SlpIndex implements TreeIndex {
  readonly length: Count;
  private readonly counting: Counting;
  private readonly terminals: readonly Terminal[];
  /** Rules are numbered from 0, and terminals stored as complements. */
  private readonly halves: Int32Array;
  private readonly root: number;
  private readonly measures: Counts;
  /** For A → BC, the positions in B that are ancestors of all of C. */
  private readonly leftAncestors: Counts;

  // The lowest rule that covers each block, with its start and level. Most searches end in it.
  private readonly blocks: PositionBlocks;
  private readonly blockRules: Int32Array;
  private readonly blockPlaces: Counts;

  // The way down to the position that was located last: each rule with its start and level.
  private readonly pathRules: Int32Array;
  private readonly pathStarts: Counts;
  private readonly pathLevels: Counts;
  private pathLength = 0;
  /** The level of the position that `searchBack` found last. */
  private foundLevel: Count;

  constructor(slp: Slp) {
    const binary = balance(slp);
    const { symbols, terminalCount, symbolCount } = binary;
    const counting = (this.counting = countingFor(binary));
    const renumber = (s: number): number => (s < terminalCount ? ~s : s - terminalCount);
    this.terminals = binary.alphabet.terminals;
    this.halves = symbols.map(renumber);
    this.root = renumber(rootOf(binary));
    const height = grammarHeight(binary);
    this.pathRules = new Int32Array(height + 1);
    this.pathStarts = counting.array(height + 1);
    this.pathLevels = counting.array(height + 1);
    this.foundLevel = counting.zero;

    const ruleCount = symbols.length >> 1;
    const measures = (this.measures = counting.array(4 * ruleCount));
    this.leftAncestors = counting.array(ruleCount);
    const [lengths, totals, leasts] = [0, 1, 2].map(() => counting.array(symbolCount));
    this.terminals.forEach(({ rank }, terminal) => {
      lengths[terminal] = counting.one;
      totals[terminal] = counting.of(rank - 1);
    });
    for (let rule = 0; rule < ruleCount; rule++) {
      const [left, right] = [symbols[2 * rule], symbols[2 * rule + 1]];
      const rightLeast = totals[left] + leasts[right];
      measures[4 * rule + LEFT_LENGTH] = lengths[left];
      measures[4 * rule + LEFT_TOTAL] = totals[left];
      measures[4 * rule + LEFT_LEAST] = leasts[left];
      measures[4 * rule + RIGHT_LEAST] = rightLeast;
      lengths[terminalCount + rule] = lengths[left] + lengths[right];
      totals[terminalCount + rule] = totals[left] + totals[right];
      leasts[terminalCount + rule] = min(leasts[left], rightLeast);
      this.leftAncestors[rule] = this.countAncestors(this.halves[2 * rule], rightLeast);
    }
    this.length = lengths[rootOf(binary)];
    this.blocks = new PositionBlocks(this.length, slp.size, counting);
    this.blockRules = new Int32Array(this.blocks.count);
    this.blockPlaces = counting.array(2 * this.blocks.count);
    this.coverBlocks();
  }

  get bytes(): number {
    return bytesOf(
      this.halves,
      this.measures,
      this.leftAncestors,
      this.blockRules,
      this.blockPlaces,
    );
  }

  label(node: Count): Terminal {
    this.locateInBlock(node);
    return this.terminals[~this.pathRules[this.pathLength]];
  }

  parent(node: Count): Count | undefined {
    return this.searchBack(this.locateInBlock(node)) ?? this.searchBack(this.locate(node));
  }

  child(node: Count, k: Count): Count | undefined {
    const rank = this.counting.of(this.label(node).rank);
    return k > rank
      ? undefined
      : this.firstAfter(node, this.pathLevels[this.pathLength] + rank - k);
  }

  childRank(node: Count): Count | undefined {
    const level = this.locate(node);
    const parent = this.searchBack(level);
    if (parent === undefined) return undefined;
    return this.foundLevel + this.counting.of(this.label(parent).rank) - level;
  }

  subtreeSize(node: Count): Count {
    const { one } = this.counting;
    return (this.firstAfter(node, this.locateInBlock(node) - one) ?? this.length + one) - node;
  }

  lca(a: Count, b: Count): Count {
    if (a === b) return a;
    const [first, last] = a < b ? [a, b] : [b, a];
    const lastLevel = this.locate(last);
    const fork = this.lastStepCovering(first);
    const leastBefore = this.leastBeside(fork, LEFT_LEAST, lastLevel);
    const level = this.locate(first);
    const least = this.leastBeside(fork, RIGHT_LEAST, leastBefore);
    return level <= least ? first : (this.searchBack(least) ?? first);
  }

  depth(node: Count): Count {
    const { measures, pathRules, pathStarts, pathLevels } = this;
    let least = this.locate(node);
    let depth = this.counting.zero;
    for (let step = this.pathLength - 1; step >= 0; step--) {
      if (pathStarts[step + 1] === pathStarts[step]) continue;
      const rule = pathRules[step];
      const leftLeast = pathLevels[step] + measures[4 * rule + LEFT_LEAST];
      if (leftLeast > least) continue;
      depth += this.countAncestors(this.halves[2 * rule], least - pathLevels[step]);
      least = leftLeast;
    }
    return depth;
  }

  private coverBlocks(): void {
    const { blocks, blockRules, blockPlaces, pathRules, pathStarts, pathLevels } = this;
    for (
      let block = 0, first = this.counting.one;
      block < blocks.count;
      block++, first += blocks.length
    ) {
      this.locate(min(first + blocks.length - this.counting.one, this.length));
      const step = this.lastStepCovering(first);
      blockRules[block] = pathRules[step];
      blockPlaces[2 * block] = pathStarts[step];
      blockPlaces[2 * block + 1] = pathLevels[step];
    }
  }

  /** Where the path to an earlier position leaves the one that was located. */
  private lastStepCovering(earlier: Count): number {
    let step = this.pathLength;
    while (this.pathStarts[step] > earlier) step--;
    return step;
  }

  /** Searches within the block of the located node, and if that fails, from the root. */
  private firstAfter(node: Count, target: Count): Count | undefined {
    const near = this.searchForward(target);
    if (near !== undefined) return near;
    this.locate(node);
    return this.searchForward(target);
  }

  /** Walks down from the root to a position, and returns its level. */
  private locate(position: Count): Count {
    return this.descend(position, this.root, this.counting.one, this.counting.zero);
  }

  /** The same from the rule of its block, so searches see no further than that rule. */
  private locateInBlock(position: Count): Count {
    const block = this.blocks.of(position - this.counting.one);
    return this.descend(
      position,
      this.blockRules[block],
      this.blockPlaces[2 * block],
      this.blockPlaces[2 * block + 1],
    );
  }

  private descend(position: Count, rule: number, start: Count, level: Count): Count {
    const { halves, measures, pathRules, pathStarts, pathLevels } = this;
    for (let step = 0; ; step++) {
      pathRules[step] = rule;
      pathStarts[step] = start;
      pathLevels[step] = level;
      if (rule < 0) {
        this.pathLength = step;
        return level;
      }
      const middle = start + measures[4 * rule + LEFT_LENGTH];
      if (position < middle) {
        rule = halves[2 * rule];
      } else {
        start = middle;
        level += measures[4 * rule + LEFT_TOTAL];
        rule = halves[2 * rule + 1];
      }
    }
  }

  /** The last position before the located one whose level is at most `target`. */
  private searchBack(target: Count): Count | undefined {
    const { halves, measures, pathRules, pathStarts, pathLevels } = this;
    for (let step = this.pathLength - 1; step >= 0; step--) {
      let start = pathStarts[step];
      let level = pathLevels[step];
      if (start === pathStarts[step + 1]) continue;
      if (level + measures[4 * pathRules[step] + LEFT_LEAST] > target) continue;
      for (let rule = halves[2 * pathRules[step]]; rule >= 0;) {
        if (level + measures[4 * rule + RIGHT_LEAST] > target) {
          rule = halves[2 * rule];
        } else {
          start += measures[4 * rule + LEFT_LENGTH];
          level += measures[4 * rule + LEFT_TOTAL];
          rule = halves[2 * rule + 1];
        }
      }
      this.foundLevel = level;
      return start;
    }
    return undefined;
  }

  /** The first position after the located one whose level is at most `target`. */
  private searchForward(target: Count): Count | undefined {
    const { halves, measures, pathRules, pathStarts, pathLevels } = this;
    for (let step = this.pathLength - 1; step >= 0; step--) {
      let start = pathStarts[step];
      let level = pathLevels[step];
      let rule = pathRules[step];
      if (start !== pathStarts[step + 1]) continue;
      if (level + measures[4 * rule + RIGHT_LEAST] > target) continue;
      for (let goRight = true; rule >= 0;) {
        if (goRight) {
          start += measures[4 * rule + LEFT_LENGTH];
          level += measures[4 * rule + LEFT_TOTAL];
        }
        rule = halves[goRight ? 2 * rule + 1 : 2 * rule];
        goRight = rule >= 0 && level + measures[4 * rule + LEFT_LEAST] > target;
      }
      return start;
    }
    return undefined;
  }

  /** Lowers `least` by the halves that hang off one side of the path, below the fork. */
  private leastBeside(fork: number, side: number, least: Count): Count {
    const { measures, pathRules, pathStarts, pathLevels } = this;
    for (let step = fork + 1; step < this.pathLength; step++) {
      const wentLeft = pathStarts[step] === pathStarts[step + 1];
      if (wentLeft !== (side === RIGHT_LEAST)) continue;
      least = min(least, pathLevels[step] + measures[4 * pathRules[step] + side]);
    }
    return least;
  }

  /** The positions in a rule whose level is at most `bound` and at most every later one's in it. */
  private countAncestors(rule: number, bound: Count): Count {
    const { halves, measures, leftAncestors } = this;
    let count = this.counting.zero;
    while (rule >= 0) {
      if (bound < measures[4 * rule + RIGHT_LEAST]) {
        rule = halves[2 * rule];
      } else {
        count += leftAncestors[rule];
        bound -= measures[4 * rule + LEFT_TOTAL];
        rule = halves[2 * rule + 1];
      }
    }
    return bound >= 0 ? count + this.counting.one : count;
  }
}
