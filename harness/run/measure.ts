/** Measures what a result folder lacks: first all sizes, and then the times, tree by tree. */
import { randomUUID } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { groupBy } from '../../support/group-by.js';
import type { Cell } from '../contenders/contender.js';
import { unionOfSteps } from '../plan/sweeps.js';
import type { Experiment, Limits } from '../records/experiment.js';
import { thisMachine, type Machine } from '../records/machine.js';
import {
  COMPRESS,
  describeCell,
  failureOf,
  haveSameLengths,
  type Measurements,
} from '../records/records.js';
import type { JournalEntry } from '../store/result-folder.js';
import { MEGABYTE } from '../worker/memory.js';
import { availableMemory } from './available-memory.js';
import { inLanes, type Pool } from './pool.js';
import { batchesOf, needMb } from './roles.js';
import { sizeAll, type Needs } from './sizing.js';
import { startFor, TimedCell, timeTogether, timingPool } from './timing.js';

/** Work is counted in units that take about the same time, so that the time left can be told. */
export interface Progress {
  advance(work: number, label: string): void;
  stop(): void;
}

export interface MeasureOptions {
  /** How many trees are timed at once, and how many cells are sized. */
  readonly jobs?: number;
  readonly onPhase: (title: string, cells: number, work: number) => Progress;
  /** Hears of a user's compressor whose cells are all measured again, since it has changed. */
  readonly onChanged?: (name: string) => void;
  /** Called while the workers warm up, when this process has nothing to do and no clock runs. */
  readonly whileWaiting?: () => Promise<unknown>;
}

/** Where the measurements go. */
export interface Journal {
  readonly entries: ReadonlyMap<string, JournalEntry>;
  store(...entries: JournalEntry[]): void;
  forget(cells: readonly Cell[]): Promise<void>;
  /** Returns its id. */
  storeMachine(machine: Machine): Promise<string>;
}

const SHARE_OF_MEMORY = 0.8;
/** A cell takes about as long to set up as so many nodes take. */
const NODES_PER_START = 100_000;

const LONG_MS = 500;

const budgetMb = (): number => Math.floor((SHARE_OF_MEMORY * availableMemory()) / MEGABYTE);

export function limitsOf({ timeout, memory }: Experiment, jobs = 1): Limits {
  return { timeout, memory: memory ?? Math.floor(budgetMb() / jobs) };
}

/** Whether a cell is counted for the user. The others only answer queries, and have nothing to size. */
export const compresses = ({ contender }: Cell): boolean => !contender.Index;

export const byNodes = (a: Cell, b: Cell): number => (a.nodes ?? 0) - (b.nodes ?? 0);

const workOf = (cells: readonly Cell[]): number =>
  cells.reduce((sum, { nodes = 0 }) => sum + NODES_PER_START + nodes, 0);
const timingWorkOf = (cells: readonly Cell[]): number =>
  workOf(cells) + 2 * workOf(cells.filter(({ steps }) => steps.at(-1) !== COMPRESS));

/** A timing that fails must not leave the figures of an earlier one standing. */
const NO_TIMES: Measurements = {
  turns: undefined,
  peak_mb: undefined,
  clock: undefined,
  peak_clock: undefined,
};

const TOO_LARGE: Measurements = {
  status: 'out-of-memory',
  error: 'the tree is too large to be held',
};

/** The least and the greatest of a cell's stored size and those of its timed calls, if they differ. */
function rangeOfSizes(stored: Measurements, timed: Measurements): number[] | undefined {
  const all = [stored.size ?? stored.bytes, stored.sizes, timed.sizes].flatMap(
    (sizes) => sizes ?? [],
  );
  return new Set(all).size > 1 ? [Math.min(...all), Math.max(...all)] : undefined;
}

export class Measurer {
  private readonly limits: Limits;

  constructor(
    private readonly experiment: Experiment,
    private readonly journal: Journal,
    private readonly options: MeasureOptions,
  ) {
    this.limits = limitsOf(experiment, options.jobs);
  }

