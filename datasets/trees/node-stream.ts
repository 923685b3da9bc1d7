/** Takes an element tree in preorder, a few nodes at a time, in place of the arrays that would hold it. */
export interface NodeStream {
  /** The arrays are used again afterwards. */
  write(labels: Int32Array, depths: Int32Array): void;
  /** The root's children since the last part, at least one, are a member of a forest. */
  endPart?(): void;
  /** A reader waits for this between its chunks. */
  ready?(): Promise<void>;
  /** In the tree, the parts stand in `order`, which need not be that in which they came. */
  end(names: readonly string[], order: readonly number[]): void;
}

/** What to do with a tree of more than `after` nodes: all of it goes to a stream. */
export interface Overflow {
  readonly after: number;
  open(): NodeStream;
  readonly onProgress?: (nodes: number) => void;
}

/** So many nodes are passed on at a time. To hold no more than these costs nothing. */
export const BATCH_NODES = 1 << 16;
