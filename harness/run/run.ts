/** Runs an experiment into a folder, and takes up what an earlier run finished there. */
import { rm } from 'node:fs/promises';
import { availableMemory } from './available-memory.js';
import { packageVersion } from '../../support/package.js';
import { MEGABYTE } from '../cell/memory.js';
import type { Experiment } from '../records/experiment.js';
import { isolate, type Limits, type Outcome } from '../cell/isolate.js';
import { machineId, thisMachine } from '../records/machine.js';
import { earlierResults, requireSameExperiment } from '../store/overwrite.js';
import { plan, type PlanOptions, type Task } from '../plan/plan.js';
import { failureOf, identityOf, type CellRecord } from '../records/records.js';
import {
  appendEntry,
  FORMAT_VERSION,
  writeResults,
  type Entry,
  type Run,
  type Stored,
} from '../store/result-folder.js';
import type { Entrant } from '../plan/roster.js';
import { withWorkFolder } from '../store/work-folder.js';

export interface RunOptions extends Pick<
  PlanOptions,
  'shard' | 'useCache' | 'fetch' | 'warn' | 'onDataset'
> {
  readonly folder: string;
  readonly roster: readonly Entrant[];
  /** How many cells run at once. */
  readonly jobs: number;
  readonly overwrite: boolean;
  readonly onStart: (counts: { toRun: number; finished: number; changed: number }) => void;
  readonly onCell: (cell: CellRecord) => void;
}

const SHARE_OF_MEMORY = 0.8;

export function limitsOf({ timeout, memory }: Experiment, jobs: number): Limits {
  return {
    timeout,
    memory: memory ?? Math.floor((SHARE_OF_MEMORY * availableMemory()) / MEGABYTE / jobs),
  };
}

/** An error may have had a passing cause, and a limit may have been raised since. */
function stillHolds(entry: Entry | undefined, limits: Limits): boolean {
  if (!entry) return false;
  const status = failureOf(entry.cell)?.status ?? 'ok';
  if (status === 'timeout') return limits.timeout <= entry.limits.timeout;
  return status === 'out-of-memory' ? limits.memory <= entry.limits.memory : status === 'ok';
}

/** A failure after the sizes have arrived costs only the queries that are left. */
function recordOf({ cell }: Task, { status, error, messages }: Outcome): CellRecord {
  const { dataset, encoding, compressor, family, nodes, alphabet } = cell;
  const record = {
    dataset,
    encoding,
    compressor,
    family,
    nodes,
    alphabet,
    verified: false,
    queries: [],
  };
  const [first, ...rest] = messages;
  if (!first || !('figures' in first)) {
    return { ...record, status: status === 'ok' ? 'error' : status, error };
  }
  const queries = rest.flatMap((message) => ('query' in message ? [message.query] : []));
  if (status !== 'ok') queries.push({ query: 'remaining', status, error });
  return { ...record, status: 'ok', ...first.figures, queries };
}

async function runTasks(
  tasks: readonly Task[],
  limits: Limits,
  { entries }: Stored,
  options: RunOptions,
): Promise<void> {
  const { folder, jobs, onCell } = options;
  const machine = machineId(thisMachine());
  const queue = tasks.values();
  const work = async (): Promise<void> => {
    for (const task of queue) {
      const cell = { ...recordOf(task, await isolate(task.job, limits)), machine, jobs };
      const entry = { key: task.cell.key, limits, cell };
      appendEntry(folder, entry);
      entries.set(entry.key, entry);
      onCell(cell);
      await rm(task.job.scratch, { recursive: true, force: true });
    }
  };
  await Promise.all(Array.from({ length: Math.min(jobs, tasks.length) }, work));
}

async function planAndRun(
  experiment: Experiment,
  options: RunOptions,
  workFolder: string,
): Promise<Stored> {
  const { folder, shard } = options;
  const earlier = options.overwrite ? undefined : await earlierResults(folder);
  const { datasets, tasks } = await plan(experiment, {
    ...options,
    ...experiment,
    earlier: earlier?.run.datasets ?? [],
    workFolder,
  });
  const run: Run = {
    version: FORMAT_VERSION,
    slpbench: packageVersion,
    started: earlier?.run.started ?? new Date().toISOString(),
    machines: { ...earlier?.run.machines, [machineId(thisMachine())]: thisMachine() },
    experiment,
    shards: [[...shard]],
    datasets,
    cells: tasks.map(({ cell }) => cell),
  };
  if (earlier) requireSameExperiment(folder, earlier, run);
  const stored = { run, entries: earlier?.entries ?? new Map<string, Entry>() };
  await writeResults(folder, stored);

  const limits = limitsOf(experiment, options.jobs);
  const toRun = tasks.filter(({ cell }) => !stillHolds(stored.entries.get(cell.key), limits));
  const measuredBefore = new Set([...stored.entries.values()].map(({ cell }) => identityOf(cell)));
  const changed = toRun.filter(
    ({ cell }) => !stored.entries.has(cell.key) && measuredBefore.has(identityOf(cell)),
  );
  options.onStart({
    toRun: toRun.length,
    finished: tasks.length - toRun.length,
    changed: changed.length,
  });
  await runTasks(toRun, limits, stored, options);
  return stored;
}

export function runExperiment(experiment: Experiment, options: RunOptions): Promise<Stored> {
  return withWorkFolder(options.folder, (work) => planAndRun(experiment, options, work));
}
