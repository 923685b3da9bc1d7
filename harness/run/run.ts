/** Runs an experiment into a folder, and takes up what an earlier run finished there. */
import { LIMITS } from '../../datasets/trees/limits.js';
import { packageVersion } from '../../support/package.js';
import { openLargeTree, plan, type PlanOptions } from '../plan/plan.js';
import type { Experiment } from '../records/experiment.js';
import { machineId, thisMachine } from '../records/machine.js';
import { identityOf, plannedSchema } from '../records/records.js';
import { earlierResults, requireSameExperiment } from '../store/merge.js';
import {
  appendEntries,
  FORMAT_VERSION,
  writeResults,
  writeRun,
  type JournalEntry,
  type Run,
  type Stored,
} from '../store/result-folder.js';
import { withWorkFolder } from '../store/work-folder.js';
import { availableMemory } from './available-memory.js';
import { compresses, Measurer, type Journal, type MeasureOptions } from './measure.js';

export interface RunOptions
  extends
    MeasureOptions,
    Pick<PlanOptions, 'roster' | 'shard' | 'useCache' | 'fetch' | 'warn' | 'onDataset'> {
  readonly folder: string;
  readonly overwrite: boolean;
  /** Hears of a tree that is too large to be held. */
  readonly onNodesRead?: (nodes: number) => void;
  readonly onStart: (counts: { cells: number; finished: number; changed: number }) => void;
}

async function planAndRun(
  experiment: Experiment,
  options: RunOptions,
  workFolder: string,
): Promise<Stored> {
  const { folder, shard } = options;
  const earlier = options.overwrite ? undefined : await earlierResults(folder);
  const { datasets, cells } = await plan(experiment, {
    ...options,
    ...experiment,
    earlier: earlier?.run.datasets ?? [],
    workFolder,
    overflow: {
      after: LIMITS['nodes in a tree'],
      open: () => openLargeTree(availableMemory()),
      onProgress: options.onNodesRead,
    },
  });
  const id = machineId(thisMachine());
  const packers = { ...earlier?.run.machines[id]?.packers };
  for (const { contender } of cells) {
    const version = contender.version?.();
    if (version) packers[contender.name] = version;
  }
  const run: Run = {
    version: FORMAT_VERSION,
    slpbench: packageVersion,
    started: earlier?.run.started ?? new Date().toISOString(),
    machines: { ...earlier?.run.machines, [id]: { ...thisMachine(), packers } },
    experiment,
    shards: [[...shard]],
    datasets,
    cells: cells.map((cell) => plannedSchema.parse(cell)),
  };
  if (earlier) requireSameExperiment(folder, earlier, run);
  const stored = { run, entries: earlier?.entries ?? new Map<string, JournalEntry>() };
  await writeResults(folder, stored);

  const { entries } = stored;
  const journal: Journal = {
    entries,
    store: (...finished) => {
      appendEntries(folder, finished);
      for (const entry of finished) entries.set(entry.key, entry);
    },
    // A worker may end up on another engine than this process.
    storeMachine: async (machine) => {
      const id = machineId(machine);
      if (!Object.hasOwn(run.machines, id)) {
        run.machines[id] = machine;
        await writeRun(folder, run);
      }
      return id;
    },
  };
  const measurer = new Measurer(experiment, journal, options);
  const measuredBefore = new Set([...entries.values()].map(({ cell }) => identityOf(cell)));
  const rows = cells.filter(compresses);
  options.onStart({
    cells: rows.length,
    finished: rows.filter((cell) => measurer.isSized(cell)).length,
    changed: rows.filter((cell) => !entries.has(cell.key) && measuredBefore.has(identityOf(cell)))
      .length,
  });
  await measurer.measure(cells, workFolder);
  return stored;
}

export function runExperiment(experiment: Experiment, options: RunOptions): Promise<Stored> {
  return withWorkFolder(options.folder, (work) => planAndRun(experiment, options, work));
}
