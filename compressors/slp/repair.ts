/**
 * RePair (Larsson and Moffat): replace a most frequent pair of neighbours by a new rule, until no
 * pair occurs twice. In a run, occurrences are counted and replaced from the left without overlap.
 *
 * A replacement shortens the string and touches three pairs, so there are O(n) updates in all.
 */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { DigramQueue } from '../digrams/digram-queue.js';
import { RuleWriter, Slp } from '../../grammars/core/grammar.js';
import { BORDER, GappedString } from './gapped-string.js';

function seed(text: GappedString, queue: DigramQueue, symbols: Int32Array): void {
  for (let i = 1; i < symbols.length; i++) queue.seed(i * text.stride, symbols[i - 1], symbols[i]);
}

function replace(text: GappedString, queue: DigramQueue, sites: Int32Array, rule: number): void {
  for (let i = 0; i < sites.length; i++) {
    const site = sites[i];
    const before = text.previous(site);
    const second = text.next(site);
    const after = text.next(second);
    queue.remove(before);
    queue.remove(site);
    queue.remove(second);
    text.merge(site, after, rule);
    if (text.symbol(before) !== BORDER) queue.add(before, text.symbol(before), rule);
    if (text.symbol(after) !== BORDER) queue.add(site, rule, text.symbol(after));
  }
}

export function repair({ alphabet, symbols }: RankedTree): Slp {
  const writer = new RuleWriter(alphabet);
  const text = new GappedString(symbols);
  const queue = new DigramQueue(text);
  seed(text, queue, symbols);
  for (let sites = queue.nextRound(); sites; sites = queue.nextRound()) {
    const rule = writer.pair(text.symbol(sites[0]), text.symbol(text.next(sites[0])));
    replace(text, queue, sites, rule);
  }
  for (let at = text.next(0); text.symbol(at) !== BORDER; at = text.next(at)) {
    writer.push(text.symbol(at));
  }
  writer.close();
  return new Slp(alphabet, writer.finish());
}
