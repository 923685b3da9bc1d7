import { subtreeEnds, type RankedTree, type Terminal } from '../../datasets/trees/ranked-tree.js';
import { bitLength } from '../../support/count.js';
import { IntList } from '../../support/int-list.js';
import type { UncompressedIndex } from '../../grammars/queries/navigation/navigator.js';
import { Parentheses } from './parentheses.js';

/**
 * The succinct baseline: 2n parentheses, and labels of ⌈log σ⌉ bits. A node's parenthesis is at
 * position 2(node − 1) − depth, so one of the three follows from the other two. The k-th child
 * takes k searches.
 */
export class SuccinctIndex implements UncompressedIndex {
  readonly length: number;
  private readonly terminals: readonly Terminal[];
  private readonly shape: Parentheses;
  private readonly width: number;
  private readonly labels: Int32Array;
  private readonly buffer = new IntList();

  constructor(tree: RankedTree) {
    const { symbols } = tree;
    this.length = symbols.length;
    this.terminals = tree.alphabet.terminals;
    const ends = subtreeEnds(tree);
    const open = new IntList();
    this.shape = Parentheses.of(symbols.length, (index) => {
      while (open.length > 0 && open.data[open.length - 1] <= index) open.length--;
      open.push(ends[index]);
      return 2 * index - open.length + 1;
    });
    const width = (this.width = bitLength(this.terminals.length - 1));
    const labels = (this.labels = new Int32Array(Math.floor((symbols.length * width) / 32) + 2));
    for (let index = 0; index < symbols.length; index++) {
      const word = Math.floor((index * width) / 32);
      const shift = (index * width) & 31;
      labels[word] |= symbols[index] << shift;
      labels[word + 1] |= (symbols[index] >>> 1) >>> (31 - shift);
    }
  }

  get bytes(): number {
    return this.shape.bytes + this.labels.byteLength;
  }

  symbols(from: number, to: number): Int32Array {
    const { labels, width, buffer } = this;
    buffer.reserve(to - from);
    const { data } = buffer;
    let word = Math.floor((from * width) / 32);
    let shift = (from * width) & 31;
    for (let i = 0; i < to - from; i++) {
      data[i] =
        ((labels[word] >>> shift) | ((labels[word + 1] << 1) << (31 - shift))) & ((1 << width) - 1);
      word += (shift + width) >> 5;
      shift = (shift + width) & 31;
    }
    return data.subarray(0, to - from);
  }

  label(node: number): Terminal {
    return this.terminals[this.symbols(node - 1, node)[0]];
  }

  parent(node: number): number | undefined {
    if (node === 1) return undefined;
    const position = this.shape.select(node - 1);
    const depth = 2 * (node - 1) - position;
    return nodeAt(this.shape.backward(position, depth, depth - 1), depth - 1);
  }

  child(node: number, k: number): number | undefined {
    const { shape } = this;
    let position = shape.select(node - 1) + 1;
    const depth = 2 * node - position;
    for (; k > 1 && shape.step(position) > 0; k--) {
      position = shape.forward(position + 1, depth + 1, depth);
    }
    return shape.step(position) > 0 ? nodeAt(position, depth) : undefined;
  }

  childRank(node: number): number | undefined {
    const parent = this.parent(node);
    if (parent === undefined) return undefined;
    let rank = 1;
    for (let sibling = parent + 1; sibling < node; sibling += this.subtreeSize(sibling)) rank++;
    return rank;
  }

  subtreeSize(node: number): number {
    const position = this.shape.select(node - 1);
    const depth = 2 * (node - 1) - position;
    return (this.shape.forward(position + 1, depth + 1, depth) - position) >> 1;
  }

  lca(a: number, b: number): number {
    const { shape } = this;
    const first = Math.min(a, b);
    const inside = shape.select(first - 1) + 1;
    const level = 2 * first - inside;
    const depth = shape.least(inside, level, shape.select(Math.max(a, b) - 1) + 1) - 1;
    return nodeAt(shape.backward(inside, level, depth), depth);
  }

  depth(node: number): number {
    return 2 * (node - 1) - this.shape.select(node - 1);
  }
}

function nodeAt(position: number, depth: number): number {
  return ((position + depth) >> 1) + 1;
}
