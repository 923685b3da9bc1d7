/** Times the cells of one tree side by side: first at compressing, and then at each query. */
import { rm } from 'node:fs/promises';
import { groupBy } from '../../support/group-by.js';
import { COMPRESS, QUERIES, type TaskId, type Turn } from '../records/job.js';
import { Allowance } from '../worker/worker-process.js';
import { takeTurns } from './rounds.js';
import type { TimedCell } from './timed-cell.js';
import { stepsOf } from './workers.js';

export interface TimingOptions {
  readonly repeat: number;
  readonly seed: number;
  /** Hears of each step that ends, with its share of the work. */
  readonly onStep?: (step: string, share: number) => void;
}

/** Rounds beyond `repeat` are taken while all of a step have lasted less than this. */
const SPARE_MS = { compression: 100, query: 10 };
const COMPRESSION_SHARE = 0.4;

/** On smaller trees, waking a worker for each turn of a query takes about as long as the turn. */
const SMALL_NODES = 100_000;
const SMALL_ROUND_SECONDS = 10;

type TimedTask = readonly [cell: TimedCell, task: number];

async function oneByOne(tasks: readonly TimedTask[]): Promise<Map<TimedTask, Turn | undefined>> {
  const turns = new Map<TimedTask, Turn | undefined>();
  for (const task of tasks) turns.set(task, await task[0].turn(task[1]));
  return turns;
}

/** One request to each worker. Where that fails, single turns show which cell is at fault. */
async function workerByWorker(
  tasks: readonly TimedTask[],
): Promise<Map<TimedTask, Turn | undefined>> {
  const turns: [TimedTask, Turn | undefined][] = [];
  for (const [worker, own] of groupBy(tasks, ([cell]) => cell.worker)) {
    const ids = own.map(([{ cell }, task]): TaskId => [cell.job.scratch, task]);
    const answer = await worker?.ask(new Allowance(SMALL_ROUND_SECONDS), 'turns', ids);
    if (!answer || 'status' in answer) turns.push(...(await oneByOne(own)));
    else answer.value.forEach((turn, i) => turns.push([own[i], turn]));
  }
  return new Map(turns);
}

async function timeStep(
  cells: readonly TimedCell[],
  step: string,
  { repeat, seed }: TimingOptions,
): Promise<void> {
  for (const cell of cells) await cell.begin(step);
  const isQuery = step !== COMPRESS;
  const isSmall = cells.every(({ cell }) => (cell.planned.nodes ?? 0) <= SMALL_NODES);
  const estimates = await takeTurns(
    cells.flatMap((cell) => cell.tasks.map((_, task): TimedTask => [cell, task])),
    isQuery && isSmall ? workerByWorker : oneByOne,
    { repeat, seed, spareMs: SPARE_MS[isQuery ? 'query' : 'compression'] },
  );
  for (const [[cell, task], estimate] of estimates) cell.record(task, estimate);
}

export async function timeTogether(
  cells: readonly TimedCell[],
  options: TimingOptions,
): Promise<void> {
  const compressing = cells.filter(({ cell }) => stepsOf(cell).includes(COMPRESS));
  const asked = cells.filter(({ cell }) => cell.queries);
  await timeStep(compressing, COMPRESS, options);
  for (const cell of compressing) await cell.finishCompression();
  options.onStep?.(COMPRESS, asked.length > 0 ? COMPRESSION_SHARE : 1);
  for (const query of asked.length > 0 ? QUERIES : []) {
    await timeStep(asked, query, options);
    options.onStep?.(query, (1 - COMPRESSION_SHARE) / QUERIES.length);
  }
  for (const { cell } of cells) await rm(cell.job.scratch, { recursive: true, force: true });
}
