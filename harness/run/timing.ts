/** Times the cells of one tree side by side: first at compressing, and then at each query. */
import { rm } from 'node:fs/promises';
import { groupBy } from '../../support/group-by.js';
import type { Engine } from '../../support/kernel/engine.js';
import { scratchOf, type Cell } from '../contenders/contender.js';
import { unionOfSteps } from '../plan/sweeps.js';
import { COMPRESS, type Measurements, type StoredQuery, type Turn } from '../records/records.js';
import type { TakenTurn, TaskId } from '../worker/protocol.js';
import { Allowance, type Answer, type WorkerProcess } from '../worker/worker-process.js';
import { Pool, type Worker } from './pool.js';
import { rolesOf, roleOf } from './roles.js';
import { oneByOne, takeTurns, type Round } from './rounds.js';
import { warmupJobsFor } from './warmup.js';

/** The longest warm-up of a task in a worker that is not warmed up. */
const WARM_UP_MS = { compression: 400, query: 100 };

/** A cell while it is timed, as the run sees it. */
export class TimedCell {
  readonly figures: Measurements & { readonly queries: StoredQuery[] } = { queries: [] };
  /** The number of its tasks in the present step. */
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
    const answer = await this.pool.attempt(cell, roleOf(cell, step), async (worker) => {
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
    const ms = worker.isWarm ? 0 : warmUpMs[step === COMPRESS ? 'compression' : 'query'];
    const answer = await worker.process.ask(allowance, 'prepare', cell, step, ms);
    if ('status' in answer) return answer;
    [this.preparedIn, this.tasks] = [worker, answer.value.tasks];
    if (this.engine !== 'javascript') this.engine = answer.value.engine;
    return answer;
  }
}

export interface TimingOptions {
  /** The user's least number of rounds, which holds for slow tasks too. */
  readonly repeat?: number;
  readonly seed: number;
  /** Whether the summary states the time in which a cell compresses. */
  readonly leads: (cell: Cell) => boolean;
  /** Hears of each step that ends, with its share of the work. */
  readonly onStep?: (step: string, share: number) => void;
}

const V8_FLAGS = [
  // Otherwise the young generation grows with the trees that came before.
  '--min-semi-space-size=16',
  '--max-semi-space-size=16',
  // Otherwise a full collection throws optimised code away.
  '--retain-maps-for-n-gc=1000000',
  '--no-flush-bytecode',
];

const ROUNDS = 4;
const BUDGETS = {
  compression: { enoughMs: 60, spareMs: 100, precision: 0.05 },
  query: { enoughMs: 6, spareMs: 10 },
};
const COMPRESSION_SHARE = 0.3;

/** On smaller trees, waking a worker for each turn of a query takes about as long as the turn. */
const SMALL_NODES = 100_000;
const SMALL_ROUND_SECONDS = 10;

/** A pool whose workers will warm up for these cells. */
export async function timingPool(
  cells: readonly Cell[],
  memoryMb: number,
  workFolder: string,
): Promise<Pool> {
  const warmups = await Promise.all(
    Array.from(
      rolesOf(cells),
      async ([role, own]) => [role, await warmupJobsFor(own, workFolder)] as const,
    ),
  );
  return new Pool({ memoryMb, v8Flags: V8_FLAGS, warmups: new Map(warmups) });
}

/** Warms up the workers that these cells need, all at once. They begin before it returns. */
export async function startFor(cells: readonly Cell[], pool: Pool): Promise<void> {
  const roles = [...rolesOf(cells).values()];
  await Promise.all(roles.map(([{ cell, steps }]) => pool.workerFor(roleOf(cell, steps[0]))));
}

type TimedTask = readonly [cell: TimedCell, task: number];

const singly: Round<TimedTask> = oneByOne(([cell, task]) => cell.turn(task));

/** One request to each worker. Where that fails, single turns show which cell is at fault. */
const workerByWorker: Round<TimedTask> = async (tasks) => {
  const turns: [TimedTask, TakenTurn | undefined][] = [];
  for (const [worker, own] of groupBy(tasks, ([cell]) => cell.worker)) {
    const ids = own.map(([{ cell }, task]): TaskId => [cell.key, task]);
    const answer = await worker?.ask(new Allowance(SMALL_ROUND_SECONDS), 'turns', ids);
    if (!answer || 'status' in answer) turns.push(...(await singly(own)));
    else answer.value.forEach((turn, i) => turns.push([own[i], turn]));
  }
  return new Map(turns);
};

async function timeStep(
  cells: readonly TimedCell[],
  step: string,
  { repeat, seed, leads }: TimingOptions,
): Promise<void> {
  for (const cell of cells) await cell.begin(step);
  const isQuery = step !== COMPRESS;
  const isSmall = cells.every(({ cell }) => (cell.nodes ?? 0) <= SMALL_NODES);
  const tasks = cells.map((cell) =>
    Array.from({ length: cell.tasks }, (_, task): TimedTask => [cell, task]),
  );
  const turns = await takeTurns(tasks.flat(), isQuery && isSmall ? workerByWorker : singly, {
    ...BUDGETS[isQuery ? 'query' : 'compression'],
    ...(repeat ? { rounds: repeat, enoughMs: Infinity, precision: Infinity } : { rounds: ROUNDS }),
    seed,
    codeOf: ([{ cell }, task]) => {
      if (isQuery) return cell.contender.Index ? cell.compressor : `${cell.family} ${task}`;
      return cell.contender.runsAs === 'script' && !cell.isLong ? cell.key : undefined;
    },
    leads: ([{ cell }]) => !isQuery && leads(cell),
  });
  for (const [i, cell] of cells.entries()) {
    await cell.finish(tasks[i].map((task) => turns.get(task)));
  }
}

export async function timeTogether(
  cells: readonly TimedCell[],
  options: TimingOptions,
): Promise<void> {
  const steps = unionOfSteps(...cells.map(({ cell }) => cell.steps));
  const queries = steps.filter((step) => step !== COMPRESS).length;
  const compressionShare = queries > 0 ? COMPRESSION_SHARE : 1;
  for (const step of steps) {
    await timeStep(
      cells.filter(({ cell }) => cell.steps.includes(step)),
      step,
      options,
    );
    options.onStep?.(step, step === COMPRESS ? compressionShare : (1 - compressionShare) / queries);
  }
  for (const { cell } of cells) await rm(scratchOf(cell), { recursive: true, force: true });
}
