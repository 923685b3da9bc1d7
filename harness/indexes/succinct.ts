import { subtreeEnds, type RankedTree, type Terminal } from '../../datasets/trees/ranked-tree.js';
import { IntList } from '../../support/int-list.js';
import { pack, type Vector } from '../../support/vector.js';
import type { UncompressedIndex, Walker } from './baseline.js';
import { Parentheses } from './parentheses.js';

/** Like a grammar's cursor, it keeps its ancestors, and the end of a subtree once it has been there. */
class SuccinctWalker implements Walker {
  node = 1;
  /** Of its opening parenthesis. */
  private position = 0;
  /** The position after its closing one, or 0. */
  private after = 0;
  private readonly ancestors: number[] = [];
  private depth = 0;

  constructor(
    private readonly names: readonly string[],
    private readonly labels: Vector,
    private readonly shape: Parentheses,
  ) {}

  get label(): string {
    return this.names[this.labels.get(this.node - 1)];
  }

  firstChild(): boolean {
    if (this.shape.step(this.position + 1) < 0) {
      this.after = this.position + 2;
      return false;
    }
    this.ancestors[this.depth++] = this.position;
    return this.go(this.position + 1, 0);
  }

  nextSibling(): boolean {
    this.after ||= this.shape.forward(this.position + 1, this.depth + 1, this.depth);
    return this.shape.step(this.after) > 0 && this.go(this.after, 0);
  }

  parent(): boolean {
    if (this.depth === 0) return false;
    const isLast = this.after > 0 && this.shape.step(this.after) < 0;
    return this.go(this.ancestors[--this.depth], isLast ? this.after + 1 : 0);
  }

  private go(position: number, after: number): true {
    this.node = nodeAt(position, this.depth);
    this.position = position;
    this.after = after;
    return true;
  }
}

/**
 * The succinct baseline: 2n parentheses, and labels of ⌈log σ⌉ bits. A node's parenthesis is at
 * position 2(node − 1) − depth, so one of the three follows from the other two. The k-th child
 * takes k searches.
 */
export class SuccinctIndex implements UncompressedIndex {
  readonly length: number;
  private readonly terminals: readonly Terminal[];
  private readonly shape: Parentheses;
  private readonly labels: Vector;

  constructor(shape: RankedTree, { alphabet, symbols } = shape) {
    this.length = symbols.length;
    this.terminals = alphabet.terminals;
    const ends = subtreeEnds(shape);
    const open = new IntList();
    this.shape = Parentheses.of(symbols.length, (index) => {
      while (open.length > 0 && open.data[open.length - 1] <= index) open.length--;
      open.push(ends[index]);
      return 2 * index - open.length + 1;
    });
    this.labels = pack(symbols);
  }

  get bytes(): number {
    return this.shape.bytes + this.labels.bytes;
  }

  walkers(): () => Walker {
    const names = this.terminals.map(({ name }) => name);
    return () => new SuccinctWalker(names, this.labels, this.shape);
  }

  symbols(from: number, to: number, room: Int32Array = new Int32Array(to - from)): Int32Array {
    return this.labels.unpack(room.subarray(0, to - from), from);
  }

  label(node: number): Terminal {
    return this.terminals[this.labels.get(node - 1)];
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
