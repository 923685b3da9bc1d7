/** The tables of what was measured, compressor by compressor. */
import { groupBy } from '../../../support/group-by.js';
import type { MeasureName } from '../../records/measures.js';
import type { CellRecord } from '../../records/records.js';
import type { Run } from '../../store/result-folder.js';
import { figure } from '../formats/numbers.js';
import { NODE_QUERIES, TREE_QUERIES } from '../judging/measures.js';
import { failuresOf } from '../wording/caveats.js';
import { realCellsByEncoding, type Results } from '../gathering/results.js';
import { leastBy, meanOf, querySummariesOf, type QueryTime } from '../gathering/means.js';
import type { Table } from '../formats/table.js';
import { columnReading, seriesOf } from '../gathering/readings.js';
import { STRUCTURE_QUERIES, structuresOf } from '../gathering/structures.js';
import { figureTable } from './figure-table.js';
import { meanTable } from './mean-table.js';
import { yardstickTables } from './yardstick-tables.js';

export function compressorTable(
  encoding: string,
  cells: readonly CellRecord[],
  run: Run,
  details: readonly MeasureName[] = ['edges', 'lower_bound'],
): Table {
  return meanTable(cells, run, {
    name: `compressors-${encoding}`,
    title: `All compressors on ${encoding}`,
    caption:
      'Geometric means and totals over the datasets that all of them finished. No grammar of the family can be below its lower bound, and succinct-bound is computed.',
    columns: [
      'size',
      'total size',
      'bytes',
      'total bytes',
      'compress_ms',
      'total compress_ms',
      'peak_mb',
      ...details,
    ],
    nameOf: ({ compressor, cells: [{ note }] }) =>
      note && !['computed', 'external'].includes(note) ? `${compressor} (${note})` : compressor,
  });
}

const isAboutIndex = ({ query }: { query: string }): boolean =>
  query === 'index' || NODE_QUERIES.includes(query);

function kilobytesOf({ queries }: CellRecord, method: string): number | undefined {
  const bytes = queries.find((row) => isAboutIndex(row) && row.method === method)?.index_bytes;
  return bytes && bytes / 1000;
}

function queryTables(encoding: string, cells: readonly CellRecord[]): Table[] {
  const summaries = querySummariesOf(cells);
  const timeOf = (times: QueryTime[], query: string, method?: string): number | undefined => {
    const own = times.filter((time) => time.query === query && (!method || time.method === method));
    return leastBy(own, ({ nanoseconds }) => nanoseconds)?.nanoseconds;
  };
  const milliseconds = (nanoseconds?: number): string => figure(nanoseconds && nanoseconds / 1e6);
  const byTheorem = ['height', 'strahler'];
  return [
    {
      name: `navigation-${encoding}`,
      title: `Navigation in the encoded tree, under ${encoding}`,
      caption: 'Nanoseconds a query at random nodes, and the size of the index. Geometric means.',
      head: ['representation', 'method', ...NODE_QUERIES, 'index kB'],
      rows: summaries.flatMap(({ compressor, cells: own, times }) =>
        [...new Set(times.filter(isAboutIndex).map(({ method }) => method))].map((method) => [
          compressor,
          method,
          ...NODE_QUERIES.map((query) => figure(timeOf(times, query, method))),
          figure(meanOf(own, (cell) => kilobytesOf(cell, method))),
        ]),
      ),
      textColumns: 2,
    },
    {
      name: `evaluation-${encoding}`,
      title: `Queries on the whole encoded tree, under ${encoding}`,
      caption:
        'Milliseconds, as geometric means. Each takes its fastest method; the last two columns use the reduction to caterpillars (Theorem 15).',
      head: ['representation', ...TREE_QUERIES, ...byTheorem.map((query) => `${query} (Thm 15)`)],
      rows: summaries
        .filter(({ times }) => times.some(({ query }) => TREE_QUERIES.includes(query)))
        .map(({ compressor, times }) => [
          compressor,
          ...TREE_QUERIES.map((query) => milliseconds(timeOf(times, query))),
          ...byTheorem.map((query) => milliseconds(timeOf(times, query, 'caterpillars'))),
        ]),
      textColumns: 1,
    },
  ];
}

function spaceTable(encoding: string, cells: readonly CellRecord[]): Table {
  return {
    name: `space-${encoding}`,
    title: `Space against time on ${encoding}`,
    caption:
      'Each row is one structure in memory, with its own times. The size is that of all datasets, and the other figures are geometric means. An index answers queries on the encoded tree, and the document is what a cursor needs. A tree of pointers has three words a node.',
    head: [
      'representation',
      'structure',
      'bits a node',
      'total kB',
      ...STRUCTURE_QUERIES.map(({ query, unit }) => `${query}, ${unit}`),
    ],
    rows: structuresOf(cells).map(({ compressor, name, bitsPerNode, bytes, times }) => [
      compressor,
      name,
      ...[bitsPerNode, bytes / 1000].map(figure),
      ...STRUCTURE_QUERIES.map(({ query }) => figure(times[query])),
    ]),
    textColumns: 2,
  };
}

const MATRICES = {
  size: ['Grammar sizes', 'Symbols in all right-hand sides, after pruning.'],
  bytes: [
    'File lengths',
    'Bytes of a file that decodes to the tree; the succinct bound is computed.',
  ],
};

function matrixTable(encoding: string, column: 'size' | 'bytes', all: CellRecord[]): Table[] {
  const [reading, [title, caption]] = [columnReading(column), MATRICES[column]];
  const cells = all.filter(({ family }) => column === 'bytes' || family !== 'baseline');
  const heading = { name: `${column}-${encoding}`, title: `${title} on ${encoding}`, caption };
  return cells.length > 0
    ? [figureTable({ series: seriesOf(cells, [reading]), reading }, heading)]
    : [];
}

export const matrixTables = ({ cells }: Results, columns: ('size' | 'bytes')[]): Table[] =>
  [...groupBy(cells, (cell) => cell.encoding)].flatMap(([encoding, own]) =>
    columns.flatMap((column) => matrixTable(encoding, column, own)),
  );

const FACTS = ['elements', 'labels', 'height', 'max_children', 'mean_depth', 'parse_ms'] as const;

function datasetTable({ run }: Results): Table {
  const words = (['group', 'set', 'domain'] as const).filter((column) =>
    run.datasets.some((dataset) => dataset[column]),
  );
  return {
    name: 'datasets',
    title: 'Datasets',
    caption: 'The element trees, before any encoding.',
    head: ['dataset', ...words, ...FACTS],
    rows: run.datasets.map((dataset) => [
      dataset.dataset,
      ...words.map((column) => dataset[column] ?? ''),
      ...FACTS.map((column) => figure(dataset[column])),
    ]),
    textColumns: 1 + words.length,
  };
}

export function failureTable(results: Results): Table {
  const caption =
    'These have no figures. The verdict counts a failed cell, and leaves out a dataset that could not be read.';
  return {
    name: 'failures',
    title: 'Failures',
    caption,
    head: ['what', 'status', 'cause'],
    rows: failuresOf(results),
    textColumns: 3,
  };
}

export function measurementTables(results: Results): Table[] {
  return [
    ...[...realCellsByEncoding(results.run, results.cells)].map(([encoding, cells]) =>
      compressorTable(encoding, cells, results.run),
    ),
    ...[...realCellsByEncoding(results.run, results.allCells)].flatMap(([encoding, cells]) => [
      spaceTable(encoding, cells),
      ...queryTables(encoding, cells),
    ]),
    ...matrixTables(results, ['size', 'bytes']),
    ...yardstickTables(results),
    datasetTable(results),
  ];
}
