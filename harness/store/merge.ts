import { InputError } from '../../support/errors.js';
import { identityOf, type Dataset } from '../records/records.js';
import type { JournalEntry, PlannedCell, Run, Stored } from './result-folder.js';

function byOrder(a: { order: number[] }, b: { order: number[] }): number {
  return a.order.reduce((difference, step, i) => difference || step - (b.order[i] ?? 0), 0);
}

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
