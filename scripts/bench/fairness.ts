/**
 * Whether a worker that lives for the whole run takes fair times. Each check times the same cells
 * twice in the same rounds, so that the machine's drift hits both alike.
 */
import { spawn } from 'node:child_process';
import { geometricMean } from 'simple-statistics';
import { plan, type Cell } from '../../harness/plan/plan.js';
import { rosterOf } from '../../harness/plan/roster.js';
import { experimentSchema } from '../../harness/records/experiment.js';
import { COMPRESS } from '../../harness/records/job.js';
import { figure } from '../../harness/report/formats/numbers.js';
import { limitsOf } from '../../harness/run/measure.js';
import { TimedCell } from '../../harness/run/timed-cell.js';
import { timeTogether } from '../../harness/run/timing.js';
import { stepsOf, Workers } from '../../harness/run/workers.js';
import { groupBy } from '../../support/group-by.js';
import { print } from './race.js';
import { FIVE_DOCUMENTS, TINY_DOCUMENTS } from './runs.js';

const SMALL = TINY_DOCUMENTS.slice(0, 10);
const LARGE = ['kanjidic'];
const LONG_WARM_UP_MS = { compression: 1200, query: 300 };

/** All compressors compress, and the two RePairs and the DAG are queried. */
const EXPERIMENT = experimentSchema.parse({
  sweeps: [{ queries: false }, { compressors: ['repair', 'treerepair', 'dag', 'dag+slp'] }],
});
const LIMITS = limitsOf(EXPERIMENT);

/** The cells of each tree. */
async function treesOf(inputs: string[], workFolder: string): Promise<Cell[][]> {
  const experiment = { ...EXPERIMENT, inputs };
  const { cells } = await plan(experiment, {
    ...experiment,
    roster: await rosterOf(experiment, LIMITS),
    earlier: [],
    shard: [1, 1],
    workFolder,
    useCache: false,
    fetch: () => Promise.reject(new Error('these documents ship')),
    warn: console.error,
    onDataset: () => undefined,
  });
  const timed = cells.filter(
    (cell) => ['built-in', 'index'].includes(cell.job.origin.kind) && stepsOf(cell).length > 0,
  );
  return [...groupBy(timed, ({ planned }) => planned.dataset).values()];
}

const workersFor = (trees: Cell[][], workFolder: string): Workers =>
  new Workers(trees.flat(), { memoryMb: LIMITS.memory, budgetMb: LIMITS.memory, workFolder });

const twinOf = (cell: Cell): Cell => ({
  ...cell,
  job: { ...cell.job, scratch: `${cell.job.scratch}-twin` },
});

const timedIn = (workers: Workers, cell: Cell): TimedCell =>
  new TimedCell(cell, workers, LIMITS.timeout);

/** A time or a ratio for each task, by its step, label and method. */
type Figures = [task: string, figure: number][];

function timesOf({ cell: { job }, times: { compress_ms, queries } }: TimedCell): Figures {
  const times: Figures = queries.map(({ query, method, ms = NaN }) => [
    `${query} ${job.label} ${method}`,
    ms,
  ]);
  return compress_ms ? [[`${COMPRESS} ${job.label}`, compress_ms], ...times] : times;
}

/** Times each cell in the shared workers beside its twin, and gives the times of both. */
async function beside(
  cells: readonly Cell[],
  workers: Workers,
  timedTwin: (twin: Cell) => TimedCell,
): Promise<Figures[]> {
  const sides = [cells.map((cell) => timedIn(workers, cell)), cells.map(twinOf).map(timedTwin)];
  await workers.startFor(cells);
  await timeTogether(sides.flat(), EXPERIMENT);
  await workers.clear();
  return sides.map((side) => side.flatMap(timesOf));
}

function ratiosOf([first, second]: Figures[]): Figures {
  const others = new Map(second);
  return first.map(([task, ms]) => [task, ms / (others.get(task) ?? NaN)]);
}

