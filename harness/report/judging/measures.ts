import { leastBy } from '../gathering/means.js';
import { NODE_QUERIES, QUERIES } from '../../records/job.js';
import type { CellRecord, QueryRecord } from '../../records/records.js';

/** Something on which the two families are compared. Less is better. */
export interface Measure {
  readonly claim: 'size' | 'time' | 'memory' | 'encoding' | 'queries';
  readonly measure: string;
  /** A size or a number of bytes, which the machine has no part in. */
  readonly isLength: boolean;
  /** Only a time has one. It can be compared only within one machine. */
  readonly spreadOf?: (cell: CellRecord) => number | undefined;
  of(cell: CellRecord): number | undefined;
}

function column(
  claim: Measure['claim'],
  measure: 'size' | 'edges' | 'bytes' | 'fixed_bytes' | 'peak_mb' | 'compress_ms',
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

/** A query counts by the cell's fastest method. */
function fastest({ queries }: CellRecord, name: string): QueryRecord | undefined {
  const rows = queries.filter(({ query, status }) => query === name && status === 'ok');
  return leastBy(rows, ({ ms }) => ms);
}

export const MEASURES: readonly Measure[] = [
  ...CLAIMS,
  column('size', 'edges'),
  column('encoding', 'fixed_bytes'),
  ...[...NODE_QUERIES, ...TREE_QUERIES].map((query): Measure => ({
    claim: 'queries',
    measure: query,
    isLength: false,
    of: (cell) => fastest(cell, query)?.ms,
    spreadOf: (cell) => fastest(cell, query)?.spread,
  })),
  {
    claim: 'queries',
    measure: 'index_bytes',
    isLength: true,
    of: ({ queries }) => queries[0]?.index_bytes,
  },
];
