/**
 * TreeRePair (Lohrey, Maneth and Mennicke): RePair on edges. The digram (a, i, b) is an a whose i-th
 * child is a b. Replace a most frequent one by a new rule, of rank(a) + rank(b) − 1, until none
 * within the maximal rank occurs twice. Along a chain of (a, i, a), such as a long list of siblings
 * under `fcns`, every other edge is counted and replaced.
 *
 * A replacement removes a node and touches O(maxRank) edges, so there are O(n · maxRank) updates.
 */
import { ranksOf, type RankedTree } from '../../datasets/ranked-tree.js';
import { IntList } from '../../support/int-list.js';
import { DigramQueue } from '../digrams/digram-queue.js';
import { PARAMETER, RuleWriter, Tslp } from '../grammar/grammar.js';
import { LinkedTree, NONE } from './linked-tree.js';

export const DEFAULT_MAX_RANK = 4;

/** An edge's site is its lower node. */
class DigramReplacer {
  private readonly tree: LinkedTree;
  private readonly queue: DigramQueue;
  private readonly ranks = new IntList();
  /** `ports[a] + i` is a number for "the i-th child of a", the left half of a digram. */
  private readonly ports = new IntList();
  private portCount = 0;
  private readonly disjoint = new IntList();

  constructor(
    { alphabet, symbols }: RankedTree,
    private readonly maxRank: number,
  ) {
    const ranks = ranksOf(alphabet);
    for (const rank of ranks) this.declare(rank);
    this.tree = new LinkedTree(symbols, ranks);
    this.queue = new DigramQueue(symbols.length, (sites) => this.withoutOverlaps(sites));
    for (let node = 0; node < symbols.length; node++) this.addEdgesBelow(node);
  }

  run(writer: RuleWriter): void {
    const { tree, queue } = this;
    for (let sites = queue.nextRound(); sites; sites = queue.nextRound()) {
      const rule = this.writeRule(sites[0], writer);
      this.replace(sites, rule);
      this.addNeighbours(sites, rule);
    }
    for (let node = 0; node < tree.capacity; node++) {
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

  /** Overwrites each site with the node that it was merged into. */
  private replace(sites: Int32Array, rule: number): void {
    const { tree, queue } = this;
    for (let i = 0; i < sites.length; i++) {
      const merged = tree.parent(sites[i]);
      tree.contract(sites[i], rule);
      queue.remove(sites[i]);
      queue.remove(merged);
      for (let c = tree.firstChild(merged); c !== NONE; c = tree.nextSibling(c)) queue.remove(c);
      sites[i] = merged;
    }
  }

  private addNeighbours(nodes: Int32Array, rule: number): void {
    const { tree, queue } = this;
    const ranks = this.ranks.data;
    const ports = this.ports.data;
    const spareRank = this.maxRank + 1 - ranks[rule];
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      // An edge between two new nodes is added from above.
      const upper = node === 0 ? rule : tree.label(tree.parent(node));
      if (upper !== rule && ranks[upper] <= spareRank) {
        queue.add(node, ports[upper] + tree.slotOf(node), rule);
      }
      this.addEdgesBelow(node);
    }
  }

  private addEdgesBelow(node: number): void {
    const { tree, queue } = this;
    const ranks = this.ranks.data;
    const spareRank = this.maxRank + 1 - ranks[tree.label(node)];
    let port = this.ports.data[tree.label(node)];
    for (let c = tree.firstChild(node); c !== NONE; c = tree.nextSibling(c), port++) {
      if (ranks[tree.label(c)] <= spareRank) queue.add(c, port, tree.label(c));
    }
  }

  private withoutOverlaps(sites: Int32Array): Int32Array {
    const { tree, queue, disjoint } = this;
    if (tree.label(sites[0]) !== tree.label(tree.parent(sites[0]))) return sites;
    const slot = tree.slotOf(sites[0]);
    disjoint.length = 0;
    disjoint.reserve(sites.length);
    for (let i = 0; i < sites.length; i++) {
      const top = sites[i];
      if (queue.sameDigram(tree.parent(top), top)) continue;
      let take = true;
      for (let edge = top; queue.sameDigram(edge, top); edge = tree.child(edge, slot)) {
        if (take) disjoint.push(edge);
        take = !take;
      }
    }
    return disjoint.view();
  }
}

export function treeRepair(tree: RankedTree, maxRank = DEFAULT_MAX_RANK): Tslp {
  const writer = new RuleWriter(tree.alphabet);
  new DigramReplacer(tree, maxRank).run(writer);
  return new Tslp(tree.alphabet, writer.finish());
}
