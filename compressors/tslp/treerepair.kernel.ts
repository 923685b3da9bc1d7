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
import { LinkedTree, NONE } from './linked-tree.js';

export { offsetsOf, ruleCountOf, symbolsOf } from '../../grammars/core/rule-list.js';

class DigramReplacer {
  readonly tree: LinkedTree;
  readonly rules: RuleList;
  private readonly queue: DigramQueue<LinkedTree>;
  private readonly ranks: IntList;
  /** `ports[a] + i` is a number for "the i-th child of a", the left half of a digram. */
  private readonly ports: IntList = new IntList();
  private portCount: number = 0;

  constructor(
    length: number,
    terminalCount: number,
    private readonly maxRank: number,
  ) {
    const ranks = new IntList();
    const tree = new LinkedTree(length, ranks);
    this.ranks = ranks;
    this.tree = tree;
    this.rules = new RuleList(terminalCount);
    this.queue = new DigramQueue<LinkedTree>(tree);
  }

  seed(): void {
    const tree = this.tree;
    const queue = this.queue;
    const ranks = this.ranks.data;
    tree.unpack();
    for (let node = 0; node < tree.end; node += tree.stride) {
      const spareRank = this.maxRank + 1 - ranks[tree.label(node)];
      let port = this.ports.data[tree.label(node)];
      for (let c = tree.firstChild(node); c !== NONE; c = tree.nextSibling(c), port++) {
        if (ranks[tree.label(c)] <= spareRank) queue.seed(c, port, tree.label(c));
      }
    }
  }

  round(): boolean {
    if (!this.queue.nextRound()) return false;
    this.replace(this.writeRule(this.queue.sites.first));
    return true;
  }

  writeStartRule(): void {
    const tree = this.tree;
    for (let node = 0; node < tree.end; node += tree.stride) {
      if (tree.label(node) !== NONE) this.rules.push(tree.label(node));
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
    const upper = tree.label(tree.parent(site));
    const lower = tree.label(site);
    const slot = tree.slotOf(site);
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
    for (let i = queue.sites.start, end = queue.sites.end; i < end; i++) {
      const node = tree.parent(sites[i]);
      queue.remove(sites[i]);
      tree.contract(sites[i], rule);
      queue.remove(node);
      if (tree.parent(node) !== NONE) {
        const upper = tree.label(tree.parent(node));
        if (ranks[upper] <= spareRank) queue.add(node, ports[upper] + tree.slotOf(node), rule);
      }
      let port = ports[rule];
      for (let c = tree.firstChild(node); c !== NONE; c = tree.nextSibling(c), port++) {
        queue.remove(c);
        if (ranks[tree.label(c)] <= spareRank) queue.add(c, port, tree.label(c));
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

export function round(replacer: DigramReplacer): boolean {
  return replacer.round();
}

export function finish(replacer: DigramReplacer): RuleList {
  replacer.writeStartRule();
  return replacer.rules;
}