/** Each task's mean over the documents. The two RePairs get a row each, and the others one a step. */
function printRatios(title: string, ratios: Figures): void {
  const means = [...groupBy(ratios, ([task]) => task)].map(([task, own]): Figures[0] => [
    task,
    geometricMean(own.map(([, ratio]) => ratio)),
  ]);
  const rowOf = ([task]: Figures[0]): string =>
    /^compress (tree)?repair$/.test(task) ? task : task.split(' ')[0];
  const rows = [...groupBy(means, rowOf)].map(([row, own]) => {
    const sorted = own.toSorted(([, a], [, b]) => a - b);
    const [least, most] = [sorted[0], sorted[sorted.length - 1]];
    const furthest = least[1] * most[1] < 1 ? least : most;
    const mean = geometricMean(own.map(([, ratio]) => ratio));
    return [row, furthest[0].replace(/^\S+ /, ''), ...[mean, least[1], most[1]].map(figure)];
  });
  print(title, ['step', 'furthest task', 'mean', 'least', 'most'], rows);
}

export async function agreement(scratch: string): Promise<void> {
  const trees = await treesOf(FIVE_DOCUMENTS, scratch);
  const workers = workersFor(trees, scratch);
  const alone = (twin: Cell): TimedCell =>
    Object.assign(timedIn(workers, twin), { isAlone: true, warmUpMs: LONG_WARM_UP_MS });
  const ratios: Figures = [];
  for (const cells of trees) ratios.push(...ratiosOf(await beside(cells, workers, alone)));
  await workers.close();
  printRatios('A shared worker, over a long warm-up in a process of its own', ratios);
}

export async function order(scratch: string): Promise<void> {
  const trees = await treesOf(FIVE_DOCUMENTS, scratch);
  for (const [kind, inputs] of Object.entries({ small: SMALL, large: LARGE })) {
    const used = workersFor(trees, scratch);
    for (const cells of await treesOf(inputs, scratch)) {
      await timeTogether(
        cells.map((cell) => timedIn(used, cell)),
        EXPERIMENT,
      );
      await used.clear();
    }
    const ratios: Figures = [];
    for (const cells of trees) {
      const fresh = workersFor(trees, scratch);
      await fresh.startFor(cells);
      ratios.push(...ratiosOf(await beside(cells, used, (twin) => timedIn(fresh, twin))));
      await fresh.close();
    }
    await used.close();
    printRatios(`After ${kind} trees, over first in a run`, ratios);
  }
}

const BURNERS = 4;
/** Busy for 1.5 s in every 3, in step with the others, until its parent is gone. */
const BURNER = `
  process.stdin.on('close', process.exit).resume();
  setInterval(() => { while (Date.now() % 3000 < 1500); }, 5);`;

/** A DAG is a grammar of both families, so once they are built, both run the same code on it. */
function acrossFamilies(times: Figures): Figures {
  const builds = /^(compress|index|document-index) /;
  const own = times.filter(([task]) => task.includes(' dag+slp ') && !builds.test(task));
  const asTslp = ([task, ms]: Figures[0]): Figures[0] => [
    task.replace('dag+slp', 'dag').replace('theorem-8', 'native'),
    ms,
  ];
  return ratiosOf([own.map(asTslp), times]);
}

export async function twins(scratch: string): Promise<void> {
  const trees = await treesOf(FIVE_DOCUMENTS, scratch);
  const workers = workersFor(trees, scratch);
  const burners = Array.from({ length: BURNERS }, () => spawn(process.execPath, ['-e', BURNER]));
  const times: Figures[][] = [];
  for (const cells of trees) {
    times.push(await beside(cells, workers, (twin) => timedIn(workers, twin)));
  }
  for (const burner of burners) burner.kill();
  await workers.close();
  printRatios('Each cell over its twin, under a load that comes and goes', times.flatMap(ratiosOf));
  printRatios(
    'A DAG as an SLP over the same as a TSLP, under that load',
    times.flat().flatMap(acrossFamilies),
  );
}
