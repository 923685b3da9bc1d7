import { methodOf } from '../gathering/methods.js';
import { NODE_QUERIES, QUERIES } from '../../records/job.js';
import type { CellRecord, QueryRecord } from '../../records/records.js';

/** Something on which the two families are compared. Less is better. */
export interface Measure {
  readonly claim: 'size' | 'time' | 'memory' | 'encoding' | 'queries';
  readonly measure: string;
  /** How both sides answered a query. */
  readonly method?: string;
  /** A size or a number of bytes, which the machine has no part in. */
  readonly isLength: boolean;
  /** Only a time has one. It can be compared only within one machine. */
  readonly spreadOf?: (cell: CellRecord) => number | undefined;
  of(cell: CellRecord): number | undefined;
}

function column(
  claim: Measure['claim'],
  measure: 'size' | 'edges' | 'bytes' | 'fixed_bytes' | 'plain_bytes' | 'peak_mb' | 'compress_ms',
): Measure {
  return {
    claim,
    measure,
    isLength: claim === 'size' || claim === 'encoding',
    spreadOf: claim === 'time' ? (cell) => cell.compress_spread : undefined,
    of: (cell) => cell[measure],
  };
}

/** The conjecture's four claims, each with the measure that decides it. */
export const CLAIMS = [
  { title: 'Smaller grammars', noun: 'size', ...column('size', 'size') },
  { title: 'Faster compression', noun: 'time', ...column('time', 'compress_ms') },
  { title: 'Less memory', noun: 'peak memory', ...column('memory', 'peak_mb') },
  { title: 'Shorter encoding', noun: 'file length', ...column('encoding', 'bytes') },
];

export type Claim = (typeof CLAIMS)[number];

export const TREE_QUERIES = QUERIES.filter((query) => !NODE_QUERIES.includes(query));

/** Those on both sides. If there is none, failures are still to be counted. */
function sharedMethods(cells: readonly CellRecord[], query: string): (string | undefined)[] {
  const [ofSlps, ofTslps] = ['slp', 'tslp'].map((side) => {
    const rows = cells.flatMap(({ family, queries }) => (family === side ? queries : []));
    return new Set(rows.filter((row) => row.query === query).map(methodOf));
  });
  const shared = [...ofSlps].filter((method) => ofTslps.has(method));
  return shared.length > 0 ? shared : [undefined];
}

function rowOf({ queries }: CellRecord, query: string, method?: string): QueryRecord | undefined {
  return queries.find(
    (row) => row.query === query && row.status === 'ok' && methodOf(row) === method,
  );
}

/** A query is compared once for each method, and never one method with another. */
export function measuresFor(cells: readonly CellRecord[]): Measure[] {
  const times = [...NODE_QUERIES, ...TREE_QUERIES].flatMap((query) =>
    sharedMethods(cells, query).map((method): Measure => ({
      claim: 'queries',
      measure: query,
      method,
      isLength: false,
      of: (cell) => rowOf(cell, query, method)?.ms,
      spreadOf: (cell) => rowOf(cell, query, method)?.spread,
    })),
  );
  const spaces = sharedMethods(cells, 'index').map((method): Measure => ({
    claim: 'queries',
    measure: 'index_bytes',
    method,
    isLength: true,
    of: (cell) => rowOf(cell, 'index', method)?.index_bytes,
  }));
  return [
    ...CLAIMS,
    column('size', 'edges'),
    column('encoding', 'fixed_bytes'),
    column('encoding', 'plain_bytes'),
    ...times,
    ...spaces,
  ];
}
