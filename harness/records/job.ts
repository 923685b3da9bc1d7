/** What passes between a run and the process of one cell. */
import type { Described } from '../../compressors/labels.js';
import type { Program } from './experiment.js';
import type { CellRecord, QueryRecord } from './records.js';

/** Where the code behind a label comes from. */
export type Origin =
  | { readonly kind: 'built-in' | 'packer' | 'index' | 'bounds' }
  | { readonly kind: 'plugin'; readonly path: string }
  | { readonly kind: 'program'; readonly program: Program };

/** One cell's work. */
export interface Job {
  readonly origin: Origin;
  readonly label: string;
  readonly treeFile: string;
  /** A folder of its own, for the files of an external program. */
  readonly scratch: string;
  readonly seed: number;
}

export type Figures = Partial<Omit<CellRecord, 'queries'>>;

/** What is timed: `COMPRESS`, or one of the queries. */
export const COMPRESS = 'compress';
export const NODE_QUERIES = ['parent', 'child', 'subtree-size', 'lca', 'depth'];
export const DOCUMENT_QUERIES = ['document-index', 'walk', 'xpath'];
export const QUERIES = [
  'index',
  'traversal',
  ...NODE_QUERIES,
  'height',
  'strahler',
  'match',
  'automaton',
  ...DOCUMENT_QUERIES,
];

/** A task that has been warmed up, and waits for its turns. */
export type Warmed = Pick<QueryRecord, 'method' | 'operations' | 'index_bytes' | 'answer'>;

/** A few calls of a task, one after the other. */
export interface Turn {
  readonly leastMs: number;
  readonly calls: number;
  /** The process had to wait for a processor. */
  readonly isDisturbed: boolean;
}

/** What a run can ask of a process. */
export interface Requests {
  /** Even loading a plug-in can hang, so that too happens in a process of its own. */
  describe(path: string): Promise<Described[]>;
  /** All that does not depend on the clock, and the most memory that the process has ever held. */
  size(job: Job): Promise<{ figures: Figures; residentMb: number }>;
  /** From here on, the process belongs to this one job. A query may have several methods. */
  warm(job: Job, stage: string): Promise<Warmed[]>;
  /** For a task of the stage that was warmed last. */
  turn(task: number, ms: number): Turn;
  peakMb(): number | undefined;
}

export type Failure = {
  readonly status: Exclude<CellRecord['status'], 'ok'>;
  readonly error: string;
};

export type Message = { readonly value: unknown } | Failure;

/** Requests are lines of JSON on standard input, and messages on this descriptor, which leaves standard output to plug-ins. */
export const MESSAGE_FD = 3;
/** Nothing is sent on this one. It closes when the run is gone, however that ended. */
export const LIFELINE_FD = 4;
