/** Figures that `slpbench run` measures itself. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { sum } from 'simple-statistics';
import { execute } from '../../harness/external/execute.js';
import { figure } from '../../harness/report/formats/numbers.js';
import { groupBy } from '../../support/group-by.js';
import { packageRoot } from '../../support/package.js';
import type { Document } from './documents.js';
import { print, slpbench, wallMs } from './race.js';

type Row = Record<string, string>;

/** The rows of one table of a run, by dataset. */
function run(scratch: string, table: string, ...args: string[]): [string, Row[]][] {
  const folder = join(scratch, 'results');
  slpbench('run', '--out', folder, '--overwrite', '--no-cache', ...args);
  const rows = parse<Row>(readFileSync(join(folder, table)), { columns: true });
  return [...groupBy(rows, ({ dataset }) => dataset)];
}

export function queryRatios(documents: readonly Document[], scratch: string): void {
  const inputs = documents.map(({ xmlFile }) => xmlFile);
  const datasets = run(scratch, 'queries.csv', ...inputs, '--compressors', 'repair,treerepair');
  const rows = datasets.map(([dataset, own]) => {
    const ms = (compressor: string, query: string): number =>
      Math.min(
        ...own
          .filter((row) => row.compressor === compressor && row.query === query)
          .map((row) => Number(row.ms)),
      );
    const over = (baseline: string, query: string): string[] =>
      ['repair', 'treerepair'].map((label) => figure(ms(label, query) / ms(baseline, query)));
    return [
      dataset,
      ...over('arrays', 'walk'),
      ...over('arrays', 'traversal'),
      ...over('succinct', 'parent'),
    ];
  });
  print(
    'Walk and traversal over plain arrays, and parent over succinct, by the fastest method',
    ['document', 'walk SLP', 'TSLP', 'traversal SLP', 'TSLP', 'parent SLP', 'TSLP'],
    rows,
  );
}

export const FIVE_DOCUMENTS = [
  'xslt',
  'docbook-rng',
  'mobile-providers',
  'pages-template',
  'fugue',
];
export const TINY_DOCUMENTS = [10, 20, 30, 40, 50, 60, 75, 90].flatMap((elements) =>
  FIVE_DOCUMENTS.map((name) => `${name}@${elements}`),
);

/** The default `run`. `earlier` is the checkout of an earlier release, built. */
export function defaultRuns(scratch: string, earlier?: string): void {
  const folder = join(scratch, 'results');
  const tiny = join(scratch, 'tiny.xml');
  writeFileSync(tiny, '<r><a/><b/><a/><b/></r>');
  const secondsOf = (root: string, ...args: string[]): number => {
    const program = [process.execPath, join(root, 'dist/bin/slpbench.cjs')];
    const words = [...program, 'run', ...args, '--out', folder, '--overwrite', '--no-cache'];
    return wallMs(() => execute(words)) / 1000;
  };
  const rowOf = (title: string, args: string[], known?: number): [string, ...number[]] => {
    const before = known ?? (earlier ? secondsOf(earlier, ...args) : NaN);
    const now = secondsOf(packageRoot, ...args);
    const rows = parse<Row>(readFileSync(join(folder, 'sizes.csv')), { columns: true });
    const compressMs = sum(rows.map(({ compress_ms }) => Number(compress_ms)));
    return [title, before, now, now / before, (1000 * now) / compressMs];
  };
  const first = rowOf('one of 5 elements', [tiny]);
  const rows = [
    first,
    rowOf('five of 6,000 to 16,000', FIVE_DOCUMENTS),
    rowOf('forty below 100, beside that one', TINY_DOCUMENTS, first[1]),
    rowOf('npm start', ['--experiment', join(packageRoot, 'examples/start.json')]),
  ];
  print(
    'The default run',
    ['documents', 'earlier s', 'now s', 'ratio', 'over the sum of compress_ms'],
    rows.map(([title, ...figures]) => [
      title,
      ...figures.map((value) => figure(value || undefined)),
    ]),
  );
}
