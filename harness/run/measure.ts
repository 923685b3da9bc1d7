/** Measures what a result folder lacks: first all sizes, and then the times, tree by tree. */
import { availableParallelism } from 'node:os';
import { groupBy } from '../../support/group-by.js';
import { MEGABYTE } from '../worker/memory.js';
import { UNTIMED } from '../external/packers.js';
import type { Cell } from '../plan/plan.js';
import type { Experiment, Limits } from '../records/experiment.js';
import type { Figures } from '../records/job.js';
import { thisMachine, type Machine } from '../records/machine.js';
import { describeCell, failureOf, hasRow } from '../records/records.js';
import type { JournalEntry } from '../store/result-folder.js';
import { availableMemory } from './available-memory.js';
import { batchesOf, needMb } from './batches.js';
import { inLanes } from './lanes.js';
import { sizeAll } from './sizing.js';
import { TimedCell } from './timed-cell.js';
import { timeTogether } from './timing.js';
import { Workers } from './workers.js';

/** Work is counted in units that take about the same time, so that the time left can be told. */
export interface Progress {
  advance(work: number, label: string): void;
  stop(): void;
}

export interface MeasureOptions {
  /** How many trees are timed at once, and how many cells are sized. */
  readonly jobs?: number;
  readonly onPhase: (title: string, cells: number, work: number) => Progress;
}

/** Where the measurements go. */
export interface Journal {
  readonly entries: ReadonlyMap<string, JournalEntry>;
  store(...entries: JournalEntry[]): void;
  /** Returns its id. */
  storeMachine(machine: Machine): Promise<string>;
}

const SHARE_OF_MEMORY = 0.8;
/** A cell takes about as long to set up as so many nodes take. */
const NODES_PER_START = 100_000;

const budgetMb = (): number => Math.floor((SHARE_OF_MEMORY * availableMemory()) / MEGABYTE);

export function limitsOf({ timeout, memory }: Experiment, jobs = 1): Limits {
  return { timeout, memory: memory ?? Math.floor(budgetMb() / jobs) };
}

const hasTask = ({ job: { origin, label } }: Cell): boolean =>
  origin.kind === 'packer' ? !UNTIMED.includes(label) : origin.kind !== 'bounds';
const rowsOf = (cells: readonly Cell[]): number =>
  cells.filter(({ planned }) => hasRow(planned)).length;
const workOf = (cells: readonly Cell[]): number =>
  cells.reduce((sum, { planned }) => sum + NODES_PER_START + (planned.nodes ?? 0), 0);
const timingWorkOf = (cells: readonly Cell[]): number =>
  workOf(cells) + 2 * workOf(cells.filter(({ queries }) => queries));

/** A timing that fails must not leave the figures of an earlier one standing. */
const NO_TIMES: Figures = {
  compress_ms: undefined,
  compress_min_ms: undefined,
  compress_spread: undefined,
  repeats: undefined,
  peak_mb: undefined,
};

