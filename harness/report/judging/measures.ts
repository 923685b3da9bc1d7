import { methodOf } from '../gathering/methods.js';
import {
  MEASURE_NAMES,
  MEASURES,
  type MeasureName,
  type MeasureRow,
} from '../../records/measures.js';
import type { CellRecord, QueryRecord } from '../../records/records.js';
import { queriesAbout } from '../../workload/queries.js';

/** Something on which the two families are compared. Less is better. */
export interface Measure {
  readonly claim: NonNullable<MeasureRow['claim']> | 'queries';
  readonly measure: string;
  /** How both sides answered a query. */
  readonly method?: string;
  /** A size or a number of bytes, which the machine has no part in. */
  readonly isLength: boolean;
  /** Only a time has one. It can be compared only within one machine. */
  readonly spreadOf?: (cell: CellRecord) => number | undefined;
  readonly of: (cell: CellRecord) => number | undefined;
}

function column(measure: MeasureName): Measure {
  const { claim = 'size', kind } = MEASURES[measure];
  return {
    claim,
    measure,
    isLength: kind === 'length',
    spreadOf: claim === 'time' ? (cell) => cell.compress_spread : undefined,
    of: (cell) => cell[measure],
  };
}

/** The conjecture's four claims, each with the measure that decides it. */
export const CLAIMS = [
  { title: 'Smaller grammars', noun: 'size', ...column('size') },
  { title: 'Faster compression', noun: 'time', ...column('compress_ms') },
  { title: 'Less memory', noun: 'peak memory', ...column('peak_mb') },
  { title: 'Shorter files', noun: 'file length', ...column('bytes') },
];

export type Claim = (typeof CLAIMS)[number];

export const NODE_QUERIES = queriesAbout('node');
export const TREE_QUERIES = queriesAbout('tree', 'document');

type Cells = readonly CellRecord[];

/** Those on both sides. If there is none, failures are still to be counted. */
function sharedMethods(sides: readonly Cells[], query: string): (string | undefined)[] {
  const [first, second] = sides.map((cells) => {
    const rows = cells.flatMap(({ queries }) => queries.filter((row) => row.query === query));
    return new Set(rows.map(methodOf));
  });
  const shared = [...first].filter((method) => second.has(method));
  return shared.length > 0 ? shared : [undefined];
}

function rowOf({ queries }: CellRecord, query: string, method?: string): QueryRecord | undefined {
  return queries.find(
    (row) => row.query === query && row.status === 'ok' && methodOf(row) === method,
  );
}

/** A query is compared once for each method, and never one method with another. */
function queryMeasures(sides: readonly Cells[]): Measure[] {
  const times = [...NODE_QUERIES, ...TREE_QUERIES].flatMap((query) =>
    sharedMethods(sides, query).map((method): Measure => ({
      claim: 'queries',
      measure: query,
      method,
      isLength: false,
      of: (cell) => rowOf(cell, query, method)?.ms,
      spreadOf: (cell) => rowOf(cell, query, method)?.spread,
    })),
  );
  const spaces = sharedMethods(sides, 'index').map((method): Measure => ({
    claim: 'queries',
    measure: 'index_bytes',
    method,
    isLength: true,
    of: (cell) => rowOf(cell, 'index', method)?.index_bytes,
  }));
  return [...times, ...spaces];
}

/** Those that bear on the conjecture. */
export function measuresFor(cells: Cells): Measure[] {
  const others = MEASURE_NAMES.filter(
    (name) => MEASURES[name].claim && !CLAIMS.some(({ measure }) => measure === name),
  );
  const sides = ['slp', 'tslp'].map((side) => cells.filter(({ family }) => family === side));
  return [...CLAIMS, ...others.map(column), ...queryMeasures(sides)];
}

/** All that two contenders can be compared by. */
export function comparedMeasures(...sides: [Cells, Cells]): Measure[] {
  const columns = MEASURE_NAMES.filter((name) => MEASURES[name].kind !== 'detail');
  return [...columns.map(column), ...queryMeasures(sides)];
}
