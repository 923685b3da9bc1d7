/** A result folder as the tables see it: every planned cell, with its answers cross-checked. */
import { groupBy } from '../../../support/group-by.js';
import { ARRAYS, shippedAs } from '../../contenders/contenders.js';
import type {
  CellName,
  CellRecord,
  Dataset,
  QueryRecord,
  StoredCell,
} from '../../records/records.js';
import type { PlannedCell, Run, Stored } from '../../store/result-folder.js';
import { withGroups } from './groups.js';
import { leadingDatasets, withSets } from './sets.js';
import { withTimes } from './times.js';

export type QueryRow = QueryRecord & CellName & Pick<CellRecord, 'family' | 'machine'>;

export interface Results {
  readonly run: Run;
  /** Those of the run, by name. */
  readonly datasets: ReadonlyMap<string, Dataset>;
  /** With the baselines that only answer queries. */
  readonly allCells: readonly CellRecord[];
  /** The rows of sizes.csv. */
  readonly cells: readonly CellRecord[];
  readonly queries: readonly QueryRow[];
}

/** Compares each answer with that of the plain arrays. Without them, `verified` stays open. */
function crossChecked(cells: readonly CellRecord[]): CellRecord[] {
  const question = ({ dataset, encoding }: CellName, { query }: QueryRecord): string =>
    JSON.stringify([dataset, encoding, query]);
  const expected = new Map(
    cells
      .filter(({ compressor }) => compressor === ARRAYS)
      .flatMap((cell) =>
        cell.queries.map((query) => [question(cell, query), query.answer] as const),
      ),
  );
  return cells.map((cell) => ({
    ...cell,
    queries: cell.queries.map((query): QueryRecord => {
      const answer = expected.get(question(cell, query));
      if (query.status !== 'ok' || answer === undefined) return query;
      if (answer === query.answer) return { ...query, verified: true };
      const error = `${query.query} differs from the plain arrays' answer`;
      return { ...query, status: 'error', verified: false, error };
    }),
  }));
}

const onlyAnswers = ({ compressor }: CellName): boolean => Boolean(shippedAs(compressor)?.Index);

function unfinished(planned: PlannedCell): StoredCell {
  return { ...planned, status: 'error', error: 'not finished', verified: false, queries: [] };
}

export function resultsOf({ run: stored, entries }: Stored): Results {
  const run = { ...stored, datasets: withSets({ ...stored, datasets: withGroups(stored) }) };
  const latest = run.cells.map(
    (planned) => entries.get(planned.key) ?? { key: planned.key, cell: unfinished(planned) },
  );
  const allCells = crossChecked(withTimes(latest)).map((cell, i) => ({
    ...cell,
    settings: run.cells[i].settings,
  }));
  const queries = allCells.flatMap((cell) => {
    const { dataset, encoding, compressor, family, machine, status, error } = cell;
    const own =
      onlyAnswers(cell) && status !== 'ok' ? [{ query: 'remaining', status, error }] : cell.queries;
    return own.map((query) => ({ dataset, encoding, compressor, family, machine, ...query }));
  });
  const datasets = new Map(run.datasets.map((record) => [record.dataset, record]));
  return { run, datasets, allCells, cells: allCells.filter((cell) => !onlyAnswers(cell)), queries };
}

/** The cells of the leading real datasets, by encoding. Generated families are reported apart. */
export function realCellsByEncoding(
  run: Run,
  cells: readonly CellRecord[],
): Map<string, CellRecord[]> {
  const leading = leadingDatasets(run);
  return groupBy(
    cells.filter(({ dataset }) => leading.has(dataset)),
    ({ encoding }) => encoding,
  );
}
