/** Measures what a result folder lacks: first all sizes, and then the times, tree by tree. */
import { availableParallelism } from 'node:os';
import { groupBy } from '../../support/group-by.js';
import type { Limits } from '../worker/worker-process.js';
import { MEGABYTE } from '../worker/memory.js';
import { BOUND } from '../external/packers.js';
import type { Task } from '../plan/plan.js';
import type { Experiment } from '../records/experiment.js';
import type { Figures } from '../records/job.js';
import { machineId, thisMachine } from '../records/machine.js';
import { describeCell, failureOf, hasRow, LOWER_BOUND } from '../records/records.js';
import type { JournalEntry } from '../store/result-folder.js';
import { availableMemory } from './available-memory.js';
import { batchesOf } from './batches.js';
import { inLanes } from './lanes.js';
import { sizeAll } from './sizing.js';
import { timeTogether, type Times } from './timing.js';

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

const SHARE_OF_MEMORY = 0.8;
/** What the indexes and the queries add to a process. */
const QUERY_BYTES_PER_NODE = 100;
/** A cell takes about as long to set up as so many nodes take. */
const NODES_PER_START = 100_000;

const budgetMb = (): number => Math.floor((SHARE_OF_MEMORY * availableMemory()) / MEGABYTE);

export function limitsOf({ timeout, memory }: Experiment, jobs = 1): Limits {
  return { timeout, memory: memory ?? Math.floor(budgetMb() / jobs) };
}

const rowsOf = (tasks: readonly Task[]): number => tasks.filter(({ cell }) => hasRow(cell)).length;
const workOf = (tasks: readonly Task[]): number =>
  tasks.reduce((sum, { cell }) => sum + NODES_PER_START + (cell.nodes ?? 0), 0);
const timingWorkOf = (tasks: readonly Task[]): number =>
  workOf(tasks) + 2 * workOf(tasks.filter(({ queries }) => queries));

/** A timing that fails must not leave the figures of an earlier one standing. */
const NO_TIMES: Figures = {
  compress_ms: undefined,
  compress_min_ms: undefined,
  compress_spread: undefined,
  repeats: undefined,
  peak_mb: undefined,
};

export class Measurer {
  private readonly limits: Limits;
  private readonly lanes: number;

  constructor(
    private readonly experiment: Experiment,
    private readonly entries: ReadonlyMap<string, JournalEntry>,
    private readonly store: (entry: JournalEntry) => void,
    private readonly options: MeasureOptions,
  ) {
    this.limits = limitsOf(experiment, options.jobs);
    this.lanes = options.jobs ?? availableParallelism();
  }

  /** An error may have had a passing cause, and a limit may have been raised since. */
  isSized({ cell }: Task): boolean {
    const entry = this.entries.get(cell.key);
    if (!entry) return false;
    const status = failureOf(entry.cell)?.status ?? 'ok';
    if (status === 'timeout') return this.limits.timeout <= entry.limits.timeout;
    return status === 'out-of-memory' ? this.limits.memory <= entry.limits.memory : status === 'ok';
  }

  async size(all: readonly Task[]): Promise<void> {
    const tasks = all.filter((task) => !this.isSized(task));
    if (tasks.length === 0) return;
    const { limits, lanes } = this;
    const progress = this.options.onPhase('sizing', rowsOf(tasks), workOf(tasks));
    await sizeAll(tasks, {
      limits,
      lanes,
      budgetMb: budgetMb(),
      onSized: (task, answer) => {
        const { key, dataset, encoding, compressor, family, nodes, alphabet } = task.cell;
        const { figures, residentMb } =
          'value' in answer ? answer.value : { figures: answer, residentMb: undefined };
        const planned = { dataset, encoding, compressor, family, nodes, alphabet };
        this.store({
          key,
          limits,
          residentMb,
          cell: { ...planned, status: 'ok', verified: false, queries: [], ...figures },
        });
        progress.advance(workOf([task]), describeCell(planned));
      },
    }).finally(() => progress.stop());
  }

  /** Times can be compared only if they took turns, so one cell without them brings back its whole tree. */
  async time(all: readonly Task[]): Promise<void> {
    const ready = all.filter(
      (task) =>
        ![BOUND, LOWER_BOUND].includes(task.job.label) && this.entryOf(task).cell.status === 'ok',
    );
    const trees = [...groupBy(ready, ({ cell }) => cell.dataset).values()].filter((tasks) =>
      tasks.some((task) => this.entryOf(task).timedWith !== this.settingsOf(task)),
    );
    if (trees.length === 0) return;
    const progress = this.options.onPhase(
      'timing',
      rowsOf(trees.flat()),
      timingWorkOf(trees.flat()),
    );
    await inLanes(this.options.jobs ?? 1, trees, (tasks) => this.timeTree(tasks, progress)).finally(
      () => progress.stop(),
    );
  }

  private async timeTree(tasks: readonly Task[], progress: Progress): Promise<void> {
    const { limits, experiment } = this;
    const { jobs = 1 } = this.options;
    const needMb = (task: Task): number =>
      (this.entryOf(task).residentMb ?? 0) +
      (task.queries ? (QUERY_BYTES_PER_NODE * (task.cell.nodes ?? 0)) / MEGABYTE : 0);
    const leads = ({ job }: Task): boolean =>
      Object.values(experiment.headline).includes(job.label);
    const results: [Task, Times][] = [];
    for (const [i, batch] of batchesOf(tasks, needMb, leads, budgetMb() / jobs).entries()) {
      const onStage = (stage: string, share: number): void =>
        progress.advance(
          share * timingWorkOf(batch),
          describeCell({ ...batch[0].cell, compressor: stage }),
        );
      const times = await timeTogether(batch, {
        ...experiment,
        limits,
        lanes: Math.ceil(this.lanes / jobs),
        onStage,
      });
      results.push(...batch.map((task, k): [Task, Times] => [task, { ...times[k], batch: i + 1 }]));
    }
    for (const [task, times] of results) {
      const entry = this.entryOf(task);
      const cell = {
        ...entry.cell,
        ...NO_TIMES,
        ...times,
        machine: machineId(thisMachine()),
        jobs,
      };
      this.store({ ...entry, limits, timedWith: this.settingsOf(task), cell });
    }
  }

  private entryOf({ cell }: Task): JournalEntry {
    return this.entries.get(cell.key) as JournalEntry;
  }

  private settingsOf({ queries }: Task): string {
    const { repeat, seed } = this.experiment;
    return `repeat ${repeat}${queries ? `, queries ${seed}` : ''}`;
  }
}
