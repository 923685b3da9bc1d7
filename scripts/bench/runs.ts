/** Figures that `slpbench run` measures itself. */
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { figure } from '../../harness/report/formats/numbers.js';
import { groupBy } from '../../support/group-by.js';
import type { Document } from './documents.js';
import { print, slpbench } from './race.js';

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
  const datasets = run(
    scratch,
    'queries.csv',
    ...inputs,
    '--compressors',
    'repair,treerepair,arrays,succinct',
  );
  const rows = datasets.map(([dataset, own]) => {
    const ms = (compressor: string, query: string): number =>
      Number(own.find((row) => row.compressor === compressor && row.query === query)?.ms);
    const over = (baseline: string, query: string): string[] =>
      ['repair', 'treerepair'].map((label) => figure(ms(label, query) / ms(baseline, query)));
    return [dataset, ...over('arrays', 'traversal'), ...over('succinct', 'parent')];
  });
  print(
    'Traversal over plain arrays, and parent over succinct',
    ['document', 'traversal SLP', 'TSLP', 'parent SLP', 'TSLP'],
    rows,
  );
}

const BURNERS = 4;
/** Busy for 1.5 s in every 3, in step with the others, until its parent is gone. */
const BURNER = `
  process.stdin.on('close', process.exit).resume();
  setInterval(() => { while (Date.now() % 3000 < 1500); }, 5);`;

/** Two compressors that do the same work should get the same time, whatever else the machine does. */
export function twins(scratch: string): void {
  const burners = Array.from({ length: BURNERS }, () => spawn(process.execPath, ['-e', BURNER]));
  try {
    const datasets = run(
      scratch,
      'sizes.csv',
      'bundled',
      '--compressors',
      'treerepair',
      '--max-rank',
      '200,201',
      '--no-queries',
    );
    const rows = datasets.map(([dataset, own]) => {
      const [first, second] = own.map(({ compress_ms }) => Number(compress_ms));
      return [dataset, ...[first, second, first / second].map(figure)];
    });
    print(
      'treerepair at two ranks that no rule reaches, under a load that comes and goes',
      ['document', 'rank 200 ms', 'rank 201 ms', 'ratio'],
      rows,
    );
  } finally {
    for (const burner of burners) burner.kill();
  }
}
