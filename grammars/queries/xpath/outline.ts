/**
 * A document's distinct paths of labels, each with the number of nodes that it leads to (Goldman and
 * Widom's DataGuide). Most documents have few, and they settle any count that looks only at a node
 * and its ancestors.
 */
import type { Count, Counting } from '../../../support/count.js';
import { PairTable } from '../../../support/pair-table.js';
import { bytesIn, pack, type Vector } from '../../../support/vector.js';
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
  // By path: its last label, and the number of its nodes.
  private readonly labels: Vector;
  private readonly nodes: Vector;
  /** By path, or 0: the first path that extends it by a label, and the next that extends the same. */
  private readonly firstBelow: Vector;
  private readonly nextBeside: Vector;
  private readonly documentMark: number;

  /** The marks of the grammar are the numbers of its labels. */
  private constructor(
    labelled: Marked,
    private readonly counting: Counting,
  ) {
    // Pair `p - 1` is path `p`: the path above it, and its last label.
    const paths = new PairTable(7);
    this.documentMark = labelled.documentMark;
    const room = Math.max(labelled.symbols.length, LEAST_SYMBOLS);
    const down = (mark: number, above: number): MoveDown => {
      const path = mark === labelled.documentMark ? 0 : 1 + paths.intern(above, factsIn(mark));
      if (path * SYMBOLS_PER_PATH > room) throw new LimitError('too many paths');
      return { mark: markWith(path, edgesIn(mark)), child: path, sibling: above };
    };
    const { symbols, firsts, ends, markOf } = descend(labelled, { down }, MOST_READINGS * room);
    const nodes = counting.array(paths.size + 1);
    const [labels, firstBelow, nextBeside] = [0, 1, 2].map(() => new Int32Array(nodes.length));
    for (let path = 1; path < nodes.length; path++) {
      labels[path] = paths.right(path - 1);
      nextBeside[path] = firstBelow[paths.left(path - 1)];
      firstBelow[paths.left(path - 1)] = path;
    }
    const uses = counting.array(firsts.length);
    nodes[0] = uses[firsts.length - 1] = counting.one;
    for (let symbol = firsts.length - 1; symbol >= 0; symbol--) {
      if (firsts[symbol] === ends[symbol]) nodes[factsIn(markOf(symbol))] += uses[symbol];
      for (let i = firsts[symbol]; i < ends[symbol]; i++) {
        if (symbols[i] >= 0) uses[symbols[i]] += uses[symbol];
      }
    }
    this.labels = pack(labels);
    this.nodes = pack(nodes);
    this.firstBelow = pack(firstBelow);
    this.nextBeside = pack(nextBeside);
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
    return bytesIn(this.labels, this.nodes, this.firstBelow, this.nextBeside);
  }

  /** How many nodes a pass selects. `tested` turns a mark of the labelled grammar into its input. */
  count(automaton: Automaton, tested: (mark: number) => number): Count {
    const { labels, nodes, firstBelow, nextBeside } = this;
    const root = automaton.down(tested(this.documentMark), NOTHING);
    let count = isSelected(root.mark) ? nodes.get(0) : this.counting.zero;
    for (const pending = [0, root.child]; pending.length > 0;) {
      const state = pending.pop() as number;
      const above = pending.pop() as number;
      if (state === OUTSIDE) continue;
      for (let path = firstBelow.get(above); path > 0; path = nextBeside.get(path)) {
        const move = automaton.down(tested(markWith(labels.get(path), CHILD)), state);
        if (firstBelow.get(path) > 0) pending.push(path, move.child);
        if (isSelected(move.mark)) count += nodes.get(path);
      }
    }
    return count;
  }
}
