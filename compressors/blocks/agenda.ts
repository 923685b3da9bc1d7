import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';

export const NO_RULE = -1;
/** The end of a list of sites. */
export const END = 0;

/** The digram of each rule so far, and the sites at which it is yet to be replaced. */
export class Agenda {
  /** Rules are numbered from 0, in their order. */
  readonly digrams: PairTable = new PairTable(12);
  /** Lists of sites, each entry a site and the offset of the next entry. */
  readonly entries: IntList = new IntList();
  private readonly firstEntries: IntList = new IntList();
  private readonly lastEntries: IntList = new IntList();
  /** A heap of the rules that have sites, so that those without cost nothing. */
  private readonly due: IntList = new IntList();

  /** Returns the digram's rule, which is the next one unless it is known. */
  learn(context: number, symbol: number): number {
    const rule = this.digrams.intern(context, symbol);
    if (rule === this.lastEntries.length) {
      this.firstEntries.push(END);
      this.lastEntries.push(END);
    }
    return rule;
  }

  /** Only when no rule is due. */
  clear(): void {
    this.entries.length = 2;
  }

  /** Lists the site under the rule for its digram, and returns that rule or `NO_RULE`. */
  // @inline
  offer(site: number, context: number, symbol: number): number {
    const rule = this.digrams.find(context, symbol);
    if (rule === NO_RULE) return rule;
    const entry = this.entries.extend(2);
    const entries = this.entries.data;
    const last = this.lastEntries.data[rule];
    entries[entry] = site;
    entries[entry + 1] = END;
    this.lastEntries.data[rule] = entry;
    if (last === END) this.schedule(rule, entry);
    else entries[last + 1] = entry;
    return rule;
  }

  /** Takes the earliest rule that has sites off the agenda. */
  nextRule(): number {
    if (this.due.length === 0) return NO_RULE;
    const heap = this.due.data;
    const rule = heap[0];
    const moved = this.due.pop();
    const length = this.due.length;
    let at = 0;
    for (let child = 1; child < length; child = 2 * at + 1) {
      if (child + 1 < length) child += Number(heap[child + 1] < heap[child]);
      if (heap[child] > moved) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moved;
    this.lastEntries.data[rule] = END;
    return rule;
  }

  firstEntry(rule: number): number {
    return this.firstEntries.data[rule];
  }

  private schedule(rule: number, entry: number): void {
    this.firstEntries.data[rule] = entry;
    let at = this.due.extend(1);
    const heap = this.due.data;
    for (; at > 0 && heap[(at - 1) >> 1] > rule; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = rule;
  }
}
