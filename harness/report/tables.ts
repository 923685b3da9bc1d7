/** The report's tables, as text that each output format then escapes in its own way. */
import { groupBy } from '../../support/group-by.js';
import type { CellRecord } from '../experiment/records.js';
import { figure, interval, MISSING, plural, ratio } from './format.js';
import { CLAIMS, NODE_QUERIES, TREE_QUERIES } from './measures.js';
import { failuresOf, mainEncoding } from './prose.js';
import { realCellsByEncoding, type Results } from './results.js';
import { meanOf, querySummariesOf, summariesOf } from './summary.js';
import { ALL, SHAPES, type VerdictRow, type Verdicts } from './verdict.js';

export interface Table {
  /** Safe as the name of a file. */
  readonly name: string;
  readonly title: string;
  readonly caption: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** How many columns at the left hold words. The others hold figures. */
  readonly textColumns: number;
}

const pairOf = ({ comparison, slp, tslp }: VerdictRow): string =>
  comparison === 'best'
    ? 'best of each'
    : comparison === 'smallest'
      ? 'smallest grammars'
      : `${slp} / ${tslp}`;

const isMain = ({ comparison }: VerdictRow): boolean =>
  comparison === 'headline' || comparison === 'best';

function verdictTable(
  name: string,
  title: string,
  caption: string,
  rows: readonly VerdictRow[],
): Table {
  return {
    name,
    title,
    caption,
    head: [
      'pair',
      'measure',
      'verdict',
      'SLP / TSLP',
      '95% interval',
      'wins',
      'ties',
      'losses',
      'failed',
    ],
    rows: rows.map((row) => [
      ...[pairOf(row), row.measure, row.verdict, ratio(row.geomean), interval(row)],
      ...[row.wins, row.ties, row.losses, row.failed].map(figure),
    ]),
    textColumns: 3,
  };
}

const MARKS = { supported: ' (S)', refuted: ' (R)', inconclusive: '' };
const SENSITIVITY_MEASURES = ['size', 'edges', 'bytes', 'fixed_bytes', 'compress_ms', 'peak_mb'];

function sensitivityTable(
  name: string,
  title: string,
  caption: string,
  by: 'encoding' | 'subset',
  rows: readonly VerdictRow[],
): Table {
  const groups = groupBy(
    rows.filter(({ claim }) => claim !== 'queries'),
    (row) => JSON.stringify([row[by], pairOf(row)]),
  );
  return {
    name,
    title,
    caption: `SLP over TSLP, as a geometric mean. (S): supported; (R): refuted; otherwise inconclusive. ${caption}`,
    head: [by, 'pair', 'datasets', ...SENSITIVITY_MEASURES],
    rows: [...groups.values()].map((group) => [
      ...[group[0][by], pairOf(group[0]), figure(group[0].datasets)],
      ...SENSITIVITY_MEASURES.map((measure) => {
        const row = group.find((candidate) => candidate.measure === measure);
        return row ? ratio(row.geomean) + MARKS[row.verdict] : MISSING;
      }),
    ]),
    textColumns: 2,
  };
}

export function headlineTable({ run }: Results, verdicts: Verdicts): Table {
  const encoding = mainEncoding(verdicts);
  const { slp, tslp } = run.experiment.headline;
  const rows = verdicts.ratios.filter(
    (row) => row.comparison === 'headline' && row.encoding === encoding,
  );
  const elements = new Map(run.datasets.map((dataset) => [dataset.dataset, dataset.elements]));
  return {
    name: 'headline',
    title: `${slp} (SLP) and ${tslp} (TSLP) on ${encoding}`,
    caption: 'Grammar size, and the median time to compress and prune.',
    head: ['dataset', 'elements', 'SLP size', 'TSLP size', 'ratio', 'SLP ms', 'TSLP ms', 'ratio'],
    rows: [...groupBy(rows, (row) => row.dataset)].map(([dataset, own]) => [
      dataset,
      figure(elements.get(dataset)),
      ...['size', 'compress_ms'].flatMap((measure) => {
        const row = own.find((candidate) => candidate.measure === measure);
        return [figure(row?.slp_value), figure(row?.tslp_value), ratio(row?.ratio)];
      }),
    ]),
    textColumns: 1,
  };
}

export function compressorTable(encoding: string, cells: readonly CellRecord[]): Table {
  const summaries = summariesOf(cells);
  const columns = ['size', 'edges', 'bytes', 'compress_ms', 'peak_mb'] as const;
  return {
    name: `compressors-${encoding}`,
    title: `All compressors on ${encoding}, over ${plural(summaries[0]?.cells.length ?? 0, 'dataset')}`,
    caption: 'Geometric means over the datasets that all of them finished.',
    head: ['compressor', 'family', ...columns],
    rows: summaries.map(({ compressor, family, cells: own }) => [
      own[0].note ? `${compressor} (${own[0].note})` : compressor,
      family,
      ...columns.map((column) => figure(meanOf(own, (cell) => cell[column]))),
    ]),
    textColumns: 2,
  };
}

