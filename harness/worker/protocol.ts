/** What passes between a run and its workers. */
import type { Engine } from '../../support/kernel/engine.js';
import type { Contender } from '../contenders/contender.js';
import type { Figures, Job } from '../records/job.js';
import type { CellRecord, QueryRecord, Turn } from '../records/records.js';
import type { LowerBounds } from '../../grammars/bounds/lower-bounds.js';

/** A cell on a drawn document, and the steps that a worker practises with it. */
export interface Drill {
  readonly job: Job;
  readonly steps: readonly string[];
}

/** A cell, by its key, and a task of its latest step. */
export type TaskId = readonly [key: string, task: number];

/** A worker does not know which round it is. */
export type TakenTurn = Omit<Turn, 'round'>;

/** What a task has shown besides its times. */
export type Findings = Pick<QueryRecord, 'method' | 'operations' | 'index_bytes' | 'answer'> &
  Pick<CellRecord, 'peak_mb' | 'clock' | 'peak_clock'>;

/** What a run can ask of a worker. */
export interface Requests {
  /** Even loading a plug-in can hang, so that too happens in a worker. Functions do not come back. */
  describe(plugin: string): Promise<Contender[]>;
  /** All that does not depend on the clock, and the most memory that the worker has ever held. */
  size(job: Job): Promise<{ figures: Figures; residentMb: number }>;
  bounds(treeFile: string): LowerBounds;
  /** Repeats these until V8 has optimised their code. */
  practise(drills: readonly Drill[]): Promise<void>;
  /** Makes a cell's tasks for a step, and warms each up for at most `warmUpMs`. */
  prepare(job: Job, step: string, warmUpMs: number): Promise<{ tasks: number; engine: Engine }>;
  /** A turn for each of these tasks, in this order. */
  turns(tasks: readonly TaskId[]): TakenTurn[];
  /** Ends a cell's step. It can leave the grammar for the worker that queries. */
  finish(key: string, handsOver: boolean): Findings[];
  /** Forgets all cells, and returns the worker's resident memory in megabytes. */
  clear(): Promise<number>;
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
