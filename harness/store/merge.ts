/** Results that meet in one folder: which can be joined, and which must not replace each other. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, InputError, UsageError } from '../../support/errors.js';
import {
  describeCell,
  identityOf,
  type Dataset,
  type PlannedCell,
  type StoredCell,
} from '../records/records.js';
import {
  JOURNAL,
  readResults,
  reportFilesIn,
  RUN_FILE,
  type JournalEntry,
  type Run,
  type Stored,
} from './result-folder.js';

function byOrder(a: { order: number[] }, b: { order: number[] }): number {
  return a.order.reduce((difference, step, i) => difference || step - (b.order[i] ?? 0), 0);
}

const haveSameSizes = (a: StoredCell, b: StoredCell): boolean =>
  a.size === b.size && a.bytes === b.bytes;

/** Joins shards, or whole runs. Of a cell's copies, the first that ended well is kept. */
export function merge(parts: readonly Stored[]): Stored {
  const datasets = new Map<string, Dataset>();
  const cells = new Map<string, [PlannedCell, JournalEntry | undefined]>();
  const merit = (entry?: JournalEntry): number => (!entry ? 0 : entry.cell.status === 'ok' ? 2 : 1);
  for (const { run, entries } of parts) {
    for (const dataset of run.datasets) {
      const known = datasets.get(dataset.dataset);
      if (known?.status !== 'ok') datasets.set(dataset.dataset, dataset);
      else if (dataset.status === 'ok' && dataset.tree_sha256 !== known.tree_sha256) {
        throw new InputError(
          `the dataset "${dataset.dataset}" is not the same tree in all of these folders`,
        );
      }
    }
    for (const cell of run.cells) {
      const [known, entry] = [cells.get(identityOf(cell)), entries.get(cell.key)];
      if (
        entry &&
        known?.[1] &&
        merit(entry) + merit(known[1]) === 4 &&
        !haveSameSizes(entry.cell, known[1].cell)
      ) {
        throw new InputError(
          `the cell "${describeCell(cell)}" has different sizes in these folders, so they come from different code; "slpbench compare" sets them side by side`,
        );
      }
      if (!known || merit(entry) > merit(known[1])) cells.set(identityOf(cell), [cell, entry]);
    }
  }
  const runs = parts.map(({ run }) => run);
  const run: Run = {
    ...runs[0],
    machines: Object.fromEntries(runs.flatMap(({ machines }) => Object.entries(machines))),
    shards: [
      ...new Map(
        runs.flatMap(({ shards }) => shards).map((shard) => [shard.join(), shard]),
      ).values(),
    ],
    datasets: [...datasets.values()].sort(byOrder),
    cells: [...cells.values()].map(([cell]) => cell).sort(byOrder),
  };
  const entries = [...cells.values()].flatMap(([, entry]) => entry ?? []);
  return { run, entries: new Map(entries.map((entry) => [entry.key, entry])) };
}

function refuse(problem: string): never {
  throw new UsageError(
    `${problem}; choose another --out, or discard those results with --overwrite`,
  );
}

/** What the folder holds, if anything. */
export async function earlierResults(folder: string): Promise<Stored | undefined> {
  if (existsSync(join(folder, RUN_FILE))) {
    return readResults(folder).catch((error) => refuse(causeOf(error)));
  }
  const [stray] = existsSync(join(folder, JOURNAL)) ? [JOURNAL] : reportFilesIn(folder);
  if (!stray) return undefined;
  throw new UsageError(
    `${folder} holds ${stray}, but no ${RUN_FILE}; choose another --out, or let --overwrite replace such files`,
  );
}

/**
 * The same experiment may grow, and its inputs and options may change. It is another one if a
 * finished cell would go missing, or if a dataset's name has passed to another tree from another
 * source.
 */
export function requireSameExperiment(folder: string, earlier: Stored, next: Run): void {
  const planned = new Set(next.cells.map(identityOf));
  const [before, after] = [earlier.run, next].map(
    (run) => new Map(run.datasets.map((d) => [d.dataset, d])),
  );
  for (const cell of earlier.run.cells.filter(({ key }) => earlier.entries.has(key))) {
    const [old, now] = [before.get(cell.dataset), after.get(cell.dataset)];
    const isReplaced = now?.source !== old?.source && now?.tree_sha256 !== old?.tree_sha256;
    if (isReplaced || (!planned.has(identityOf(cell)) && now?.status !== 'error')) {
      refuse(
        `${folder} holds another experiment, with the cell "${describeCell(cell)}" from ${old?.source}`,
      );
    }
  }
}
