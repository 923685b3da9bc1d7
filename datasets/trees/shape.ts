import type { ElementTree } from './element-tree.js';
import type { NodeStream } from './node-stream.js';

export interface TreeShape {
  readonly elements: number;
  readonly labels: number;
  readonly height: number;
  readonly maxChildren: number;
  readonly meanDepth: number;
}

export class ShapeCounter implements NodeStream {
  private elements = 0;
  private labels = 0;
  private height = 0;
  private maxChildren = 0;
  private totalDepth = 0;
  /** For each depth down to the last node's children, how many siblings there have been so far. */
  private siblings = new Float64Array(64);

  get shape(): TreeShape {
    const { elements, labels, height, maxChildren } = this;
    return { elements, labels, height, maxChildren, meanDepth: this.totalDepth / elements };
  }

  write(_: Int32Array, depths: Int32Array): void {
    let { height, maxChildren, totalDepth, siblings } = this;
    for (let node = Number(this.elements === 0); node < depths.length; node++) {
      const depth = depths[node];
      if (depth > height && (height = depth) + 1 === siblings.length) {
        siblings = new Float64Array(2 * siblings.length);
        siblings.set(this.siblings);
        this.siblings = siblings;
      }
      siblings[depth + 1] = 0;
      if (++siblings[depth] > maxChildren) maxChildren = siblings[depth];
      totalDepth += depth;
    }
    [this.height, this.maxChildren, this.totalDepth] = [height, maxChildren, totalDepth];
    this.elements += depths.length;
  }

  end(names: readonly string[]): void {
    this.labels = names.length;
  }
}

export function shapeOf({ names, labels, depths }: ElementTree): TreeShape {
  const counter = new ShapeCounter();
  counter.write(labels, depths);
  counter.end(names);
  return counter.shape;
}
