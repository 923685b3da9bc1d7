/** Runs an experiment into a folder, and takes up what an earlier run finished there. */
import { join } from 'node:path';
import { LIMITS } from '../../datasets/trees/limits.js';
import { causeOf } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import { packageVersion } from '../../support/package.js';
import type { Cell } from '../contenders/contender.js';
import { openLargeTree, plan, type PlanOptions } from '../plan/plan.js';
import type { Experiment } from '../records/experiment.js';
import { machineId, thisMachine } from '../records/machine.js';
import { identityOf, plannedSchema } from '../records/records.js';
import { readTreeFile } from '../records/tree-file.js';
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
import { forgetCases, keep, nameOf, shortCaseOf, withCase } from './failures.js';
import {
  byNodes,
  compresses,
  limitsOf,
  Measurer,
  type Journal,
  type MeasureOptions,
} from './measure.js';

export interface RunOptions
  extends
    MeasureOptions,
    Pick<PlanOptions, 'roster' | 'shard' | 'useCache' | 'fetch' | 'warn' | 'onDataset'> {
  readonly folder: string;
  readonly overwrite: boolean;
  /** Whether the cells of the user's compressors are kept, as those of the built-in ones are. */
  readonly reuse?: boolean;
  /** Hears of a failure that is kept, with its account and the path of its folder. */
  readonly onFailure?: (account: string, path: string) => void;
  /** Hears of a tree that is too large to be held. */
  readonly onNodesRead?: (nodes: number) => void;
  readonly onStart: (
    counts: { cells: number; finished: number; changed: number },
    earlier?: Stored,
  ) => void;
}

/** The smallest failure of each of the user's compressors gets a short case, and names it. */
async function explainFailures(
  cells: readonly Cell[],
  { datasets, experiment }: Run,
  journal: Journal,
  { folder, jobs, onFailure }: RunOptions,
): Promise<void> {
  forgetCases(folder);
  const failed = cells.filter(
    ({ key, definedIn }) => definedIn && journal.entries.get(key)?.cell.status === 'error',
  );
  for (const [cell] of groupBy(failed.sort(byNodes), ({ contender }) => contender.name).values()) {
    const entry = journal.entries.get(cell.key) as JournalEntry;
    const { error = '' } = entry.cell;
    const found = await shortCaseOf(
      cell,
      readTreeFile(cell.treeFile),
      error,
      limitsOf(experiment, jobs).memory,
    );
    if (!found) continue;
    const source = datasets.find(({ dataset }) => dataset === cell.dataset)?.source ?? cell.dataset;
    const path = keep(found, folder, `${cell.compressor}-${nameOf(cell.dataset, found)}`);
    const account = withCase(error, source, found);
    journal.store({ ...entry, cell: { ...entry.cell, error: `${account}; see ${path}` } });
    onFailure?.(`${cell.compressor} fails on ${cell.dataset}: ${account}`, join(folder, path));
  }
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
    unfinished: true,
    machines: { ...earlier?.run.machines, [id]: { ...thisMachine(), packers } },
    experiment,
    shards: [[...shard]],
    datasets,
    cells: cells.map((cell) => plannedSchema.parse(cell)),
  };
  if (earlier) requireSameExperiment(folder, earlier, run);
  const entries = new Map(earlier?.entries);
  const stored = { run, entries };
  const measuredBefore = new Set([...entries.values()].map(({ cell }) => identityOf(cell)));
  const isChanged = (cell: Cell): boolean =>
    !entries.has(cell.key) && measuredBefore.has(identityOf(cell));
  const changed = cells.filter(compresses).filter(isChanged).length;

  const journal: Journal = {
    entries,
    store: (...finished) => {
      appendEntries(folder, finished);
      for (const entry of finished) entries.set(entry.key, entry);
    },
    forget: (stale) => {
      for (const { key } of stale) entries.delete(key);
      return writeResults(folder, stored);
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
  const doubtful = options.reuse ? [] : cells.filter(({ definedIn }) => definedIn);
  const isResumed = earlier?.run.unfinished;
  await journal.forget(isResumed ? [] : doubtful);
  await measurer.forgetChanged(doubtful);
  const rows = cells.filter(compresses);
  options.onStart(
    {
      cells: rows.length,
      finished: rows.filter((cell) => measurer.isSized(cell)).length,
      changed,
    },
    earlier,
  );
  await measurer.measure(cells, workFolder);
  await explainFailures(cells, run, journal, options).catch((error) =>
    options.warn(`cannot keep a failure in ${folder}: ${causeOf(error)}`),
  );
  delete run.unfinished;
  await writeRun(folder, run);
  return stored;
}

export function runExperiment(experiment: Experiment, options: RunOptions): Promise<Stored> {
  return withWorkFolder(options.folder, (work) => planAndRun(experiment, options, work));
}
