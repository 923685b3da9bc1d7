import { min, type Count, type Counts } from '../../../support/count.js';
import { pack, type Vector } from '../../../support/vector.js';

const FAN_BITS = 3;
const FAN = 1 << FAN_BITS;

export const NONE = -1;

/** A list under a tree in which each node has the least of eight below it. Searches take O(log n). */
export class Minima {
  /** The list, and then each layer above it. */
  private readonly nodes: Vector;
  /** Where each layer begins, and where the last ends. */
  private readonly layers = [0];

  constructor(values: Counts) {
    const nodes = Array.from(values);
    for (let first = 0, end = nodes.length; ; first = end, end = nodes.length) {
      this.layers.push(end);
      if (end - first <= FAN) break;
      for (let i = first; i < end; i++) {
        if ((i - first) % FAN === 0) nodes.push(nodes[i]);
        else nodes[nodes.length - 1] = min(nodes[nodes.length - 1], nodes[i]);
      }
    }
    this.nodes = pack(nodes);
  }

  get bytes(): number {
    return this.nodes.bytes;
  }

  get(index: number): Count {
    return this.nodes.get(index);
  }

  /** The last index before `end` whose value is at most `bound`, or `NONE`. */
  lastBefore(end: number, bound: Count): number {
    const { nodes, layers } = this;
    let layer = 0;
    let at = end - 1;
    while (at >= 0 && nodes.get(layers[layer] + at) > bound) {
      if (at % FAN === 0 && at > 0) {
        at >>= FAN_BITS;
        layer++;
      }
      at--;
    }
    while (at >= 0 && layer-- > 0) {
      at = FAN * at + FAN - 1;
      while (nodes.get(layers[layer] + at) > bound) at--;
    }
    return at;
  }

  /** The first index from `at` on whose value is at most `bound`, or `NONE`. */
  firstFrom(at: number, bound: Count): number {
    const { nodes, layers } = this;
    let layer = 0;
    for (;;) {
      if (layers[layer] + at >= layers[layer + 1]) return NONE;
      if (nodes.get(layers[layer] + at) <= bound) break;
      if (++at % FAN > 0 || layer + 2 === layers.length) continue;
      at >>= FAN_BITS;
      layer++;
    }
    while (layer-- > 0) {
      at *= FAN;
      while (nodes.get(layers[layer] + at) > bound) at++;
    }
    return at;
  }

  /** Lowers `least` by the values from `first` to before `end`. */
  lower(least: Count, first: number, end: number): Count {
    const { nodes, layers } = this;
    for (let layer = 0; first < end; layer++, first >>= FAN_BITS, end >>= FAN_BITS) {
      const base = layers[layer];
      const isTop = layer + 2 === layers.length;
      while (first < end && (isTop || first % FAN > 0)) {
        least = min(least, nodes.get(base + first++));
      }
      while (first < end && end % FAN > 0) least = min(least, nodes.get(base + --end));
    }
    return least;
  }
}
