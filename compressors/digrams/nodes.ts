import { IntList } from '../../support/int-list.js';

/** The symbol before the first node and after the last. It pairs with nothing. */
export const BORDER = 0x3fffffff;

/** A digram is named by the offset of its record in the queue, which has 2^RECORD_BITS fields. */
export const RECORD_BITS = 2;

/** Some sites: those from `start` up to `end` in `data`. */
export class Sites {
  start: number = 0;
  end: number = 0;

  constructor(public data: Int32Array) {}

  get first(): number {
    return this.data[this.start];
  }

  become(list: IntList): void {
    this.data = list.data;
    this.start = 0;
    this.end = list.length;
  }
}

// These take the stride as an argument, so that it is a constant where they are inlined.

export function nextLive(cells: Int32Array, node: number, stride: number): number {
  const cell = cells[node + stride];
  return node + stride - (cell & (cell >> 31));
}

export function previousLive(cells: Int32Array, node: number, stride: number): number {
  const cell = cells[node - stride];
  return node - stride + (cell & (cell >> 31));
}

/** Deletes the one live node between two others. */
export function deleteBetween(
  cells: Int32Array,
  before: number,
  node: number,
  after: number,
  stride: number,
): void {
  cells[node] = cells[before + stride] = cells[after - stride] = before + stride - after;
}

/**
 * A string, or a tree in preorder, that shrinks in place. A node is an offset into the cells, where
 * it has `stride` integers, and is the site of one digram. Its first integer names that digram, and
 * the digram tells the node's symbol, which so takes no room. Both ends of a gap of dead nodes hold
 * minus its length instead.
 */
export class Nodes {
  readonly cells: Int32Array;
  /** Where the nodes end, dead ones and the borders included. */
  end: number;
  /** For each digram, the symbol of the nodes that have it. Digram 0 is that of the borders. */
  symbols: Int32Array = new Int32Array(2);
  protected readonly chosen: IntList = new IntList();

  /** The symbols are to be put at the end of the cells, and spread from there by `unpack`. */
  constructor(
    length: number,
    readonly stride: number,
  ) {
    this.cells = new Int32Array(stride * (length + 2));
    this.end = stride * (length + 2);
    this.symbols[0] = BORDER;
  }

  /** Leaves a bare symbol in each node, until the queue seeds it. */
  unpack(): void {
    const cells = this.cells;
    const stride = this.stride;
    const last = this.end - stride;
    for (let node = stride, from = this.end - last / stride + 1; node < last; node += stride) {
      cells[node] = cells[from++];
    }
    cells[last] = 0;
  }

  symbol(node: number): number {
    return this.symbols[this.cells[node] >> RECORD_BITS];
  }

  /** Moves the first integers of the live nodes together, keeping their order. */
  closeGaps(): void {
    const cells = this.cells;
    const stride = this.stride;
    let to = 0;
    for (let from = 0, end = this.end; from < end; from += stride) {
      const cell = cells[from];
      cells[to] = cell;
      to += stride & ~(cell >> 31);
    }
    this.end = to;
  }
}
