/** The workers of one phase of a run, by their roles, and what happens when one dies. */
import type { Job } from '../contenders/contender.js';
import type { WarmupJob } from '../worker/protocol.js';
import { Allowance, WorkerProcess, type Answer } from '../worker/worker-process.js';

/** The time limit for what a worker does on no cell's behalf. */
const CHORE_SECONDS = 300;
/** A worker that a large tree has left with more makes way for a new one. */
const LEAN_MB = 400;

export interface Worker {
  readonly process: WorkerProcess;
  /** Whether the worker is warmed up, so that its tasks need not be. */
  readonly isWarm: boolean;
}

export interface PoolSettings {
  /** The memory of a cell that works alone, and of a worker that is shared. */
  readonly memoryMb: number;
  readonly sharedMb?: number;
  readonly v8Flags?: readonly string[];
  /** The warm-up of each role. */
  readonly warmups?: ReadonlyMap<string, readonly WarmupJob[]>;
}

export interface WorkerRole {
  readonly name: string;
  /** Whether it runs a plug-in or a program. */
  readonly isForeign?: boolean;
}

type Work<Value> = (worker: Worker) => Promise<Answer<Value>>;

export class Pool {
  /** The keys of the cells that work alone. Each is also the name of its worker. */
  readonly isolatedCells = new Set<string>();
  private readonly living = new Map<string, Worker>();
  /** The roles whose warm-up has failed, as under a low limit on memory. */
  private readonly coldRoles = new Set<string>();
  private readonly atWork = new Set<Promise<unknown>>();
  private isolatedAtWork?: Promise<unknown>;

  constructor(private readonly settings: PoolSettings) {}

  /**
   * A shared worker may die of what other cells have left in it, or for want of their memory. So
   * the cell tries again in a worker of its own, while the others wait, and only a failure there is
   * held against it.
   */
  async attempt<Value>(
    { key }: Pick<Job, 'key'>,
    role: WorkerRole,
    work: Work<Value>,
  ): Promise<Answer<Value>> {
    while (!this.isolatedCells.has(key) && this.isolatedAtWork) await this.isolatedAtWork;
    if (!this.isolatedCells.has(key)) {
      const working = this.workerFor(role).then(async (one) => [await work(one), one] as const);
      this.atWork.add(working);
      const [answer, { process }] = await working.finally(() => this.atWork.delete(working));
      if (!('status' in answer) || answer.status === 'timeout' || process.isAlive) return answer;
      this.isolatedCells.add(key);
    }
    while (this.isolatedAtWork) await this.isolatedAtWork;
    const working = Promise.allSettled(this.atWork)
      .then(async () => work(await this.workerFor({ ...role, name: key })))
      .finally(() => (this.isolatedAtWork = undefined));
    this.isolatedAtWork = working;
    return working;
  }

  /** The worker of a role. It is started and warmed up if need be. */
  async workerFor(role: WorkerRole): Promise<Worker> {
    const { name, isForeign } = role;
    const known = this.living.get(name);
    if (known?.process.isAlive) return known;
    const { memoryMb, sharedMb = memoryMb, v8Flags, warmups } = this.settings;
    const isShared = !this.isolatedCells.has(name);
    const process = new WorkerProcess({
      memoryMb: isShared ? sharedMb : memoryMb,
      isForeign,
      v8Flags,
    });
    const jobs = (isShared && !this.coldRoles.has(name) && warmups?.get(name)) || [];
    const worker = { process, isWarm: jobs.length > 0 };
    this.living.set(name, worker);
    if (!worker.isWarm) return worker;
    const answer = await process.ask(new Allowance(CHORE_SECONDS), 'warmUp', jobs);
    if (!('status' in answer)) return worker;
    await process.close();
    this.coldRoles.add(name);
    return this.workerFor(role);
  }

  async dismiss(name: string): Promise<void> {
    const worker = this.living.get(name);
    this.living.delete(name);
    await worker?.process.close();
  }

  /** Makes all forget their cells. Those that stay leave the next ones half of the memory. */
  async clear(budgetMb: number): Promise<void> {
    const leanMb = Math.min(LEAN_MB, budgetMb / 2 / this.living.size);
    for (const [name, { process }] of this.living) {
      const answer = await process.ask(new Allowance(CHORE_SECONDS), 'clear');
      const isLean = 'value' in answer && answer.value <= leanMb;
      if (!isLean || this.isolatedCells.has(name)) await this.dismiss(name);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.living.keys()].map((name) => this.dismiss(name)));
  }
}

/** Works through the items in order, so many at a time. `work` is told which lane it is in. */
export async function inLanes<T>(
  lanes: number,
  items: readonly T[],
  work: (item: T, lane: number) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  const drive = async (_: unknown, lane: number): Promise<void> => {
    for (const item of queue) await work(item, lane);
  };
  await Promise.all(Array.from({ length: Math.min(lanes, items.length) }, drive));
}
