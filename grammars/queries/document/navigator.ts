/** Moves about a document, whatever its encoding. Nodes are numbered from 1 in document order. */
export interface DocumentNavigator {
  /** The number of nodes. */
  readonly length: number;
  label(node: number): string;
  firstChild(node: number): number | undefined;
  nextSibling(node: number): number | undefined;
  parent(node: number): number | undefined;
  /** The number of edges from the root. */
  depth(node: number): number;
}
