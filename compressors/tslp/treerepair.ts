/**
 * TreeRePair (Lohrey, Maneth and Mennicke): RePair on edges. The digram (a, i, b) is an a whose
 * i-th child is a b. Replace a most frequent one by a new rule, of rank(a) + rank(b) − 1, until
 * none within the maximal rank occurs twice. Along a chain of (a, i, a), such as a long list of
 * siblings under `fcns`, every other edge is counted and replaced.
 *
 * A replacement removes a node and touches O(maxRank) edges, so there are O(n · maxRank) updates.
 */
import { ranksOf, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { IntList } from '../../support/int-list.js';
import { DigramQueue } from '../digrams/digram-queue.js';
import { PARAMETER, RuleWriter, Tslp } from '../../grammars/core/grammar.js';
import { LinkedTree, NONE } from './linked-tree.js';

export const DEFAULT_MAX_RANK = 4;

class DigramReplacer {
  private readonly tree: LinkedTree;
  private readonly queue: DigramQueue;
  private readonly ranks = new IntList();
  /** `ports[a] + i` is a number for "the i-th child of a", the left half of a digram. */
  private readonly ports = new IntList();
  private portCount = 0;

  constructor(
    { alphabet, symbols }: RankedTree,
    private readonly maxRank: number,
  ) {
    for (const rank of ranksOf(alphabet)) this.declare(rank);
    this.tree = new LinkedTree(symbols, this.ranks);
    this.queue = new DigramQueue(this.tree);
    this.seed();
  }

  run(writer: RuleWriter): void {
    const { tree, queue } = this;
    for (let sites = queue.nextRound(); sites; sites = queue.nextRound()) {
      const rule = this.writeRule(sites[0], writer);
      this.replace(sites, rule);
    }
    for (let node = 0; node < tree.end; node += tree.stride) {
      if (tree.label(node) !== NONE) writer.push(tree.label(node));
    }
    writer.close();
  }

  private declare(rank: number): void {
    this.ranks.push(rank);
    this.ports.push(this.portCount);
    if (rank <= this.maxRank + 1) this.portCount += rank;
  }

  private writeRule(site: number, writer: RuleWriter): number {
    const { tree } = this;
    const upper = tree.label(tree.parent(site));
    const lower = tree.label(site);
    const slot = tree.slotOf(site);
    const rank = this.ranks.data[upper] + this.ranks.data[lower] - 1;
    writer.push(upper);
    for (let k = 0; k <= rank; k++) writer.push(k === slot ? lower : PARAMETER);
    this.declare(rank);
    return writer.close();
  }

  private replace(sites: Int32Array, rule: number): void {
    const { tree, queue } = this;
    const ranks = this.ranks.data;
    const ports = this.ports.data;
    const spareRank = this.maxRank + 1 - ranks[rule];
    for (let i = 0; i < sites.length; i++) {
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

  private seed(): void {
    const { tree, queue } = this;
    const ranks = this.ranks.data;
    for (let node = 0; node < tree.end; node += tree.stride) {
      const spareRank = this.maxRank + 1 - ranks[tree.label(node)];
      let port = this.ports.data[tree.label(node)];
      for (let c = tree.firstChild(node); c !== NONE; c = tree.nextSibling(c), port++) {
        if (ranks[tree.label(c)] <= spareRank) queue.seed(c, port, tree.label(c));
      }
    }
  }
}

export function treeRepair(tree: RankedTree, maxRank = DEFAULT_MAX_RANK): Tslp {
  const writer = new RuleWriter(tree.alphabet);
  new DigramReplacer(tree, maxRank).run(writer);
  return new Tslp(tree.alphabet, writer.finish());
}
