/** The run's side of a cell that is being timed. */
import type { Engine } from '../../support/kernel/engine.js';
import type { Cell } from '../plan/plan.js';
import { COMPRESS, type Figures } from '../records/job.js';
import type { StoredQuery, Turn } from '../records/records.js';
import type { TakenTurn } from '../worker/protocol.js';
import { Allowance, type Answer, type WorkerProcess } from '../worker/worker-process.js';
import { dutyOf } from './duties.js';
import type { Pool, Worker } from './pool.js';

/** The longest warm-up of a task in a worker that has not practised. */
const WARM_UP_MS = { compression: 400, query: 100 };

export class TimedCell {
  readonly figures: Figures & { readonly queries: StoredQuery[] } = { queries: [] };
  /** How many the present step has. */
  tasks = 0;
  engine?: Engine;
  warmUpMs = WARM_UP_MS;
  private readonly allowance: Allowance;
  private step = COMPRESS;
  private preparedIn?: Worker;
  private hasFailed = false;

  constructor(
    readonly cell: Cell,
    private readonly pool: Pick<Pool, 'attempt'>,
    timeout: number,
  ) {
    this.allowance = new Allowance(timeout);
  }

  async begin(step: string): Promise<void> {
    [this.step, this.preparedIn, this.tasks] = [step, undefined, 0];
    await this.attempt(() => Promise.resolve({ value: undefined }));
  }

  /** Where its tasks wait for their turns, unless it has failed or that worker has died. */
  get worker(): WorkerProcess | undefined {
    return !this.hasFailed && this.preparedIn?.process.isAlive
      ? this.preparedIn.process
      : undefined;
  }

  async turn(task: number): Promise<TakenTurn | undefined> {
    const ids = [[this.cell.key, task] as const];
    return (await this.attempt((process) => process.ask(this.allowance, 'turns', ids)))?.[0];
  }

  /** Takes the turns of each task. They are kept only if the whole step has gone well. */
  async finish(turns: readonly (Turn[] | undefined)[]): Promise<void> {
    const { cell, step, figures } = this;
    const handsOver = step === COMPRESS && cell.steps.length > 1;
    const findings = await this.attempt((process) =>
      process.ask(this.allowance, 'finish', cell.key, handsOver),
    );
    findings?.forEach((found, task) => {
      const all = { ...found, turns: turns[task] };
      if (step === COMPRESS) Object.assign(figures, all);
      else figures.queries.push({ query: step, status: 'ok', ...all });
    });
  }

  /** A failure at a query costs only the queries that are left. */
  private async attempt<Value>(
    request: (process: WorkerProcess) => Promise<Answer<Value>>,
  ): Promise<Value | undefined> {
    if (this.hasFailed) return undefined;
    const { cell, step } = this;
    const answer = await this.pool.attempt(cell, dutyOf(cell, step), async (worker) => {
      const prepared = await this.prepareIn(worker);
      return 'status' in prepared ? prepared : request(worker.process);
    });
    if (!('status' in answer)) return answer.value;
    this.hasFailed = true;
    if (step === COMPRESS) {
      Object.assign(this.figures, answer, answer.status === 'error' && { verified: false });
    } else this.figures.queries.push({ query: 'remaining', ...answer });
    return undefined;
  }

  private async prepareIn(worker: Worker): Promise<Answer<unknown>> {
    if (worker === this.preparedIn) return { value: undefined };
    const { cell, step, allowance, warmUpMs } = this;
    const ms = worker.hasPractised ? 0 : warmUpMs[step === COMPRESS ? 'compression' : 'query'];
    const answer = await worker.process.ask(allowance, 'prepare', cell, step, ms);
    if ('status' in answer) return answer;
    [this.preparedIn, this.tasks] = [worker, answer.value.tasks];
    if (this.engine !== 'javascript') this.engine = answer.value.engine;
    return answer;
  }
}
