/** The work that does not depend on the clock: on all cores, with one process for many cells. */
import { rm } from 'node:fs/promises';
import { WorkerProcess, type Answer, type Limits } from '../worker/worker-process.js';
import type { Task } from '../plan/plan.js';
import { inLanes } from './lanes.js';

export interface SizingOptions {
  readonly limits: Limits;
  readonly lanes: number;
  /** For all processes together. */
  readonly budgetMb: number;
  readonly onSized: (task: Task, answer: Answer<'size'>) => void;
}

/** A process that has grown past this makes way for a new one. */
const LEAN_MB = 300;

/** A plug-in could leave anything behind, and a program needs its environment whole. */
const canShare = ({ job }: Task): boolean =>
  job.origin.kind !== 'plugin' && job.origin.kind !== 'program';

class Lane {
  private idle?: WorkerProcess;

  constructor(private readonly limits: Limits) {}

  /** Also tells whether the process had served another cell before. */
  async size(task: Task): Promise<[Answer<'size'>, wasUsed: boolean]> {
    if (!canShare(task)) await this.close();
    const used = this.idle;
    const cell = (this.idle = used ?? new WorkerProcess(this.limits, task.job.origin.kind));
    cell.busyMs = 0;
    const answer = await cell.ask('size', task.job);
    if (!canShare(task) || 'status' in answer || answer.value.residentMb > LEAN_MB) {
      await this.close();
    }
    await rm(task.job.scratch, { recursive: true, force: true });
    return [answer, used !== undefined];
  }

  async close(): Promise<void> {
    await this.idle?.close();
    this.idle = undefined;
  }
}

/** Each lane has its share of the memory. A cell that needs more is tried again at the end, alone. */
export async function sizeAll(
  tasks: readonly Task[],
  { limits, lanes, budgetMb, onSized }: SizingOptions,
): Promise<void> {
  const share = { ...limits, memory: Math.min(limits.memory, Math.floor(budgetMb / lanes)) };
  const shared = Array.from({ length: lanes }, () => new Lane(share));
  const cramped: Task[] = [];
  await inLanes(lanes, tasks, async (task, lane) => {
    const [answer, wasUsed] = await shared[lane].size(task);
    const isOutOfMemory = 'status' in answer && answer.status === 'out-of-memory';
    if (isOutOfMemory && (wasUsed || share.memory < limits.memory)) cramped.push(task);
    else onSized(task, answer);
  }).finally(() => Promise.all(shared.map((lane) => lane.close())));
  for (const task of cramped) {
    const alone = new Lane(limits);
    const [answer] = await alone.size(task).finally(() => alone.close());
    onSized(task, answer);
  }
}
