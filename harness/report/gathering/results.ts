/** A result folder as the tables see it: every planned cell, with its answers cross-checked. */
import { groupBy } from '../../../support/group-by.js';
import {
  hasRow,
  identityOf,
  INDEX_BASELINES,
  LOWER_BOUND,
  type CellName,
  type CellRecord,
  type QueryRecord,
} from '../../records/records.js';
import type { Dataset, PlannedCell, Run, Stored } from '../../store/result-folder.js';
import { withGroups } from './groups.js';
import { leadingDatasets, withSets } from './sets.js';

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
      .filter(({ compressor }) => compressor === INDEX_BASELINES[0])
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

/** Hands each tree's lower bounds to its grammars, and drops the cells that found them. */
function withBounds(cells: readonly CellRecord[]): CellRecord[] {
  const treeOf = (cell: CellName): string => identityOf({ ...cell, compressor: LOWER_BOUND });
  const bounds = new Map(cells.map((cell) => [identityOf(cell), cell.bounds]));
  return cells.flatMap((cell) => {
    if (cell.family === 'baseline') return cell.compressor === LOWER_BOUND ? [] : cell;
    const own = bounds.get(treeOf(cell));
    return { ...cell, lower_bound: own?.[cell.family], lz77_phrases: own?.phrases };
  });
}

function unfinished(planned: PlannedCell): CellRecord {
  return { ...planned, status: 'error', error: 'not finished', verified: false, queries: [] };
}

export function resultsOf({ run: stored, entries }: Stored): Results {
  const run = { ...stored, datasets: withSets({ ...stored, datasets: withGroups(stored) }) };
  const cells = run.cells.map((planned) => entries.get(planned.key)?.cell ?? unfinished(planned));
  const allCells = crossChecked(withBounds(cells));
  const queries = allCells.flatMap((cell) => {
    const { dataset, encoding, compressor, family, machine, status, error } = cell;
    const own =
      !hasRow(cell) && status !== 'ok' ? [{ query: 'remaining', status, error }] : cell.queries;
    return own.map((query) => ({ dataset, encoding, compressor, family, machine, ...query }));
  });
  const datasets = new Map(run.datasets.map((record) => [record.dataset, record]));
  return { run, datasets, allCells, cells: allCells.filter(hasRow), queries };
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