function queryTables(encoding: string, cells: readonly CellRecord[]): Table[] {
  const summaries = summariesOf(cells.filter(({ queries }) => queries.length > 0));
  const times = querySummariesOf(summaries);
  const timeOf = (
    compressor: string,
    query: string,
    methods: (method: string) => boolean,
  ): number | undefined =>
    times.find(
      (time) => time.compressor === compressor && time.query === query && methods(time.method),
    )?.nanoseconds;
  const milliseconds = (nanoseconds?: number): string => figure(nanoseconds && nanoseconds / 1e6);
  const byTheorem = ['height', 'strahler'];
  return [
    {
      name: `navigation-${encoding}`,
      title: `Navigation on ${encoding}`,
      caption: 'Nanoseconds a query at random nodes, and the size of the index. Geometric means.',
      head: ['representation', ...NODE_QUERIES, 'index kB'],
      rows: summaries.map(({ compressor, cells: own }) => [
        compressor,
        ...NODE_QUERIES.map((query) => figure(timeOf(compressor, query, () => true))),
        figure(meanOf(own, ({ queries: [{ index_bytes }] }) => index_bytes && index_bytes / 1000)),
      ]),
      textColumns: 1,
    },
    {
      name: `evaluation-${encoding}`,
      title: `Whole-tree queries on ${encoding}`,
      caption:
        'Milliseconds, as geometric means. TSLPs are evaluated natively and all others by streaming; the last two columns use the reduction to caterpillars (Theorem 15).',
      head: ['representation', ...TREE_QUERIES, ...byTheorem.map((query) => `${query} (Thm 15)`)],
      rows: summaries.map(({ compressor }) => [
        compressor,
        ...TREE_QUERIES.map((query) =>
          milliseconds(timeOf(compressor, query, (method) => method !== 'caterpillars')),
        ),
        ...byTheorem.map((query) =>
          milliseconds(timeOf(compressor, query, (method) => method === 'caterpillars')),
        ),
      ]),
      textColumns: 1,
    },
  ];
}

export function matrixTable(
  encoding: string,
  column: 'size' | 'bytes',
  all: readonly CellRecord[],
): Table {
  const cells = all.filter(({ family }) => column === 'bytes' || family !== 'baseline');
  const compressors = [...new Set(cells.map(({ compressor }) => compressor))];
  return {
    name: `${column}-${encoding}`,
    title: `${column === 'size' ? 'Grammar sizes' : 'File lengths'} on ${encoding}`,
    caption:
      column === 'size'
        ? 'Symbols in all right-hand sides, after pruning.'
        : 'Bytes of a file that decodes to the tree; the succinct bound is computed.',
    head: ['dataset', 'nodes', ...compressors],
    rows: [...groupBy(cells, (cell) => cell.dataset)].map(([dataset, own]) => [
      dataset,
      figure(own[0].nodes),
      ...compressors.map((compressor) => {
        const cell = own.find((candidate) => candidate.compressor === compressor);
        return cell && cell.status !== 'ok' ? cell.status : figure(cell?.[column]);
      }),
    ]),
    textColumns: 1,
  };
}

function datasetTable({ run }: Results): Table {
  const columns = [
    'elements',
    'labels',
    'height',
    'max_children',
    'mean_depth',
    'parse_ms',
  ] as const;
  return {
    name: 'datasets',
    title: 'Datasets',
    caption: 'The element trees, before any encoding.',
    head: ['dataset', ...columns],
    rows: run.datasets.map((dataset) => [
      dataset.dataset,
      ...columns.map((column) => figure(dataset[column])),
    ]),
    textColumns: 1,
  };
}

export function failureTable(results: Results): Table {
  const caption = 'These have no figures. The verdict counts them as failed.';
  return {
    name: 'failures',
    title: 'Failures',
    caption,
    head: ['what', 'status', 'cause'],
    rows: failuresOf(results),
    textColumns: 3,
  };
}

export function tablesOf(results: Results, verdicts: Verdicts): Table[] {
  const overall = verdicts.rows.filter(({ subset }) => subset === ALL);
  const main = verdicts.rows.filter(
    (row) => row.encoding === mainEncoding(verdicts) && isMain(row),
  );
  const mainOverall = main.filter(({ subset }) => subset === ALL);
  const on = `on ${mainEncoding(verdicts)}`;
  const shapes = Object.entries(SHAPES)
    .map(([shape, meaning]) => `${shape}: ${meaning}`)
    .join('; ');
  const byEncoding = [...groupBy(results.cells, (cell) => cell.encoding)];
  return [
    failureTable(results),
    verdictTable(
      'verdict',
      `The verdict ${on}`,
      'A ratio below 1 speaks for the conjecture.',
      mainOverall.filter((row) => CLAIMS.some(({ measure }) => measure === row.measure)),
    ),
    headlineTable(results, verdicts),
    sensitivityTable(
      'sensitivity',
      'By encoding, setting and measure',
      '"Smallest grammars" takes the compressor with the least size in each family. A run gets more rows from --encodings, --max-rank and --crossings.',
      'encoding',
      overall,
    ),
    sensitivityTable(
      'shapes',
      `By the shape of the tree, ${on}`,
      `Shapes: ${shapes}.`,
      'subset',
      main.filter(({ subset }) => subset !== ALL),
    ),
    verdictTable(
      'query-verdict',
      `Are queries faster on SLPs, ${on}?`,
      'No claim of the conjecture, but judged by the same rule. An SLP uses its faster method.',
      mainOverall.filter(({ claim }) => claim === 'queries'),
    ),
    ...[...realCellsByEncoding(results.run, results.cells)].map(([encoding, cells]) =>
      compressorTable(encoding, cells),
    ),
    ...[...realCellsByEncoding(results.run, results.allCells)].flatMap(([encoding, cells]) =>
      queryTables(encoding, cells),
    ),
    ...byEncoding.flatMap(([encoding, cells]) => [
      matrixTable(encoding, 'size', cells),
      matrixTable(encoding, 'bytes', cells),
    ]),
    datasetTable(results),
  ].filter(({ rows }) => rows.length > 0);
}
