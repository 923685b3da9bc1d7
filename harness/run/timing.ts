/** Times the cells of one tree side by side: first at compressing, and then at each query. */
import { rm } from 'node:fs/promises';
import { groupBy } from '../../support/group-by.js';
import { unionOfSteps } from '../plan/demands.js';
import type { Cell } from '../plan/plan.js';
import { COMPRESS, scratchOf } from '../records/job.js';
import type { TakenTurn, TaskId } from '../worker/protocol.js';
import { Allowance } from '../worker/worker-process.js';
import { dutiesOf, dutyOf } from './duties.js';
import { Pool } from './pool.js';
import { practiceFor } from './practice.js';
import { oneByOne, takeTurns, type Round } from './rounds.js';
import type { TimedCell } from './timed-cell.js';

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

/** The cells are all that its workers may be given. */
export async function timingPool(
  cells: readonly Cell[],
  memoryMb: number,
  workFolder: string,
): Promise<Pool> {
  const practice = await Promise.all(
    Array.from(
      dutiesOf(cells),
      async ([duty, own]) => [duty, await practiceFor(own, workFolder)] as const,
    ),
  );
  return new Pool({ memoryMb, v8Flags: V8_FLAGS, practice: new Map(practice) });
}

/** Lets the workers that these cells need practise at the same time. They begin before it returns. */
export async function startFor(cells: readonly Cell[], pool: Pool): Promise<void> {
  const duties = [...dutiesOf(cells).values()];
  await Promise.all(duties.map(([{ cell, steps }]) => pool.workerFor(dutyOf(cell, steps[0]))));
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
      return cell.contender.runsAs === 'script' ? cell.key : undefined;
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
