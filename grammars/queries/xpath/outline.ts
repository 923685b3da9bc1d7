/**
 * A document's distinct paths of labels, each with the number of nodes that it leads to (Goldman and
 * Widom's DataGuide). Most documents have few, and they settle any count that looks only at a node
 * and its ancestors.
 */
import { bytesOf, type Count, type Counting, type Counts } from '../../../support/count.js';
import { PairTable } from '../../../support/pair-table.js';
import {
  edgesIn,
  factsIn,
  isSelected,
  markWith,
  NOTHING,
  OUTSIDE,
  type Automaton,
  type MoveDown,
} from './automaton.js';
import { descend } from './descent.js';
import { LimitError, type Marked } from './marked.js';
import { CHILD, type Pass } from './plan.js';

/** An outline is given up where it takes more than reading the grammar so many times, … */
const MOST_READINGS = 4;
/** … or has more than a path for so many symbols. */
const SYMBOLS_PER_PATH = 8;
/** Small grammars are treated as if they had this many symbols. */
const LEAST_SYMBOLS = 256;

/** Path 0 is that of the document node. */
export class Outline {
  /** Pair `p - 1` is path `p`: the path above it, and its last label. */
  private readonly paths = new PairTable(7);
  private readonly nodes: Counts;
  /** By path, or 0: the first path that extends it by a label, and the next that extends the same. */
  private readonly firstBelow: Int32Array;
  private readonly nextBeside: Int32Array;
  private readonly documentMark: number;

  /** The marks of the grammar are the numbers of its labels. */
  private constructor(
    labelled: Marked,
    private readonly counting: Counting,
  ) {
    const { paths } = this;
    this.documentMark = labelled.documentMark;
    const room = Math.max(labelled.symbols.length, LEAST_SYMBOLS);
    const down = (mark: number, above: number): MoveDown => {
      const path = mark === labelled.documentMark ? 0 : 1 + paths.intern(above, factsIn(mark));
      if (path * SYMBOLS_PER_PATH > room) throw new LimitError('too many paths');
      return { mark: markWith(path, edgesIn(mark)), child: path, sibling: above };
    };
    const { symbols, firsts, ends, markOf } = descend(labelled, { down }, MOST_READINGS * room);
    const nodes = (this.nodes = counting.array(paths.size + 1));
    [this.firstBelow, this.nextBeside] = [0, 1].map(() => new Int32Array(nodes.length));
    for (let path = 1; path < nodes.length; path++) {
      this.nextBeside[path] = this.firstBelow[paths.left(path - 1)];
      this.firstBelow[paths.left(path - 1)] = path;
    }
    const uses = counting.array(firsts.length);
    nodes[0] = uses[firsts.length - 1] = counting.one;
    for (let symbol = firsts.length - 1; symbol >= 0; symbol--) {
      if (firsts[symbol] === ends[symbol]) nodes[factsIn(markOf(symbol))] += uses[symbol];
      for (let i = firsts[symbol]; i < ends[symbol]; i++) {
        if (symbols[i] >= 0) uses[symbols[i]] += uses[symbol];
      }
    }
  }

  /** Undefined if the document has too many paths. */
  static of(labelled: Marked, counting: Counting): Outline | undefined {
    try {
      return new Outline(labelled, counting);
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }

  static settles({ job, facts }: Pass): boolean {
    return job === 'down' && facts.every(({ kind }) => kind !== 'preceding-sibling');
  }

  get bytes(): number {
    return bytesOf(this.nodes) + 4 * bytesOf(this.firstBelow);
  }

  /** How many nodes a pass selects. `tested` turns a mark of the labelled grammar into its input. */
  count(automaton: Automaton, tested: (mark: number) => number): Count {
    const { paths, nodes, firstBelow, nextBeside } = this;
    const root = automaton.down(tested(this.documentMark), NOTHING);
    let count = isSelected(root.mark) ? nodes[0] : this.counting.zero;
    for (const pending = [0, root.child]; pending.length > 0;) {
      const state = pending.pop() as number;
      const above = pending.pop() as number;
      for (let path = firstBelow[above]; path > 0 && state !== OUTSIDE; path = nextBeside[path]) {
        const move = automaton.down(tested(markWith(paths.right(path - 1), CHILD)), state);
        if (firstBelow[path] > 0) pending.push(path, move.child);
        if (isSelected(move.mark)) count += nodes[path];
      }
    }
    return count;
  }
}
