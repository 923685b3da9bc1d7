/** Keeps a run or a merge from replacing the results of another experiment. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, UsageError } from '../../support/errors.js';
import { describeCell, identityOf } from '../records/records.js';
import { reportFilesIn } from '../records/report-files.js';
import { JOURNAL, readResults, RUN_FILE, type Run, type Stored } from './result-folder.js';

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
