/** What passes between a run and its workers, the processes that size and time cells. */
import type { Described } from '../../compressors/labels.js';
import type { Engine } from '../../support/kernel/engine.js';
import type { Program } from './experiment.js';
import type { CellRecord, QueryRecord } from './records.js';

/** Where the code behind a label comes from. */
export type Origin =
  | { readonly kind: 'built-in' | 'packer' | 'index' | 'bounds' }
  | { readonly kind: 'plugin'; readonly path: string }
  | { readonly kind: 'program'; readonly program: Program };

export const isForeign = ({ kind }: Origin): boolean => kind === 'plugin' || kind === 'program';

/** All that a worker must know of a cell. */
export interface Job {
  readonly origin: Origin;
  readonly label: string;
  readonly treeFile: string;
  /** The tree is too large to be held, and its file has a grammar for it. */
  readonly isStreamed?: boolean;
  /** A folder of its own, for its grammar and the files of an external program. */
  readonly scratch: string;
  readonly seed: number;
}

export type Figures = Partial<Omit<CellRecord, 'queries'>>;

/** A step is what the cells of a tree do side by side: `COMPRESS`, or one of the queries. */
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

/** A cell on a drawn document, and the steps that a worker practises with it. */
export interface Drill {
  readonly job: Job;
  readonly steps: readonly string[];
}

/** A task that waits for its turns. */
export type Prepared = Pick<QueryRecord, 'method' | 'operations' | 'index_bytes'>;

/** A few calls of a task, one after the other. */
export interface Turn {
  readonly leastMs: number;
  readonly calls: number;
  /** The worker had to wait for a processor. */
  readonly isDisturbed: boolean;
  /** What a query gave at its very first call. */
  readonly answer?: number;
}

/** A cell, by its folder, and a task of its latest step. */
export type TaskId = readonly [scratch: string, task: number];

/** What a run can ask of a worker. */
export interface Requests {
  /** Even loading a plug-in can hang, so that too happens in a worker. */
  describe(path: string): Promise<Described[]>;
  /** All that does not depend on the clock, and the most memory that the worker has ever held. */
  size(job: Job): Promise<{ figures: Figures; residentMb: number }>;
  /** Repeats these until V8 has optimised their code. */
  practise(drills: readonly Drill[]): Promise<void>;
  /** Makes a cell's tasks for a step, and warms each up for at most `warmUpMs`. */
  prepare(job: Job, step: string, warmUpMs: number): Promise<{ tasks: Prepared[]; engine: Engine }>;
  /** A turn for each of these tasks, in this order. */
  turns(tasks: readonly TaskId[]): Turn[];
  /** Returns the peak memory in megabytes, and can leave the grammar for the worker that queries. */
  finishCompression(scratch: string, handsOver: boolean): number | undefined;
  /** Forgets all cells, and returns the worker's resident memory in megabytes. */
  clear(): number;
}

export type Failure = {
  readonly status: Exclude<CellRecord['status'], 'ok'>;
  readonly error: string;
};

export type Message = { readonly value: unknown } | Failure;

/** Both are lines of JSON. The standard streams are left to plug-ins. */
export const MESSAGE_FD = 3;
export const REQUEST_FD = 4;
/** Nothing is sent on this one. It closes when the run is gone, however that ended. */
export const LIFELINE_FD = 5;
