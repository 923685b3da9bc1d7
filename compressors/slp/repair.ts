/**
 * RePair (Larsson and Moffat): replace a most frequent pair of neighbours by a new rule, until no
 * pair occurs twice. In a run, occurrences are counted and replaced from the left without overlap.
 *
 * A replacement shortens the string and touches three pairs, so there are O(n) updates in all.
 */
import type { RankedTree } from '../../datasets/ranked-tree.js';
import { IntList } from '../../support/int-list.js';
import { DigramQueue } from '../digrams/digram-queue.js';
import { RuleWriter, Slp } from '../grammar/grammar.js';

/** Stands before and after the string, and pairs with nothing. */
const BORDER = 0x7fffffff;

/** A string that shrinks in place. Both end cells of a gap hold minus its length. */
class GappedString {
  readonly cells: Int32Array;

  constructor(symbols: Int32Array) {
    this.cells = new Int32Array(symbols.length + 2);
    this.cells.set(symbols, 1);
    this.cells[0] = this.cells[symbols.length + 1] = BORDER;
  }

  next(position: number): number {
    const cell = this.cells[position + 1];
    return cell < 0 ? position + 1 - cell : position + 1;
  }

  previous(position: number): number {
    const cell = this.cells[position - 1];
    return cell < 0 ? position - 1 + cell : position - 1;
  }

  /** Overwrites the symbol at `position`, and deletes the one after it. */
  merge(position: number, symbol: number): void {
    const after = this.next(this.next(position));
    this.cells[position] = symbol;
    this.cells[position + 1] = this.cells[after - 1] = position + 1 - after;
  }
}

/** A pair's site is the position of its first symbol. */
class PairReplacer {
  private readonly text: GappedString;
  private readonly queue: DigramQueue;
  private readonly disjoint = new IntList();

  constructor(symbols: Int32Array) {
    this.text = new GappedString(symbols);
    this.queue = new DigramQueue(symbols.length + 1, (sites) => this.withoutOverlaps(sites));
    for (let i = 1; i < symbols.length; i++) this.queue.add(i, symbols[i - 1], symbols[i]);
  }

  run(writer: RuleWriter): void {
    const { text, queue } = this;
    const { cells } = text;
    for (let sites = queue.nextRound(); sites; sites = queue.nextRound()) {
      const rule = writer.pair(cells[sites[0]], cells[text.next(sites[0])]);
      this.replace(sites, rule);
      this.addNeighbours(sites, rule);
    }
    for (let i = 1; cells[i] !== BORDER; i = text.next(i)) writer.push(cells[i]);
    writer.close();
  }

  private replace(sites: Int32Array, rule: number): void {
    const { text, queue } = this;
    for (let i = 0; i < sites.length; i++) {
      const site = sites[i];
      queue.remove(text.previous(site));
      queue.remove(site);
      queue.remove(text.next(site));
      text.merge(site, rule);
    }
  }

  private addNeighbours(sites: Int32Array, rule: number): void {
    const { text, queue } = this;
    const { cells } = text;
    for (let i = 0; i < sites.length; i++) {
      const site = sites[i];
      const before = text.previous(site);
      const left = cells[before];
      const right = cells[text.next(site)];
      if (left !== BORDER && left !== rule) queue.add(before, left, rule);
      if (right !== BORDER) queue.add(site, rule, right);
    }
  }

  private withoutOverlaps(sites: Int32Array): Int32Array {
    const { text, disjoint } = this;
    if (text.cells[sites[0]] !== text.cells[text.next(sites[0])]) return sites;
    disjoint.length = 0;
    disjoint.reserve(sites.length);
    for (let i = 0, taken = -1; i < sites.length; i++) {
      if (sites[i] === taken) continue;
      disjoint.push(sites[i]);
      taken = text.next(sites[i]);
    }
    return disjoint.view();
  }
}

export function repair({ alphabet, symbols }: RankedTree): Slp {
  const writer = new RuleWriter(alphabet);
  new PairReplacer(symbols).run(writer);
  return new Slp(alphabet, writer.finish());
}
