import { IntList } from '../support/int-list.js';
import type { ElementTree } from './element-tree.js';

/** Turns a parser's events into an element tree. */
export class TreeBuilder {
  depth = 0;
  private readonly names: string[] = [];
  private readonly labelOfName = new Map<string, number>();
  private readonly labels = new IntList();
  private readonly depths = new IntList();

  open(name: string): void {
    this.labels.push(this.labelOfName.get(name) ?? this.declare(name));
    this.depths.push(this.depth++);
  }

  close(): void {
    this.depth--;
  }

  finish(): ElementTree {
    return { names: this.names, labels: this.labels.view(), depths: this.depths.view() };
  }

  private declare(name: string): number {
    // A name sliced from a chunk of the document would keep the whole chunk alive.
    const copy = Buffer.from(name).toString();
    this.labelOfName.set(copy, this.names.length);
    return this.names.push(copy) - 1;
  }
}
