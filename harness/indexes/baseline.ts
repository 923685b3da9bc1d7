import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { DocumentCursor } from '../../grammars/queries/document/cursor.js';
import type { TreeIndex } from '../../grammars/queries/navigation/navigator.js';

/** The moves that the timed walk makes. */
export type Walker = Pick<
  DocumentCursor,
  'node' | 'label' | 'firstChild' | 'nextSibling' | 'parent'
>;

/** A baseline, which holds the whole traversal. */
export interface UncompressedIndex extends TreeIndex {
  /** The symbols at these indexes. If it has to unpack them, it uses any `room` that is given. */
  symbols(from: number, to: number, room?: Int32Array): Int32Array;
  /** Prepares for walks. */
  walkers(): () => Walker;
}

/** It has the shape of one tree, and the symbols of another with the same nodes if that is given. */
export type IndexClass = new (shape: RankedTree, labelled?: RankedTree) => UncompressedIndex;
