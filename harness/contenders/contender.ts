/** A contender, which is a compressor or a baseline, and a cell, which is a contender on one tree. */
import { dirname, join } from 'node:path';
import type { FnReturnedObject } from 'tinybench';
import type { Compressor } from '../../compressors/compressor.js';
import type { Described, ParsedLabel } from '../../compressors/labels.js';
import type { EncodingName, RankedTree } from '../../datasets/trees/ranked-tree.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import type { IndexClass } from '../indexes/baseline.js';
import type { Program } from '../records/experiment.js';
import type { Measurements, PlannedCell } from '../records/records.js';

/** A contender that is ready to work on one tree. */
export interface Compression {
  /** Compresses once. It may tell tinybench its own time. */
  readonly call: () => FnReturnedObject | void;
  /** Undoes what the last call left, off the clock. */
  readonly reset?: () => void;
  /** The sizes of the last call's result, which is verified. */
  figures(): Measurements;
  /** The last call's grammar, pruned and as it was made. */
  readonly grammar?: () => Grammar;
  readonly unpruned?: () => Grammar;
  /** A check of the last call's result, which throws, or gives its size. Making it takes no time. */
  readonly checkLater?: () => () => number;
  /** Its memory and its clocks, where the worker cannot see them. It may make more calls. */
  readonly costs?: () => Measurements;
}

/** The place of a user's compressor. */
export type Definition = { readonly plugin: string } | { readonly program: Program };

/** A compressor or a baseline, with all that a run must know of it. Labels call for it by name. */
export interface Contender extends Described, Pick<Compressor, 'pairing'> {
  /** Whether it makes no grammar, so that its `family` means nothing. */
  readonly isBaseline?: boolean;
  /** The encodings that it works on. By default, all that suit its family. */
  readonly encodings?: readonly EncodingName[];
  readonly takesStages?: boolean;
  /**
   * What the clock is put around: code that V8 compiles, and whose memory it counts; a native
   * library; or another process. Absent where it is not timed.
   */
  readonly runsAs?: 'script' | 'native' | 'program';
  /** The version of its packer. Undefined if that is not installed, and a default run leaves it out. */
  readonly version?: () => string | undefined;
  /** The place of a user's code, and a value that changes when that code does. */
  readonly definedIn?: Definition;
  readonly fingerprint?: unknown;
  /** Either it compresses, or it only answers queries, from this index of the whole tree. */
  readonly open?: (tree: RankedTree, job: Job) => Compression;
  readonly Index?: IndexClass;
}

/** A contender with its options and stages. */
export type Entrant = ParsedLabel<Contender>;

/** A cell during a run. */
export interface Cell extends Readonly<PlannedCell> {
  readonly contender: Contender;
  readonly definedIn?: Definition;
  readonly treeFile: string;
  readonly seed: number;
  /** The steps that are timed. */
  readonly steps: readonly string[];
  /** Whether the tree is too large to be held, so that its file has a grammar for it. */
  readonly isStreamed?: boolean;
  /** Whether a call is too long to feel V8's compiling, or a full collection before it. */
  readonly isLong?: boolean;
  /** Whether the contender would have to hold such a tree. */
  readonly isTooLarge?: boolean;
}

/** The part of a cell that a worker reads. */
export type Job = Pick<
  Cell,
  'key' | 'compressor' | 'definedIn' | 'treeFile' | 'isStreamed' | 'isLong' | 'seed'
>;

/** A cell's own folder, for its grammar and the files of an external program. */
export const scratchOf = ({ treeFile, key }: Job): string => join(dirname(treeFile), key);

/** The file in which a worker leaves a cell's grammar for another, or for the run. */
export const grammarFileOf = (job: Job): string => join(scratchOf(job), 'handed-over');
