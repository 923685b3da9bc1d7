/** What passes between a run and its workers. */
import { writeSync } from 'node:fs';
import type { LowerBounds } from '../../grammars/bounds/lower-bounds.js';
import type { Engine } from '../../support/kernel/engine.js';
import type { Contender, Job } from '../contenders/contender.js';
import type { Result, Measurements, QueryRecord, StoredCell, Turn } from '../records/records.js';

/** A cell on a drawn document, and the steps with which a worker warms up. */
export interface WarmupJob {
  readonly job: Job;
  readonly steps: readonly string[];
}

/** A cell, by its key, and a task of its latest step. */
export type TaskId = readonly [key: string, task: number];

/** A turn without its round, which a worker does not know. */
export type TakenTurn = Omit<Turn, 'round'>;

/** What a task has shown besides its times. */
export type Findings = Pick<QueryRecord, 'method' | 'operations' | 'index_bytes' | 'answer'> &
  Pick<StoredCell, 'peak_mb' | 'clock' | 'peak_clock' | 'sizes'>;

/** A cell's sizes, and about how long its call took. */
export interface Sized {
  readonly figures: Measurements;
  readonly callMs?: number;
}

/** What a run can ask of a worker. */
export interface Requests {
  /** The compressors of a plug-in, without their functions. Even loading one can hang. */
  describe(plugin: string): Promise<Contender[]>;
  /** All that does not depend on the clock, and the most memory that the worker has ever held. */
  size(job: Job): Promise<Sized & { residentMb: number }>;
  /** One checked call. Its grammar is left in the cell's folder, also if it is wrong. */
  compress(job: Job): Promise<void>;
  bounds(treeFile: string): LowerBounds;
  /** Repeats these until V8 has optimised their code. */
  warmUp(jobs: readonly WarmupJob[]): Promise<void>;
  /** Makes a cell's tasks for a step, and warms each up for at most `warmUpMs`. */
  prepare(job: Job, step: string, warmUpMs: number): Promise<{ tasks: number; engine: Engine }>;
  /** A turn for each of these tasks, in this order. */
  turns(tasks: readonly TaskId[]): TakenTurn[];
  /** Ends a cell's step. It can leave the grammar for the worker that queries. */
  finish(key: string, handsOver: boolean): Findings[];
  /** Forgets all cells, and returns the worker's resident memory in megabytes. */
  clear(): number;
}

export type Failure = {
  readonly status: Exclude<Result['status'], 'ok'>;
  readonly error: string;
};

export type Message = { readonly value: unknown } | Failure;

/** The pipes for answers and requests, which are lines of JSON. The standard streams are left to plug-ins. */
export const MESSAGE_FD = 3;
export const REQUEST_FD = 4;
/** A pipe on which nothing is sent. It closes when the run is gone, however that ended. */
export const LIFELINE_FD = 5;

/** Synchronous, so that a message gets out even if the next step never returns. */
export function send(message: Message): void {
  const line = Buffer.from(`${JSON.stringify(message)}\n`);
  for (let written = 0; written < line.length;) written += writeSync(MESSAGE_FD, line, written);
}
