/** Times the cells of one tree side by side, each in a process of its own. */
import { rm } from 'node:fs/promises';
import { WorkerProcess, type Answer, type Limits } from '../worker/worker-process.js';
import type { Task } from '../plan/plan.js';
import { COMPRESS, QUERIES, type Figures, type Requests, type Warmed } from '../records/job.js';
import type { QueryRecord } from '../records/records.js';
import type { Estimate } from './estimate.js';
import { inLanes } from './lanes.js';
import { takeTurns } from './rounds.js';

export interface TimingOptions {
  readonly limits: Limits;
  /** For the untimed steps between the rounds. */
  readonly lanes: number;
  readonly repeat: number;
  readonly seed: number;
  /** Hears of each stage that ends, with its share of the work. */
  readonly onStage: (stage: string, share: number) => void;
}

export type Times = Figures & { readonly queries: QueryRecord[] };

const COMPRESSION = { turnMs: 5, spareMs: 1000 };
const QUERY = { turnMs: 1, spareMs: 0 };

class TimedCell {
  readonly times: Times = { queries: [] };
  /** The tasks of the present stage. */
  warmed: Warmed[] = [];
  private process?: WorkerProcess;
  private stage = COMPRESS;
  private hasFailed = false;

  constructor(
    readonly task: Task,
    private readonly limits: Limits,
  ) {}

  /** A failure after the compression costs only the queries that are left. */
  async ask<Name extends keyof Requests>(
    name: Name,
    ...args: Parameters<Requests[Name]>
  ): Promise<Extract<Answer<Name>, { value: unknown }> | undefined> {
    if (this.hasFailed) return undefined;
    this.process ??= new WorkerProcess(this.limits, this.task.job.origin.kind);
    const answer = await this.process.ask(name, ...args);
    if (!('status' in answer)) return answer;
    this.hasFailed = true;
    if (this.stage === COMPRESS) Object.assign(this.times, answer);
    else this.times.queries.push({ query: 'remaining', ...answer });
    return undefined;
  }

  async warm(stage: string): Promise<void> {
    this.stage = stage;
    this.warmed = (await this.ask('warm', this.task.job, stage))?.value ?? [];
  }

  record(warmed: Warmed, { ms, minMs, spread, calls }: Estimate): void {
    if (this.stage === COMPRESS) {
      Object.assign(this.times, {
        compress_ms: ms,
        compress_min_ms: minMs,
        compress_spread: spread,
        repeats: calls,
      });
    } else {
      const ns_per_operation = (1e6 * ms) / (warmed.operations ?? 1);
      this.times.queries.push({
        query: this.stage,
        status: 'ok',
        ...warmed,
        ms,
        ns_per_operation,
        spread,
        repeats: calls,
      });
    }
  }

  async close(): Promise<void> {
    await this.process?.close();
    await rm(this.task.job.scratch, { recursive: true, force: true });
  }
}

async function timeStage(
  cells: readonly TimedCell[],
  stage: string,
  options: TimingOptions,
): Promise<void> {
  const { turnMs, spareMs } = stage === COMPRESS ? COMPRESSION : QUERY;
  await inLanes(options.lanes, cells, (cell) => cell.warm(stage));
  const tasks = cells.flatMap((cell) =>
    cell.warmed.map((warmed, index) => ({ cell, warmed, index })),
  );
  const runners = tasks.map(
    ({ cell, index }) =>
      async () =>
        (await cell.ask('turn', index, turnMs))?.value,
  );
  const estimates = await takeTurns(runners, { ...options, spareMs });
  estimates.forEach((estimate, i) => estimate && tasks[i].cell.record(tasks[i].warmed, estimate));
}

export async function timeTogether(
  tasks: readonly Task[],
  options: TimingOptions,
): Promise<Times[]> {
  const cells = tasks.map((task) => new TimedCell(task, options.limits));
  const asked = cells.filter(({ task }) => task.queries);
  const compressionShare = asked.length > 0 ? 0.4 : 1;
  try {
    await timeStage(cells, COMPRESS, options);
    await inLanes(options.lanes, cells, async (cell) => {
      cell.times.peak_mb = (await cell.ask('peakMb'))?.value;
      if (!cell.task.queries) await cell.close();
    });
    options.onStage(COMPRESS, compressionShare);
    for (const query of asked.length > 0 ? QUERIES : []) {
      await timeStage(asked, query, options);
      options.onStage(query, (1 - compressionShare) / QUERIES.length);
    }
    return cells.map(({ times }) => times);
  } finally {
    await Promise.all(cells.map((cell) => cell.close()));
  }
}