const TOO_LARGE: Figures = {
  status: 'out-of-memory',
  error: 'the tree is too large to be held',
};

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
  isSized({ planned, job, timing }: Cell): boolean {
    const entry = this.journal.entries.get(planned.key);
    if (!entry) return false;
    const status = failureOf(entry.cell)?.status ?? 'ok';
    if (status === 'timeout') return this.limits.timeout <= entry.limits.timeout;
    if (status === 'out-of-memory') return this.limits.memory <= entry.limits.memory;
    return status === 'ok' && !(job.isStreamed && timing && entry.cell.compress_ms === undefined);
  }

  /** A streamed cell is sized and timed in one pass, so like all timing it runs alone. */
  async measure(cells: readonly Cell[], workFolder: string): Promise<void> {
    const { jobs } = this.options;
    const missing = cells.filter((cell) => !this.isSized(cell));
    for (const cell of missing.filter(({ isTooLarge }) => isTooLarge)) this.store(cell, TOO_LARGE);
    const isTimedPass = ({ job, timing }: Cell): boolean => timing && job.isStreamed === true;
    const feasible = groupBy(
      missing.filter(({ isTooLarge }) => !isTooLarge),
      isTimedPass,
    );
    await this.size(feasible.get(false), 'sizing', jobs ?? availableParallelism(), NO_TIMES);
    if (feasible.has(true)) {
      const machine = await this.journal.storeMachine(thisMachine());
      const timed = { batch: 1, machine, jobs: jobs ?? 1 };
      await this.size(feasible.get(true), 'streaming', timed.jobs, timed);
    }
    await this.time(
      cells.filter(({ job, timing }) => timing && !job.isStreamed),
      workFolder,
    );
  }

  private async size(
    cells: readonly Cell[] | undefined,
    title: string,
    cores: number,
    overrides: Figures,
  ): Promise<void> {
    if (!cells) return;
    const progress = this.options.onPhase(title, rowsOf(cells), workOf(cells));
    await sizeAll(cells, {
      limits: this.limits,
      cores,
      budgetMb: budgetMb(),
      onSized: (cell, answer) => {
        if ('status' in answer) this.store(cell, answer);
        else this.store(cell, { ...answer.value.figures, ...overrides }, answer.value.residentMb);
        progress.advance(workOf([cell]), describeCell(cell.planned));
      },
    }).finally(() => progress.stop());
  }

  private store({ planned }: Cell, figures: Figures, residentMb?: number): void {
    const { key, dataset, encoding, compressor, family, nodes, alphabet } = planned;
    const known = { dataset, encoding, compressor, family, nodes, alphabet };
    this.journal.store({
      key,
      limits: this.limits,
      residentMb,
      cell: { ...known, status: 'ok', verified: false, queries: [], ...figures },
    });
  }

  /** Times can be compared only if they took turns, so one cell without them brings back its whole tree. */
  private async time(all: readonly Cell[], workFolder: string): Promise<void> {
    const ready = all.filter((cell) => hasTask(cell) && this.entryOf(cell).cell.status === 'ok');
    const trees = [...groupBy(ready, ({ planned }) => planned.dataset).values()].filter((cells) =>
      cells.some((cell) => this.entryOf(cell).timedWith !== this.settingsOf(cell)),
    );
    if (trees.length === 0) return;
    const progress = this.options.onPhase(
      'timing',
      rowsOf(trees.flat()),
      timingWorkOf(trees.flat()),
    );
    const { jobs = 1 } = this.options;
    const settings = { memoryMb: this.limits.memory, budgetMb: budgetMb() / jobs, workFolder };
    const crews = trees.slice(0, jobs).map(() => new Workers(trees.flat(), settings));
    try {
      await inLanes(jobs, trees, (cells, lane) => this.timeTree(cells, crews[lane], progress));
    } finally {
      progress.stop();
      await Promise.all(crews.map((workers) => workers.close()));
    }
  }

  private async timeTree(
    cells: readonly Cell[],
    workers: Workers,
    progress: Progress,
  ): Promise<void> {
    const { limits, experiment, journal } = this;
    const { jobs = 1 } = this.options;
    const batches = batchesOf(
      cells,
      (batch) => needMb(batch, (cell) => this.entryOf(cell).residentMb ?? 0),
      ({ job }) => Object.values(experiment.headline).includes(job.label),
      budgetMb() / jobs,
    );
    const entries: JournalEntry[] = [];
    for (const [i, batch] of batches.entries()) {
      const timed = batch.map((cell) => new TimedCell(cell, workers, limits.timeout));
      const onStep = (step: string, share: number): void =>
        progress.advance(
          share * timingWorkOf(batch),
          describeCell({ ...batch[0].planned, compressor: step }),
        );
      await workers.startFor(batch);
      await timeTogether(timed, { ...experiment, onStep });
      await workers.clear();
      for (const { cell, times, engine } of timed) {
        const entry = this.entryOf(cell);
        const machine = await journal.storeMachine(thisMachine(engine));
        const record = { ...entry.cell, ...NO_TIMES, ...times, batch: i + 1, machine, jobs };
        entries.push({ ...entry, limits, timedWith: this.settingsOf(cell), cell: record });
      }
    }
    journal.store(...entries);
  }

  private entryOf({ planned }: Cell): JournalEntry {
    return this.journal.entries.get(planned.key) as JournalEntry;
  }

  private settingsOf({ queries }: Cell): string {
    const { repeat, seed } = this.experiment;
    return `repeat ${repeat}${queries ? `, queries ${seed}` : ''}`;
  }
}
