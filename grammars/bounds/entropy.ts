/**
 * Tree entropy of order k (Hucke, Lohrey and Seelbach Benkner): the bits that it takes to name each
 * node of the `fcns` tree, with nil for each missing child, to one who knows its history. That is
 * the last k steps down to it, each a label and a direction. O(n), and O(k) for each new history.
 */
import { requireElementTree, type ElementTree } from '../../datasets/trees/element-tree.js';
import { UsageError } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';

const MAX_ORDER = 64;
const NIL = -1;
const [CHILD, SIBLING] = [0, 1];
/** The history of no steps. */
const EMPTY = -1;
const UNKNOWN = -2;

/** Takes the nodes in document order, and keeps only what is distinct. */
export class EntropyCounter {
  /** A history is an earlier one and a step. `shorter` has it without its oldest step. */
  private readonly histories = new PairTable();
  private readonly shorter = new IntList();
  /** An event is a history of full length, and the label that came after it. */
  private readonly events = new PairTable();
  private readonly counts: number[] = [];
  /** The histories of each event's two children. */
  private readonly below = new IntList();
  /** The events of the latest node and its ancestors. */
  private readonly open = new IntList();
  private rootHistory = EMPTY;

  constructor(private readonly order: number) {
    for (let k = 0; k < order; k++) this.rootHistory = this.extended(this.rootHistory, NIL);
  }

  /** Its memory grows with this. */
  get historyCount(): number {
    return this.histories.size;
  }

  write(labels: Int32Array, depths: Int32Array): void {
    for (let node = 0; node < labels.length; node++) {
      this.open.push(this.see(this.historyAt(depths[node]), labels[node]));
    }
  }

  /** Ends the tree. Returns the bits for each order from 0 to its own. */
  finish(): number[] {
    this.see(this.historyAt(0), NIL);
    const bits: number[] = [];
    let { events, counts } = this;
    for (let k = this.order; k >= 0; k--) {
      const totals = new Float64Array(this.histories.size + 1);
      const [merged, sums] = [new PairTable(), [] as number[]];
      counts.forEach((count, event) => (totals[events.left(event) + 1] += count));
      bits[k] = 0;
      counts.forEach((count, event) => {
        const history = events.left(event);
        bits[k] += count * Math.log2(totals[history + 1] / count);
        if (k === 0) return;
        const coarser = merged.intern(this.shorter.data[history], events.right(event));
        sums[coarser] = (sums[coarser] ?? 0) + count;
      });
      [events, counts] = [merged, sums];
    }
    return bits;
  }

  /** Of the next node. The edges that it passes by lead to nil. */
  private historyAt(depth: number): number {
    const { open } = this;
    if (open.length === 0) return this.rootHistory;
    const child = this.after(open.data[open.length - 1], CHILD);
    if (depth === open.length) return child;
    this.see(child, NIL);
    while (open.length > depth + 1) this.see(this.after(open.pop(), SIBLING), NIL);
    return this.after(open.pop(), SIBLING);
  }

  private see(history: number, label: number): number {
    const event = this.events.intern(history, label);
    if (event === this.counts.length) {
      this.counts.push(0);
      this.below.append([UNKNOWN, UNKNOWN]);
    }
    this.counts[event]++;
    return event;
  }

  private after(event: number, direction: number): number {
    const { events, below } = this;
    if (this.order === 0) return EMPTY;
    if (below.data[2 * event + direction] === UNKNOWN) {
      const step = 2 * events.right(event) + direction;
      below.data[2 * event + direction] = this.extended(
        this.shorter.data[events.left(event)],
        step,
      );
    }
    return below.data[2 * event + direction];
  }

  private extended(history: number, step: number): number {
    const known = this.histories.find(history, step);
    if (known >= 0) return known;
    this.shorter.push(history === EMPTY ? EMPTY : this.extended(this.shorter.data[history], step));
    return this.histories.intern(history, step);
  }
}

/** In bits. */
export function treeEntropy(tree: ElementTree, k: number): number {
  if (!Number.isInteger(k) || k < 0 || k > MAX_ORDER) {
    throw new UsageError(`the order of an entropy is a whole number from 0 to ${MAX_ORDER}`);
  }
  requireElementTree(tree);
  const counter = new EntropyCounter(k);
  counter.write(tree.labels, tree.depths);
  return counter.finish()[k];
}
