import { IntList } from '../../support/int-list.js';
import type { ElementTree } from './element-tree.js';
import { LIMITS, overLimit, withinLimit } from './limits.js';

/** Turns the opening and closing of nodes into an element tree. */
export class TreeBuilder {
  depth = 0;
  private readonly names: string[] = [];
  private readonly labelOfName = new Map<string, number>();
  private readonly labels = new IntList();
  private readonly depths = new IntList();
  private readonly maxNodes: number;

  constructor(maxNodes = Infinity) {
    this.maxNodes = Math.min(maxNodes, LIMITS['nodes in a tree']);
  }

  get nodeCount(): number {
    return this.labels.length;
  }

  labelOf(name: string): number {
    const known = this.labelOfName.get(name);
    if (known !== undefined) return known;
    this.labelOfName.set(name, this.names.length);
    withinLimit('distinct names', this.labelOfName.size);
    return this.names.push(name) - 1;
  }

  open(label: number): void {
    if (this.labels.length === this.maxNodes) throw overLimit('nodes in a tree', this.maxNodes);
    this.labels.push(label);
    this.depths.push(this.depth++);
  }

  /** Adds many nodes at once. The caller sets `depth` afterwards. */
  append(labels: Int32Array, depths: Int32Array): void {
    if (this.nodeCount + labels.length > this.maxNodes) {
      throw overLimit('nodes in a tree', this.maxNodes);
    }
    this.labels.append(labels);
    this.depths.append(depths);
  }

  close(): void {
    this.depth--;
  }

  leaf(label: number): void {
    this.open(label);
    this.close();
  }

  /** Returns a function that takes back all that is added from now on. */
  checkpoint(): () => void {
    const [depth, nodes, names] = [this.depth, this.nodeCount, this.names.length];
    return () => {
      this.depth = depth;
      this.labels.length = this.depths.length = nodes;
      for (const name of this.names.splice(names)) this.labelOfName.delete(name);
    };
  }

  finish(): ElementTree {
    return { names: this.names, labels: this.labels.view(), depths: this.depths.view() };
  }
}
