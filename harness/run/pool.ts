/** The workers of one phase of a run, by their duties, and what happens when one dies. */
import type { Job } from '../records/job.js';
import type { Drill } from '../worker/protocol.js';
import { Allowance, WorkerProcess, type Answer } from '../worker/worker-process.js';

/** For what a worker does on no cell's behalf. */
const CHORE_SECONDS = 300;
/** A worker that a large tree has left with more makes way for a new one. */
const LEAN_MB = 400;

export interface Worker {
  readonly process: WorkerProcess;
  /** Then its tasks need no warm-up. */
  readonly hasPractised: boolean;
}

export interface PoolSettings {
  /** For a cell that works alone, and for a worker that is shared. */
  readonly memoryMb: number;
  readonly sharedMb?: number;
  readonly v8Flags?: readonly string[];
  /** By duty. */
  readonly practice?: ReadonlyMap<string, readonly Drill[]>;
}

export interface Duty {
  readonly name: string;
  /** It runs a plug-in or a program. */
  readonly isForeign?: boolean;
}

type Work<Value> = (worker: Worker) => Promise<Answer<Value>>;

export class Pool {
  /** The keys of the cells that work alone. Each is also the name of its worker. */
  readonly loners = new Set<string>();
  private readonly living = new Map<string, Worker>();
  /** The duties whose practice has failed, as under a low limit on memory. */
  private readonly unpractised = new Set<string>();
  private readonly atWork = new Set<Promise<unknown>>();
  private lonerAtWork?: Promise<unknown>;

  constructor(private readonly settings: PoolSettings) {}

  /**
   * A shared worker may die of what other cells have left in it, or for want of their memory. So
   * the cell tries again in a worker of its own, while the others wait, and only a failure there is
   * held against it.
   */
  async attempt<Value>(
    { key }: Pick<Job, 'key'>,
    duty: Duty,
    work: Work<Value>,
  ): Promise<Answer<Value>> {
    while (!this.loners.has(key) && this.lonerAtWork) await this.lonerAtWork;
    if (!this.loners.has(key)) {
      const working = this.workerFor(duty).then(async (one) => [await work(one), one] as const);
      this.atWork.add(working);
      const [answer, { process }] = await working.finally(() => this.atWork.delete(working));
      if (!('status' in answer) || answer.status === 'timeout' || process.isAlive) return answer;
      this.loners.add(key);
    }
    while (this.lonerAtWork) await this.lonerAtWork;
    const working = Promise.allSettled(this.atWork)
      .then(async () => work(await this.workerFor({ ...duty, name: key })))
      .finally(() => (this.lonerAtWork = undefined));
    this.lonerAtWork = working;
    return working;
  }

  /** Starts one if need be, and lets it practise. */
  async workerFor(duty: Duty): Promise<Worker> {
    const { name, isForeign } = duty;
    const known = this.living.get(name);
    if (known?.process.isAlive) return known;
    const { memoryMb, sharedMb = memoryMb, v8Flags, practice } = this.settings;
    const isShared = !this.loners.has(name);
    const process = new WorkerProcess({
      memoryMb: isShared ? sharedMb : memoryMb,
      isForeign,
      v8Flags,
    });
    const drills = (isShared && !this.unpractised.has(name) && practice?.get(name)) || [];
    const worker = { process, hasPractised: drills.length > 0 };
    this.living.set(name, worker);
    if (!worker.hasPractised) return worker;
    const answer = await process.ask(new Allowance(CHORE_SECONDS), 'practise', drills);
    if (!('status' in answer)) return worker;
    await process.close();
    this.unpractised.add(name);
    return this.workerFor(duty);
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
      if (!isLean || this.loners.has(name)) await this.dismiss(name);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.living.keys()].map((name) => this.dismiss(name)));
  }
}
