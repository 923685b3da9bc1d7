/**
 * A cursor keeps a stretch of the `fcns` traversal unpacked around its node, and a stack of the
 * ancestors that it came through. A first child is the next symbol, and a next sibling is the one
 * after the subtree, whose end the cursor knows once it has been there. So a walk in document order
 * takes constant time a node. Only a jump asks the index.
 */
import {
  hasChildEdge,
  hasSiblingEdge,
  type Terminal,
} from '../../../datasets/trees/ranked-tree.js';
import { nodeIn } from '../navigation/navigator.js';
import type { Stretch } from '../navigation/spell.js';

/** Stands on one node of a document. A move returns false, and stays, if there is no such node. */
export interface DocumentCursor {
  /** Its number in document order, from 1. */
  readonly node: number;
  readonly label: string;
  /** The number of edges from the root. */
  readonly depth: number;
  firstChild(): boolean;
  lastChild(): boolean;
  nextSibling(): boolean;
  prevSibling(): boolean;
  parent(): boolean;
  /** To the next node in document order. */
  next(): boolean;
  prev(): boolean;
  moveTo(node: number): void;
}

/** What a cursor asks of the index. It asks only for a relative that exists. */
interface Jumps extends Record<
  'depth' | 'parent' | 'nextSibling' | 'prevSibling' | 'lastChild',
  (node: number) => number
> {
  readonly length: number;
  /** Unpacks so many symbols of the traversal, from a node on. */
  read(node: number, into: Stretch, count: number): void;
}

/** What the cursors of one document share. */
export class Ground {
  readonly names: readonly string[];
  readonly edges: Uint8Array;

  constructor(
    terminals: readonly Terminal[],
    readonly index: Jumps,
  ) {
    this.names = terminals.map(({ name }) => name);
    this.edges = Uint8Array.from(
      terminals,
      (terminal) => CHILD * +hasChildEdge(terminal) + SIBLING * +hasSiblingEdge(terminal),
    );
  }

  /** With the stretch of one cursor. */
  get bytes(): number {
    return this.edges.byteLength + this.newStretch().byteLength;
  }

  newStretch(): Stretch {
    return new (this.names.length > 2 ** 16 ? Int32Array : Uint16Array)(LONGEST_STRETCH);
  }
}

const CHILD = 1;
const SIBLING = 2;
const UNKNOWN = 0;

/** After a jump, little is unpacked; twice as much each time that the cursor reads on. */
const SHORTEST_STRETCH = 12;
const LONGEST_STRETCH = 320;
/** A subtree of this many nodes is passed sooner than the index answers. */
const LONGEST_SCAN = 48;

export class Cursor implements DocumentCursor {
  node = 1;
  private symbol = 0;
  /** The node after the subtree, or `UNKNOWN`. */
  private after = UNKNOWN;
  /** The nearest ancestors, each as a node and its symbol. */
  private readonly ancestors: number[] = [];
  private height = 0;
  /** How many ancestors are not among them, if that has been asked. */
  private farAncestors: number | undefined = 0;

  private readonly names: readonly string[];
  private readonly edges: Uint8Array;
  private readonly stretch: Stretch;
  private stretchLength = 0;
  private stretchStart = 1;

  constructor(private readonly ground: Ground) {
    this.names = ground.names;
    this.edges = ground.edges;
    this.stretch = ground.newStretch();
    this.go(1);
  }

  get label(): string {
    return this.names[this.symbol];
  }

  get depth(): number {
    this.farAncestors ??= this.ground.index.depth(this.node) - this.height / 2;
    return this.farAncestors + this.height / 2;
  }

  firstChild(): boolean {
    return (this.edges[this.symbol] & CHILD) !== 0 && this.goDown(this.node + 1);
  }

  lastChild(): boolean {
    if (!(this.edges[this.symbol] & CHILD)) return false;
    return this.goDown(this.ground.index.lastChild(this.node));
  }

  nextSibling(): boolean {
    const edges = this.edges[this.symbol];
    if (!(edges & SIBLING)) return false;
    return this.go(edges & CHILD ? this.after || this.passSubtree() : this.node + 1);
  }

  prevSibling(): boolean {
    const { node } = this;
    if (node === 1 || this.edges[this.symbolAt(node - 1)] & CHILD) return false;
    return this.go(this.ground.index.prevSibling(node));
  }

  parent(): boolean {
    if (this.height === 0) return this.jumpToParent();
    const edges = this.edges[this.symbol];
    this.after = edges & SIBLING ? UNKNOWN : edges & CHILD ? this.after : this.node + 1;
    this.symbol = this.ancestors[--this.height];
    this.node = this.ancestors[--this.height];
    return true;
  }

  next(): boolean {
    const { node } = this;
    if (node === this.ground.index.length) return false;
    if (this.firstChild()) return true;
    while (!this.nextSibling()) {
      if (this.height === 0) return this.jump(node + 1);
      this.parent();
    }
    return true;
  }

  prev(): boolean {
    return this.node > 1 && this.jump(this.node - 1);
  }

  moveTo(node: number): void {
    this.jump(nodeIn(this.ground.index.length, node));
  }

  private goDown(child: number): true {
    this.ancestors[this.height++] = this.node;
    this.ancestors[this.height++] = this.symbol;
    return this.go(child);
  }

  private jumpToParent(): boolean {
    return this.node > 1 && this.jump(this.ground.index.parent(this.node));
  }

  private jump(node: number): true {
    this.height = 0;
    this.farAncestors = undefined;
    return this.go(node);
  }

  private go(node: number): true {
    this.symbol = this.symbolAt(node);
    this.node = node;
    this.after = UNKNOWN;
    return true;
  }

  private symbolAt(node: number): number {
    const at = node - this.stretchStart;
    return at >= 0 && at < this.stretchLength ? this.stretch[at] : this.unpackFrom(node);
  }

  private unpackFrom(node: number): number {
    const { index } = this.ground;
    const length = this.stretchLength;
    const readsOn = node > this.stretchStart && node <= this.stretchStart + length + LONGEST_SCAN;
    const wanted = readsOn ? SHORTEST_STRETCH + 2 * length : SHORTEST_STRETCH;
    this.stretchLength = Math.min(wanted, LONGEST_STRETCH, index.length - node + 1);
    index.read(node, this.stretch, this.stretchLength);
    this.stretchStart = node;
    return this.stretch[0];
  }

  /** Returns the next sibling of a node with children. */
  private passSubtree(): number {
    const { node } = this;
    for (let next = node + 1, open = 1; next <= node + LONGEST_SCAN;) {
      const edges = this.edges[this.symbolAt(next++)];
      if ((open += (edges & CHILD) + (edges >> 1) - 1) === 0) return next;
    }
    return this.ground.index.nextSibling(node);
  }
}
