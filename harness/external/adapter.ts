import type { Settings } from '../../compressors/compressor.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import type { EncodingName, RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { Described } from '../../compressors/labels.js';

/** One use of an external program, with its input files written. */
export interface Invocation {
  /** Undoes what the last call left, off the clock. */
  readonly reset?: () => void;
  /** The part that is timed. */
  run(): void;
  /** The grammar that it made or, if that cannot be read, the length of its output. */
  collect(): Grammar | number;
}

/** Knows the files and flags of one program. */
export interface Adapter extends Omit<Described, 'name'> {
  readonly encodings?: readonly EncodingName[];
  prepare(executable: string, tree: RankedTree, folder: string, settings: Settings): Invocation;
}
