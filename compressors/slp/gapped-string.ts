import type { DigramStore } from '../digrams/digram-queue.js';
import { nextLive, Nodes, type Sites } from '../digrams/nodes.js';

/** A string that shrinks in place. A node is the site of the pair that starts there. */
export class GappedString extends Nodes implements DigramStore {
  constructor(length: number) {
    super(length, 1);
  }

  next(node: number): number {
    return nextLive(this.cells, node, 1);
  }

  compact(): void {
    this.closeGaps();
  }

  /** In a run, every other pair from the left. */
  keepDisjoint(sites: Sites): void {
    const chosen = this.chosen;
    if (this.symbol(sites.first) !== this.symbol(this.next(sites.first))) return;
    chosen.length = 0;
    for (let i = sites.start, taken = -1; i < sites.end; i++) {
      const site = sites.data[i];
      if (site === taken) continue;
      chosen.push(site);
      taken = this.next(site);
    }
    sites.become(chosen);
  }
}
