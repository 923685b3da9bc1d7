/**
 * RePair (Larsson and Moffat): replace a most frequent pair of neighbours by a new rule, until no
 * pair occurs twice. In a run, occurrences are counted and replaced from the left without overlap.
 *
 * A replacement shortens the string and touches three pairs, so there are O(n) updates in all.
 */
import { RuleList } from '../../grammars/core/rule-list.js';
import { DigramQueue } from '../digrams/digram-queue.js';
import { BORDER, GappedString } from './gapped-string.js';

export { offsetsOf, ruleCountOf, symbolsOf } from '../../grammars/core/rule-list.js';

class PairReplacer {
  readonly text: GappedString;
  readonly rules: RuleList;
  private readonly queue: DigramQueue<GappedString>;

  constructor(length: number, terminalCount: number) {
    const text = new GappedString(length);
    this.text = text;
    this.rules = new RuleList(terminalCount);
    this.queue = new DigramQueue<GappedString>(text);
  }

  seed(): void {
    const text = this.text;
    const stride = text.stride;
    text.unpack();
    for (let site = stride, last = text.end - 2 * stride; site < last; site += stride) {
      this.queue.seed(site, text.symbol(site), text.symbol(site + stride));
    }
  }

  round(): boolean {
    const text = this.text;
    if (!this.queue.nextRound()) return false;
    const site = this.queue.sites.first;
    this.replace(this.rules.pair(text.symbol(site), text.symbol(text.next(site))));
    return true;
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
    const sites = queue.sites.data;
    for (let i = queue.sites.start, end = queue.sites.end; i < end; i++) {
      const site = sites[i];
      const before = text.previous(site);
      const second = text.next(site);
      const after = text.next(second);
      const left = text.symbol(before);
      const right = text.symbol(after);
      queue.remove(before);
      queue.remove(site);
      queue.remove(second);
      text.merge(site, after, rule);
      if (left !== BORDER) queue.add(before, left, rule);
      if (right !== BORDER) queue.add(site, rule, right);
    }
  }
}

export function open(length: number, terminalCount: number): PairReplacer {
  return new PairReplacer(length, terminalCount);
}

export function cellsOf(replacer: PairReplacer): Int32Array {
  return replacer.text.cells;
}

export function seed(replacer: PairReplacer): void {
  replacer.seed();
}

export function round(replacer: PairReplacer): boolean {
  return replacer.round();
}

export function finish(replacer: PairReplacer): RuleList {
  replacer.writeStartRule();
  return replacer.rules;
}
