/** Runs an experiment into a folder, and takes up what an earlier run finished there. */
import { packageVersion } from '../../support/package.js';
import { plan, type PlanOptions } from '../plan/plan.js';
import type { Experiment } from '../records/experiment.js';
import { machineId, thisMachine } from '../records/machine.js';
import { hasRow, identityOf } from '../records/records.js';
import { earlierResults, requireSameExperiment } from '../store/overwrite.js';
import {
  appendEntry,
  FORMAT_VERSION,
  writeResults,
  type JournalEntry,
  type Run,
  type Stored,
} from '../store/result-folder.js';
import { withWorkFolder } from '../store/work-folder.js';
import { Measurer, type MeasureOptions } from './measure.js';

export interface RunOptions
  extends
    MeasureOptions,
    Pick<PlanOptions, 'roster' | 'shard' | 'useCache' | 'fetch' | 'warn' | 'onDataset'> {
  readonly folder: string;
  readonly overwrite: boolean;
  readonly onStart: (counts: { cells: number; finished: number; changed: number }) => void;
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
  const stored = { run, entries: earlier?.entries ?? new Map<string, JournalEntry>() };
  await writeResults(folder, stored);

  const { entries } = stored;
  const store = (entry: JournalEntry): void => {
    appendEntry(folder, entry);
    entries.set(entry.key, entry);
  };
  const measurer = new Measurer(experiment, entries, store, options);
  const measuredBefore = new Set([...entries.values()].map(({ cell }) => identityOf(cell)));
  const rows = tasks.filter(({ cell }) => hasRow(cell));
  options.onStart({
    cells: rows.length,
    finished: rows.filter((task) => measurer.isSized(task)).length,
    changed: rows.filter(
      ({ cell }) => !entries.has(cell.key) && measuredBefore.has(identityOf(cell)),
    ).length,
  });
  await measurer.size(tasks);
  await measurer.time(tasks.filter(({ timing }) => timing));
  return stored;
}

export function runExperiment(experiment: Experiment, options: RunOptions): Promise<Stored> {
  return withWorkFolder(options.folder, (work) => planAndRun(experiment, options, work));
}
