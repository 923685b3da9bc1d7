/** The work that does not depend on the clock: on all cores, with one worker for many cells. */
import { rm } from 'node:fs/promises';
import type { Cell } from '../plan/plan.js';
import type { Limits } from '../records/experiment.js';
import { isForeign } from '../records/job.js';
import { Allowance, WorkerProcess, type Answer, type ValueOf } from '../worker/worker-process.js';
import { inLanes } from './lanes.js';

type Sized = Answer<ValueOf<'size'>>;

export interface SizingOptions {
  readonly limits: Limits;
  readonly cores: number;
  /** For all workers together. */
  readonly budgetMb: number;
  readonly onSized: (cell: Cell, answer: Sized) => void;
}

/** A worker that has grown past this makes way for a new one, so each lane needs as much. */
const LEAN_MB = 300;

export const lanesFor = (cores: number, budgetMb: number): number =>
  Math.max(1, Math.min(cores, Math.floor(budgetMb / LEAN_MB)));

class Lane {
  private idle?: WorkerProcess;

  constructor(private readonly limits: Limits) {}

  /** Also tells whether the worker had served another cell before. */
  async size({ job }: Cell): Promise<[Sized, wasUsed: boolean]> {
    // A plug-in could leave anything behind, and a program needs its environment whole.
    const needsOwn = isForeign(job.origin);
    if (needsOwn) await this.close();
    const used = this.idle;
    this.idle ??= new WorkerProcess({ memoryMb: this.limits.memory, isForeign: needsOwn });
    const answer = await this.idle.ask(new Allowance(this.limits.timeout), 'size', job);
    if (needsOwn || 'status' in answer || answer.value.residentMb > LEAN_MB) await this.close();
    await rm(job.scratch, { recursive: true, force: true });
    return [answer, used !== undefined];
  }

  async close(): Promise<void> {
    await this.idle?.close();
    this.idle = undefined;
  }
}

/** Each lane has its share of the memory. A cell that needs more is tried again at the end, alone. */
export async function sizeAll(
  cells: readonly Cell[],
  { limits, cores, budgetMb, onSized }: SizingOptions,
): Promise<void> {
  const lanes = lanesFor(cores, budgetMb);
  const share = { ...limits, memory: Math.min(limits.memory, Math.floor(budgetMb / lanes)) };
  const shared = Array.from({ length: lanes }, () => new Lane(share));
  const cramped: Cell[] = [];
  await inLanes(lanes, cells, async (cell, lane) => {
    const [answer, wasUsed] = await shared[lane].size(cell);
    const isOutOfMemory = 'status' in answer && answer.status === 'out-of-memory';
    if (isOutOfMemory && (wasUsed || share.memory < limits.memory)) cramped.push(cell);
    else onSized(cell, answer);
  }).finally(() => Promise.all(shared.map((lane) => lane.close())));
  for (const cell of cramped) {
    const alone = new Lane(limits);
    const [answer] = await alone.size(cell).finally(() => alone.close());
    onSized(cell, answer);
  }
}
