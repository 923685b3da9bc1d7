/**
 * Whether a worker that lives for the whole run takes fair times. Each check times the same cells
 * twice in the same rounds, so that the machine's drift hits both alike.
 */
import { spawn } from 'node:child_process';
import { geometricMean } from 'simple-statistics';
import { type Cell } from '../../harness/contenders/contender.js';
import { plan } from '../../harness/plan/plan.js';
import { rosterOf } from '../../harness/plan/roster.js';
import { experimentSchema } from '../../harness/records/experiment.js';
import { COMPRESS, type Result } from '../../harness/records/records.js';
import { withTimes } from '../../harness/report/figures/results.js';
import { figure } from '../../harness/report/formats/numbers.js';
import { limitsOf } from '../../harness/run/measure.js';
import type { Pool } from '../../harness/run/pool.js';
import { startFor, TimedCell, timeTogether, timingPool } from '../../harness/run/timing.js';
import { groupBy } from '../../support/group-by.js';
import { print } from './race.js';

const FIVE_DOCUMENTS = ['xslt', 'docbook-rng', 'mobile-providers', 'pages-template', 'fugue'];
const SMALL = [10, 20].flatMap((elements) => FIVE_DOCUMENTS.map((name) => `${name}@${elements}`));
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
  const timed = cells.filter(({ contender }) => !contender.isBaseline || contender.Index);
  return [...groupBy(timed, ({ dataset }) => dataset).values()];
}

const poolFor = (trees: Cell[][], workFolder: string): Promise<Pool> =>
  timingPool(trees.flat(), LIMITS.memory, workFolder);

const timedIn = (pool: Pool, cell: Cell): TimedCell => new TimedCell(cell, pool, LIMITS.timeout);

/** A time or a ratio for each task, by its step, label and method. */
type Figures = [task: string, figure: number][];

function timesOf({ compressor, compress_ms, queries }: Result): Figures {
  const times: Figures = queries.map(({ query, method, ms = NaN }) => [
    `${query} ${compressor} ${method}`,
    ms,
  ]);
  return compress_ms ? [[`${COMPRESS} ${compressor}`, compress_ms], ...times] : times;
}

async function time(cells: readonly TimedCell[], pool: Pool): Promise<Result[]> {
  const leads = ({ compressor }: Cell): boolean =>
    Object.values(EXPERIMENT.headline).includes(compressor);
  await timeTogether(cells, { ...EXPERIMENT, leads });
  await pool.clear(LIMITS.memory);
  return withTimes(
    cells.map(({ cell, figures }) => ({
      key: cell.key,
      timedIn: 'one',
      cell: { ...cell, status: 'ok', verified: false, ...figures },
    })),
  );
}

/** Times each cell in the shared workers beside its twin, and gives the times of both. */
async function beside(
  cells: readonly Cell[],
  pool: Pool,
  timedTwin: (twin: Cell) => TimedCell,
): Promise<Figures[]> {
  const twins = cells.map((cell) => timedTwin({ ...cell, key: `${cell.key}-twin` }));
  await startFor(cells, pool);
  const records = await time([...cells.map((cell) => timedIn(pool, cell)), ...twins], pool);
  return [records.splice(0, cells.length), records].map((side) => side.flatMap(timesOf));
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
  const pool = await poolFor(trees, scratch);
  const alone = (twin: Cell): TimedCell => {
    pool.isolatedCells.add(twin.key);
    return Object.assign(timedIn(pool, twin), { warmUpMs: LONG_WARM_UP_MS });
  };
  const ratios: Figures = [];
  for (const cells of trees) ratios.push(...ratiosOf(await beside(cells, pool, alone)));
  await pool.close();
  printRatios('A shared worker, over a long warm-up in a process of its own', ratios);
}

export async function order(scratch: string): Promise<void> {
  const trees = await treesOf(FIVE_DOCUMENTS, scratch);
  for (const [kind, inputs] of Object.entries({ small: SMALL, large: LARGE })) {
    const used = await poolFor(trees, scratch);
    for (const cells of await treesOf(inputs, scratch)) {
      await time(
        cells.map((cell) => timedIn(used, cell)),
        used,
      );
    }
    const ratios: Figures = [];
    for (const cells of trees) {
      const fresh = await poolFor(trees, scratch);
      await startFor(cells, fresh);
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
  const pool = await poolFor(trees, scratch);
  const burners = Array.from({ length: BURNERS }, () => spawn(process.execPath, ['-e', BURNER]));
  const times: Figures[][] = [];
  for (const cells of trees) {
    times.push(await beside(cells, pool, (twin) => timedIn(pool, twin)));
  }
  for (const burner of burners) burner.kill();
  await pool.close();
  printRatios('Each cell over its twin, under a load that comes and goes', times.flatMap(ratiosOf));
  printRatios(
    'A DAG as an SLP over the same as a TSLP, under that load',
    times.flat().flatMap(acrossFamilies),
  );
}
