/**
 * TreeRePair (Lohrey, Maneth and Mennicke): RePair on edges. The digram (a, i, b) is an a whose
 * i-th child is a b. Replace a most frequent one by a new rule, of rank(a) + rank(b) − 1, until
 * none within the maximal rank occurs twice. Along a chain of (a, i, a), such as a long list of
 * siblings under `fcns`, every other edge is counted and replaced.
 *
 * A replacement removes a node and touches O(maxRank) edges, so there are O(n · maxRank) updates.
 */
import { PARAMETER, RuleList } from '../../grammars/core/rule-list.js';
import { IntList } from '../../support/int-list.js';
import { DigramQueue } from '../digrams/digram-queue.js';
import { BORDER } from '../digrams/nodes.js';
import { LinkedTree, NONE } from './linked-tree.js';

export { offsetsOf, ruleCountOf, symbolsOf } from '../../grammars/core/rule-list.js';

class DigramReplacer {
  readonly tree: LinkedTree;
  readonly rules: RuleList;
  private readonly queue: DigramQueue<LinkedTree>;
  private readonly ranks: IntList;
  /** `ports[a] + i` is a number for "the i-th child of a", the context in a digram. */
  private readonly ports: IntList = new IntList();
  private portCount: number = 0;

  constructor(
    length: number,
    terminalCount: number,
    private readonly maxRank: number,
  ) {
    const ranks = new IntList();
    const tree = new LinkedTree(length, ranks, maxRank + 1);
    this.ranks = ranks;
    this.tree = tree;
    this.rules = new RuleList(terminalCount);
    this.queue = new DigramQueue<LinkedTree>(tree);
  }

  seed(): void {
    const tree = this.tree;
    const queue = this.queue;
    const ranks = this.ranks.data;
    const cells = tree.cells;
    tree.unpack();
    tree.link(true);
    for (let node = tree.stride, last = tree.end - tree.stride; node < last; node += tree.stride) {
      if (!tree.hasParent(node)) queue.place(node, cells[node]);
      const upper = tree.symbol(node);
      if (ranks[upper] === 0) continue;
      const spareRank = this.maxRank + 1 - ranks[upper];
      let port = this.ports.data[upper];
      for (let c = tree.firstChild(node); c > NONE; c = tree.nextSibling(c), port++) {
        if (ranks[cells[c]] <= spareRank) queue.seed(c, cells[c], port);
        else queue.place(c, cells[c]);
      }
    }
  }

  round(least: number): number {
    const count = this.queue.nextRound(least);
    if (count === 0) return 0;
    this.replace(this.writeRule(this.queue.sites.first));
    return count;
  }

  writeStartRule(): void {
    const tree = this.tree;
    for (let at = tree.next(0); tree.symbol(at) !== BORDER; at = tree.next(at)) {
      this.rules.push(tree.symbol(at));
    }
    this.rules.close();
  }

  addLabel(rank: number): void {
    this.ranks.push(rank);
    this.ports.push(this.portCount);
    if (rank <= this.maxRank + 1) this.portCount += rank;
  }

  private writeRule(site: number): number {
    const rules = this.rules;
    const tree = this.tree;
    const parent = tree.parent(site);
    const upper = tree.symbol(parent);
    const lower = tree.symbol(site);
    const slot = tree.slotOf(site, parent);
    const rank = this.ranks.data[upper] + this.ranks.data[lower] - 1;
    rules.push(upper);
    for (let k = 0; k <= rank; k++) rules.push(k === slot ? lower : PARAMETER);
    this.addLabel(rank);
    return rules.close();
  }

  private replace(rule: number): void {
    const tree = this.tree;
    const queue = this.queue;
    const ranks = this.ranks.data;
    const ports = this.ports.data;
    const spareRank = this.maxRank + 1 - ranks[rule];
    const sites = queue.sites.data;
    const isLeaf = ranks[tree.symbol(queue.sites.first)] === 0;
    for (let i = queue.sites.start, end = queue.sites.end; i < end; i++) {
      const node = tree.parent(sites[i]);
      queue.remove(sites[i]);
      tree.contract(sites[i], node, isLeaf);
      queue.remove(node);
      const parent = tree.parent(node);
      const upper = tree.symbol(parent);
      if (parent === NONE || ranks[upper] > spareRank) queue.place(node, rule);
      else queue.add(node, rule, ports[upper] + tree.slotOf(node, parent));
      if (ranks[rule] === 0) continue;
      let port = ports[rule];
      for (let c = tree.firstChild(node); c > NONE; c = tree.nextSibling(c), port++) {
        const lower = tree.symbol(c);
        queue.remove(c);
        if (ranks[lower] <= spareRank) queue.add(c, lower, port);
        else queue.place(c, lower);
      }
    }
  }
}

export function open(length: number, terminalCount: number, maxRank: number): DigramReplacer {
  return new DigramReplacer(length, terminalCount, maxRank);
}

export function addTerminal(replacer: DigramReplacer, rank: number): void {
  replacer.addLabel(rank);
}

export function cellsOf(replacer: DigramReplacer): Int32Array {
  return replacer.tree.cells;
}

export function seed(replacer: DigramReplacer): void {
  replacer.seed();
}

export function round(replacer: DigramReplacer, least: number): number {
  return replacer.round(least);
}

export function finish(replacer: DigramReplacer): RuleList {
  replacer.writeStartRule();
  return replacer.rules;
}