  /** An error may have had a passing cause, and a limit may have been raised since. */
  isSized({ key, isStreamed, steps }: Cell): boolean {
    const entry = this.journal.entries.get(key);
    if (!entry) return false;
    const status = failureOf(entry.cell)?.status ?? 'ok';
    if (status === 'timeout') return this.limits.timeout <= entry.limits.timeout;
    if (status === 'out-of-memory') return this.limits.memory <= entry.limits.memory;
    return status === 'ok' && !(isStreamed && steps.length > 0 && !entry.cell.turns);
  }

  /**
   * Nobody knows all the files that a user's compressor reads. So before its cells are taken up, one of
   * each label is made again, and if that comes out otherwise, they all go.
   */
  async forgetChanged(cells: readonly Cell[]): Promise<void> {
    const stored = cells.filter(({ key, definedIn }) => definedIn && this.journal.entries.has(key));
    const changed = new Set<string>();
    for (const own of groupBy(stored, ({ compressor }) => compressor).values()) {
      const sound = own.filter((cell) => this.entryOf(cell).cell.status === 'ok').sort(byNodes);
      const cell = sound.at(sound.length >> 1);
      if (cell && !haveSameLengths(await this.sizeAgain(cell), this.entryOf(cell).cell)) {
        changed.add(cell.contender.name);
      } else if (!cell) await this.journal.forget(own);
    }
    await this.journal.forget(stored.filter(({ contender }) => changed.has(contender.name)));
    for (const name of changed) this.options.onChanged?.(name);
  }

  /**
   * A timed call may give another size than the stored one. If two more calls agree, the compressor was
   * changed meanwhile, and all its cells are measured once more. Otherwise its size just varies.
   */
  async measure(cells: readonly Cell[], workFolder: string): Promise<void> {
    const before = new Set(this.journal.entries.values());
    await this.measureMissing(cells, workFolder);
    const unsteady = cells.filter(
      (cell) => this.entryOf(cell).cell.sizes && !before.has(this.entryOf(cell)),
    );
    let isChanged = false;
    for (const [name, [cell]] of groupBy(unsteady, ({ contender }) => contender.name)) {
      if (!haveSameLengths(await this.sizeAgain(cell), await this.sizeAgain(cell))) continue;
      this.options.onChanged?.(name);
      await this.journal.forget(cells.filter(({ contender }) => contender.name === name));
      isChanged = true;
    }
    // What has failed a moment ago is not tried again.
    const isDue = ({ key }: Cell): boolean =>
      (this.journal.entries.get(key)?.cell.status ?? 'ok') === 'ok';
    if (isChanged) await this.measureMissing(cells.filter(isDue), workFolder);
  }

  private async sizeAgain(cell: Cell): Promise<Measurements> {
    let figures: Measurements = {};
    const onSized = (_: Cell, own: Measurements): Measurements => (figures = own);
    await sizeAll([cell], { limits: this.limits, cores: 1, budgetMb: budgetMb(), onSized });
    return figures;
  }

  /** A streamed cell is sized and timed in one pass, so like all timing it runs alone. */
  private async measureMissing(cells: readonly Cell[], workFolder: string): Promise<void> {
    const { jobs } = this.options;
    const [plain, streamed]: Cell[][] = [[], []];
    for (const cell of cells.filter((cell) => !this.isSized(cell))) {
      if (cell.isTooLarge) this.store(cell, TOO_LARGE);
      else if (!compresses(cell)) this.store(cell, {});
      else (cell.isStreamed && cell.steps.length > 0 ? streamed : plain).push(cell);
    }
    await this.size(plain, 'sizing', jobs ?? availableParallelism(), NO_TIMES);
    if (streamed.length > 0) {
      const machine = await this.journal.storeMachine(thisMachine());
      await this.size(streamed, 'streaming', jobs ?? 1, { batch: 1, machine, jobs: jobs ?? 1 });
    }
    await this.time(
      cells.filter(({ steps, isStreamed }) => steps.length > 0 && !isStreamed),
      workFolder,
    );
  }

  private async size(
    cells: readonly Cell[],
    title: string,
    cores: number,
    overrides: Measurements,
  ): Promise<void> {
    if (cells.length === 0) return;
    const progress = this.options.onPhase(title, cells.length, workOf(cells));
    await sizeAll(cells, {
      limits: this.limits,
      cores,
      budgetMb: budgetMb(),
      onSized: (cell, figures, needs) => {
        this.store(cell, { ...figures, ...overrides }, needs);
        progress.advance(workOf([cell]), describeCell(cell));
      },
    }).finally(() => progress.stop());
  }

