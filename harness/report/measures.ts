import type { CellRecord } from '../records/records.js';

/** Something on which the two families are compared. Less is better. */
export interface Measure {
  readonly claim: 'size' | 'time' | 'memory' | 'encoding' | 'queries';
  readonly measure: string;
  /** Ratios within this share of 1 are ties. */
  readonly tolerance: number;
  /** It can be compared only within one machine. */
  readonly isTimed?: boolean;
  of(cell: CellRecord): number | undefined;
}

const NOISE = 0.05;

function column(
  claim: Measure['claim'],
  measure: 'size' | 'edges' | 'bytes' | 'fixed_bytes' | 'peak_mb' | 'compress_ms',
  tolerance = 0,
): Measure {
  return { claim, measure, tolerance, isTimed: claim === 'time', of: (cell) => cell[measure] };
}

/** The conjecture's four claims, each with the measure that decides it. */
export const CLAIMS = [
  { title: 'Smaller grammars', noun: 'size', ...column('size', 'size') },
  { title: 'Faster compression', noun: 'time', ...column('time', 'compress_ms', NOISE) },
  { title: 'Less memory', noun: 'peak memory', ...column('memory', 'peak_mb', NOISE) },
  { title: 'Shorter encoding', noun: 'file length', ...column('encoding', 'bytes') },
];

export const NODE_QUERIES = ['parent', 'child', 'subtree-size', 'lca', 'depth'];
export const TREE_QUERIES = ['index', 'traversal', 'height', 'strahler', 'match', 'automaton'];

/** In milliseconds, by the cell's fastest method. */
function queryTime({ queries }: CellRecord, name: string): number | undefined {
  const times = queries.flatMap(({ query, status, ms }) =>
    query === name && status === 'ok' ? (ms ?? []) : [],
  );
  return times.length > 0 ? Math.min(...times) : undefined;
}

export const MEASURES: readonly Measure[] = [
  ...CLAIMS,
  column('size', 'edges'),
  column('encoding', 'fixed_bytes'),
  ...[...NODE_QUERIES, ...TREE_QUERIES].map((query): Measure => ({
    claim: 'queries',
    measure: query,
    tolerance: NOISE,
    isTimed: true,
    of: (cell) => queryTime(cell, query),
  })),
  {
    claim: 'queries',
    measure: 'index_bytes',
    tolerance: 0,
    of: ({ queries }) => queries[0]?.index_bytes,
  },
];
