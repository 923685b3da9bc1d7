/**
 * RePair (Larsson and Moffat): replace a most frequent pair of neighbours by a new rule, until no
 * pair occurs twice. In a run, occurrences are counted and replaced from the left without overlap.
 *
 * A pair is taken only if its left symbol has an open gap. Where all terminals are given one gap,
 * so has every rule, and that is no restriction.
 *
 * A replacement shortens the string and touches three pairs, so there are O(n) updates in all.
 */
import { RuleList } from '../../grammars/core/rule-list.js';
import { IntList } from '../../support/int-list.js';
import { DigramQueue } from '../digrams/digram-queue.js';
import { BORDER, deleteBetween, nextLive, previousLive } from '../digrams/nodes.js';
import { GappedString } from './gapped-string.js';

export { offsetsOf, ruleCountOf, symbolsOf } from '../../grammars/core/rule-list.js';

class PairReplacer {
  readonly text: GappedString;
  readonly rules: RuleList;
  readonly gaps: IntList = new IntList();
  private readonly queue: DigramQueue<GappedString>;

  constructor(length: number, terminalCount: number) {
    const text = new GappedString(length);
    this.text = text;
    this.rules = new RuleList(terminalCount);
    this.queue = new DigramQueue<GappedString>(text);
  }

  seed(): void {
    const text = this.text;
    const cells = text.cells;
    const gaps = this.gaps.data;
    text.unpack();
    for (let site = 1, last = text.end - 2; site <= last; site++) {
      const left = cells[site];
      if (site < last && gaps[left] > 0) this.queue.seed(site, left, cells[site + 1]);
      else this.queue.place(site, left);
    }
  }

  round(least: number): number {
    const text = this.text;
    const count = this.queue.nextRound(least);
    if (count === 0) return 0;
    const left = text.symbol(this.queue.sites.first);
    const right = text.symbol(text.next(this.queue.sites.first));
    this.gaps.push(this.gaps.data[left] - 1 + this.gaps.data[right]);
    this.replace(this.rules.pair(left, right));
    return count;
  }

  writeStartRule(): void {
    const text = this.text;
    for (let at = text.next(0); text.symbol(at) !== BORDER; at = text.next(at)) {
      this.rules.push(text.symbol(at));
    }
    this.rules.close();
  }

  private replace(rule: number): void {
    const text = this.text;
    const queue = this.queue;
    const cells = text.cells;
    const sites = queue.sites.data;
    const gaps = this.gaps.data;
    const isOpen = gaps[rule] > 0;
    for (let i = queue.sites.start, end = queue.sites.end; i < end; i++) {
      const site = sites[i];
      const before = previousLive(cells, site, 1);
      const second = nextLive(cells, site, 1);
      const after = nextLive(cells, second, 1);
      const left = text.symbol(before);
      const right = text.symbol(after);
      queue.remove(site);
      queue.remove(second);
      deleteBetween(cells, site, second, after, 1);
      if (left !== BORDER && gaps[left] > 0) {
        queue.remove(before);
        queue.add(before, left, rule);
      }
      if (right !== BORDER && isOpen) queue.add(site, rule, right);
      else queue.place(site, rule);
    }
  }
}

export function open(length: number, terminalCount: number): PairReplacer {
  return new PairReplacer(length, terminalCount);
}

export function addTerminal(replacer: PairReplacer, gaps: number): void {
  replacer.gaps.push(gaps);
}

export function cellsOf(replacer: PairReplacer): Int32Array {
  return replacer.text.cells;
}

export function seed(replacer: PairReplacer): void {
  replacer.seed();
}

export function round(replacer: PairReplacer, least: number): number {
  return replacer.round(least);
}

export function finish(replacer: PairReplacer): RuleList {
  replacer.writeStartRule();
  return replacer.rules;
}