  private store(cell: Cell, figures: Measurements, { residentMb, callMs }: Needs = {}): void {
    const { key, dataset, encoding, compressor, family, nodes, alphabet } = cell;
    const known = { dataset, encoding, compressor, family, nodes, alphabet };
    this.journal.store({
      key,
      limits: this.limits,
      residentMb,
      callMs,
      cell: { ...known, status: 'ok', verified: false, queries: [], ...figures },
    });
  }

  /**
   * Times can be compared only if they took turns, so one cell without them brings back its whole
   * tree, with the queries that it has answered before.
   */
  private async time(all: readonly Cell[], workFolder: string): Promise<void> {
    const ready = all
      .filter((cell) => this.entryOf(cell).cell.status === 'ok')
      .map((cell) => ({
        ...cell,
        steps: unionOfSteps(cell.steps, this.answeredBy(cell)),
        isLong: (this.entryOf(cell).callMs ?? 0) >= LONG_MS,
      }));
    const trees = [...groupBy(ready, ({ dataset }) => dataset).values()].filter((cells) =>
      cells.some((cell) => this.entryOf(cell).timedWith !== this.settingsOf(cell)),
    );
    if (trees.length === 0) return;
    const cells = trees.flat();
    const count = cells.filter(compresses).length;
    const progress = this.options.onPhase('timing', count, timingWorkOf(cells));
    const { jobs = 1 } = this.options;
    const pools = await Promise.all(
      trees.slice(0, jobs).map(() => timingPool(cells, this.limits.memory, workFolder)),
    );
    try {
      await inLanes(jobs, trees, (own, lane) => this.timeTree(own, pools[lane], progress));
    } finally {
      progress.stop();
      await Promise.all(pools.map((pool) => pool.close()));
    }
  }

  private async timeTree(cells: readonly Cell[], pool: Pool, progress: Progress): Promise<void> {
    const { limits, experiment, journal } = this;
    const { jobs = 1 } = this.options;
    const isHeadline = ({ compressor }: Cell): boolean =>
      Object.values(experiment.headline).includes(compressor);
    const leads = (cell: Cell): boolean =>
      isHeadline(cell) || cell.definedIn !== undefined || cell.compressor === experiment.reference;
    const batches = batchesOf(
      cells,
      (batch) => needMb(batch, (cell) => this.entryOf(cell).residentMb ?? 0),
      isHeadline,
      budgetMb() / jobs,
    );
    const entries: JournalEntry[] = [];
    for (const [i, batch] of batches.entries()) {
      const timed = batch.map((cell) => new TimedCell(cell, pool, limits.timeout));
      const onStep = (compressor: string, share: number): void =>
        progress.advance(share * timingWorkOf(batch), describeCell({ ...batch[0], compressor }));
      await Promise.all([startFor(batch, pool), this.options.whileWaiting?.()]);
      await timeTogether(timed, { ...experiment, leads, onStep });
      await pool.clear(budgetMb() / jobs);
      const timedIn = randomUUID().slice(0, 8);
      for (const { cell, figures, engine } of timed) {
        const entry = this.entryOf(cell);
        const machine = await journal.storeMachine(thisMachine(engine));
        const sizes = rangeOfSizes(entry.cell, figures);
        const record = {
          ...entry.cell,
          ...NO_TIMES,
          ...figures,
          sizes,
          batch: i + 1,
          machine,
          jobs,
        };
        entries.push({ ...entry, limits, timedWith: this.settingsOf(cell), timedIn, cell: record });
      }
    }
    journal.store(...entries);
  }

  private entryOf({ key }: Cell): JournalEntry {
    return this.journal.entries.get(key) as JournalEntry;
  }

  private answeredBy(cell: Cell): string[] {
    return this.entryOf(cell).cell.queries.map(({ query }) => query);
  }

  private settingsOf({ steps }: Cell): string {
    const { repeat = 'as needed', seed } = this.experiment;
    return `repeat ${repeat}, ${steps.join(' ')}${steps.at(-1) === COMPRESS ? '' : `, seed ${seed}`}`;
  }
}
