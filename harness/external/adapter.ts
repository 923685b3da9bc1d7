import type { Settings } from '../../compressors/compressor.js';
import type { Described } from '../../compressors/labels.js';
import type { EncodingName, RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import type { Call, Printed } from './execute.js';

/** One use of an external program on one tree. */
export interface Invocation {
  /** The part that is timed. */
  readonly call: Call;
  /** Runs before each call, off the clock: it writes the input, and clears what the last one left. */
  readonly reset: () => void;
  /** The grammar that the last call made or, if that cannot be read, the length of its output. */
  collect(printed: Printed): Grammar | number;
}

/** Knows the files and flags of one program. */
export interface Adapter extends Described {
  readonly isBaseline?: boolean;
  readonly encodings?: readonly EncodingName[];
  prepare(tree: RankedTree, folder: string, settings: Settings): Invocation;
}
