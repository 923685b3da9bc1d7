import { IntList } from '../../support/int-list.js';
import type { ElementTree } from './element-tree.js';
import { LIMITS, overLimit, withinLimit } from './limits.js';
import { BATCH_NODES, type NodeStream, type Overflow } from './node-stream.js';
import { COMPLETE, joined, stated, type Provenance } from './provenance.js';

/** A tree, or else the stream that it went to. */
export interface Built {
  readonly tree?: ElementTree;
  readonly stream?: NodeStream;
  /** Of the stream's tree. */
  readonly provenance?: Provenance;
}

/** Turns the opening and closing of nodes into an element tree, or passes them on to a stream. */
export class TreeBuilder {
  depth = 0;
  private readonly names: string[] = [];
  private readonly labelOfName = new Map<string, number>();
  private labels = new IntList();
  private depths = new IntList();
  /** How many nodes it may hold before it has to think. */
  private room: number;
  private provenance = COMPLETE;
  private stream?: NodeStream;
  private passedNodes = 0;
  /** Where each part of a forest ends. The first begins after the root. */
  private readonly partEnds: number[] = [];
  private passedParts = 0;
  /** The nodes from either of these on may yet be taken back. */
  private readonly checkpoints = { part: Infinity, record: Infinity };

  constructor(
    private readonly maxNodes = Infinity,
    private readonly overflow?: Overflow,
  ) {
    this.room = Math.min(maxNodes, overflow?.after ?? Infinity, LIMITS['nodes in a tree']);
  }

  get nodeCount(): number {
    return this.passedNodes + this.labels.length;
  }

  labelOf(name: string): number {
    const known = this.labelOfName.get(name);
    if (known !== undefined) return known;
    this.labelOfName.set(name, this.names.length);
    withinLimit('distinct names', this.labelOfName.size);
    return this.names.push(name) - 1;
  }

  /** Records what the tree will not show of its document. */
  note(facts?: Partial<Provenance>): void {
    this.provenance = joined(this.provenance, { ...COMPLETE, ...facts });
  }

  open(label: number): void {
    if (this.labels.length === this.room) this.makeRoom(1);
    this.labels.push(label);
    this.depths.push(this.depth++);
  }

  /** Adds many nodes at once. The caller sets `depth` afterwards. */
  append(labels: Int32Array, depths: Int32Array): void {
    if (this.labels.length + labels.length > this.room) this.makeRoom(labels.length);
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

  /**
   * Returns a function that takes back all that is added from now on. It holds until the part ends,
   * or the next checkpoint of the same scope.
   */
  checkpoint(scope: 'part' | 'record'): () => void {
    const [depth, nodes, names] = [this.depth, this.nodeCount, this.names.length];
    this.checkpoints[scope] = nodes;
    return () => {
      this.depth = depth;
      this.labels.length = this.depths.length = nodes - this.passedNodes;
      this.checkpoints.record = nodes;
      for (const name of this.names.splice(names)) this.labelOfName.delete(name);
    };
  }

  /** Ends a member of a forest. False if it has no nodes, and so is no part. */
  endPart(): boolean {
    this.checkpoints.part = this.checkpoints.record = Infinity;
    if (this.nodeCount === (this.partEnds.at(-1) ?? 1)) return false;
    this.partEnds.push(this.nodeCount);
    return true;
  }

  /** To be waited for between chunks of input, or a slow stream would fill the memory. */
  ready(): Promise<void> | undefined {
    return this.stream?.ready?.();
  }

  /** For a builder without an overflow. */
  finish(): ElementTree {
    const { names, labels, depths, provenance } = this;
    return { names, labels: labels.view(), depths: depths.view(), ...stated(provenance) };
  }

  /** Puts the parts in this order. */
  end(order: readonly number[] = []): Built {
    const { stream } = this;
    if (stream) {
      this.passOn(stream, this.nodeCount);
      stream.end(this.names, order);
      return { stream, provenance: this.provenance };
    }
    if (order.some((part, i) => part !== i)) this.reorder(order);
    return { tree: this.finish() };
  }

  private makeRoom(count: number): void {
    const { overflow, maxNodes, checkpoints } = this;
    const most = LIMITS['nodes in a tree'];
    if (this.nodeCount + count > maxNodes) throw overLimit('nodes in a tree', maxNodes);
    if (overflow) {
      this.stream ??= overflow.open();
      this.passOn(this.stream, Math.min(this.nodeCount, checkpoints.part, checkpoints.record));
      overflow.onProgress?.(this.nodeCount);
    }
    const needed = this.labels.length + count;
    if (needed > most) throw overLimit('nodes in a tree');
    this.room = Math.min(needed + BATCH_NODES, maxNodes - this.passedNodes, most);
  }

  private passOn(stream: NodeStream, end: number): void {
    const { labels, depths, partEnds, passedNodes } = this;
    let from = 0;
    const write = (to: number): void => {
      stream.write(labels.data.subarray(from, to), depths.data.subarray(from, to));
      from = to;
    };
    while (this.passedParts < partEnds.length) {
      write(partEnds[this.passedParts++] - passedNodes);
      stream.endPart?.();
    }
    write(end - passedNodes);
    if (from === 0) return;
    this.passedNodes = end;
    [this.labels, this.depths] = [labels, depths].map((column) => {
      // The first time, the column may have room for a whole large tree.
      const rest = passedNodes === 0 ? new IntList() : column;
      const kept = column.view().subarray(from);
      rest.length = 0;
      rest.append(kept);
      return rest;
    });
  }

  private reorder(order: readonly number[]): void {
    const { partEnds } = this;
    for (const column of [this.labels, this.depths]) {
      const unsorted = column.toArray();
      column.length = 1;
      for (const part of order) {
        column.append(unsorted.subarray(partEnds[part - 1] ?? 1, partEnds[part]));
      }
    }
  }
}
