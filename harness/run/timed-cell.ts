/** The run's side of a cell that is being timed. */
import type { Engine } from '../../support/kernel/engine.js';
import type { Cell } from '../plan/plan.js';
import { COMPRESS, type Figures, type Prepared, type TaskId, type Turn } from '../records/job.js';
import type { QueryRecord } from '../records/records.js';
import { Allowance, type Answer, type WorkerProcess } from '../worker/worker-process.js';
import type { Estimate } from './estimate.js';
import type { Worker, Workers } from './workers.js';

export type Times = Figures & { readonly queries: QueryRecord[] };

/** The longest warm-up of a task in a worker that has not practised. */
const WARM_UP_MS = { compression: 400, query: 100 };

export class TimedCell {
  readonly times: Times = { queries: [] };
  /** Those of the present step. */
  tasks: readonly Prepared[] = [];
  engine?: Engine;
  /** It has a worker of its own. */
  isAlone = false;
  warmUpMs = WARM_UP_MS;
  private readonly allowance: Allowance;
  private step = COMPRESS;
  private preparedIn?: Worker;
  private hasFailed = false;

  constructor(
    readonly cell: Cell,
    private readonly workers: Pick<Workers, 'shared' | 'own'>,
    timeout: number,
  ) {
    this.allowance = new Allowance(timeout);
  }

  async begin(step: string): Promise<void> {
    [this.step, this.preparedIn, this.tasks] = [step, undefined, []];
    await this.attempt(() => Promise.resolve({ value: undefined }));
  }

  /** Where its tasks wait for their turns, unless it has failed or that worker has died. */
  get worker(): WorkerProcess | undefined {
    return !this.hasFailed && this.preparedIn?.process.isAlive
      ? this.preparedIn.process
      : undefined;
  }

  async turn(task: number): Promise<Turn | undefined> {
    const id: TaskId = [this.cell.job.scratch, task];
    return (await this.attempt((process) => process.ask(this.allowance, 'turns', [id])))?.[0];
  }

  async finishCompression(): Promise<void> {
    const { job, queries } = this.cell;
    this.times.peak_mb = await this.attempt((process) =>
      process.ask(this.allowance, 'finishCompression', job.scratch, queries),
    );
  }

  record(task: number, { ms, minMs, spread, calls: repeats, answer }: Estimate): void {
    if (this.step === COMPRESS) {
      const figures = { compress_ms: ms, compress_min_ms: minMs, compress_spread: spread, repeats };
      Object.assign(this.times, figures);
    } else {
      const prepared = this.tasks[task];
      const ns_per_operation = (1e6 * ms) / (prepared.operations ?? 1);
      const figures = { ms, ns_per_operation, spread, repeats, answer };
      this.times.queries.push({ query: this.step, status: 'ok', ...prepared, ...figures });
    }
  }

  /**
   * A shared worker may die of what other cells have left in it. So the cell that it was working
   * for tries again in a worker of its own, and only a failure there is held against it. The others
   * go on in a new shared worker. A failure at a query costs only the queries that are left.
   */
  private async attempt<Value>(
    request: (process: WorkerProcess) => Promise<Answer<Value>>,
  ): Promise<Value | undefined> {
    while (!this.hasFailed) {
      const { cell, step, workers } = this;
      const worker = this.isAlone ? workers.own(cell) : await workers.shared(cell, step);
      const prepared = await this.prepareIn(worker);
      const answer = 'status' in prepared ? prepared : await request(worker.process);
      if (!('status' in answer)) return answer.value;
      if (!this.isAlone && !worker.process.isAlive && answer.status !== 'timeout') {
        this.isAlone = true;
        continue;
      }
      this.hasFailed = true;
      if (step === COMPRESS) Object.assign(this.times, answer);
      else this.times.queries.push({ query: 'remaining', ...answer });
    }
    return undefined;
  }

  private async prepareIn(worker: Worker): Promise<Answer<unknown>> {
    if (worker === this.preparedIn) return { value: undefined };
    const { cell, step, allowance, warmUpMs } = this;
    const ms = worker.hasPractised ? 0 : warmUpMs[step === COMPRESS ? 'compression' : 'query'];
    const answer = await worker.process.ask(allowance, 'prepare', cell.job, step, ms);
    if ('status' in answer) return answer;
    [this.preparedIn, this.tasks] = [worker, answer.value.tasks];
    if (this.engine !== 'javascript') this.engine = answer.value.engine;
    return answer;
  }
}
