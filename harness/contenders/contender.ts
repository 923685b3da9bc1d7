import type { FnReturnedObject } from 'tinybench';
import type { Compressor } from '../../compressors/compressor.js';
import type { Described, ParsedLabel } from '../../compressors/labels.js';
import type { EncodingName, RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import type { IndexClass } from '../baselines/baseline.js';
import type { Figures, Home, Job } from '../records/job.js';

/** A contender that is ready to work on one tree. */
export interface Compression {
  /** Compresses once. It may tell tinybench its own time. */
  readonly call: () => FnReturnedObject | void;
  /** Undoes what the last call left, off the clock. */
  readonly reset?: () => void;
  /** These three are about the last call. */
  figures(): Figures;
  readonly grammar?: () => Grammar;
  /** Takes no time itself, and gives a function that throws if the result was wrong. */
  readonly checkLater?: () => () => void;
  /** Its memory and its clocks, where the worker cannot see them. It may make more calls. */
  readonly costs?: () => Figures;
}

/** A compressor or a baseline, with all that a run must know of it. Labels call for it by name. */
export interface Contender extends Described, Pick<Compressor, 'pairing'> {
  /** It makes no grammar, so its `family` means nothing. */
  readonly isBaseline?: boolean;
  /** By default, all that suit its family. */
  readonly encodings?: readonly EncodingName[];
  readonly takesStages?: boolean;
  /**
   * What the clock is put around: code that V8 compiles, and whose memory it counts; a native
   * library; or another process. Absent where it is not timed.
   */
  readonly runsAs?: 'script' | 'native' | 'program';
  /** Of the packer that it uses. Undefined if that is not installed, and a default run leaves it out. */
  readonly version?: () => string | undefined;
  /** Only code from outside has these two. The fingerprint changes when that code does. */
  readonly home?: Home;
  readonly fingerprint?: unknown;
  /** Either it compresses, or it only answers queries, from this index of the whole tree. */
  readonly open?: (tree: RankedTree, job: Job) => Compression;
  readonly Index?: IndexClass;
}

/** A contender with its options and stages. */
export type Entrant = ParsedLabel<Contender>;
