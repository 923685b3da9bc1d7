/** Figures that `slpbench run` measures itself. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { median } from 'simple-statistics';
import { ARRAYS, SUCCINCT } from '../../harness/contenders/contenders.js';
import { execute } from '../../harness/external/execute.js';
import { figure } from '../../harness/report/formats/numbers.js';
import { groupBy } from '../../support/group-by.js';
import { packageRoot } from '../../support/package.js';
import type { BenchDocument } from './documents.js';
import { print, race, ROUNDS, slpbench, wallMs } from './race.js';

type Row = Record<string, string>;

const LONG_ROUNDS = 3;

const rowsIn = (folder: string, table: string): Row[] =>
  parse<Row>(readFileSync(join(folder, table)), { columns: true });

/** The rows of one table of a run, by dataset. */
function run(scratch: string, table: string, ...args: string[]): [string, Row[]][] {
  const folder = join(scratch, 'results');
  slpbench('run', '--out', folder, '--overwrite', '--no-cache', ...args);
  return [...groupBy(rowsIn(folder, table), ({ dataset }) => dataset)];
}

export function queryRatios(documents: readonly BenchDocument[], scratch: string): void {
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
      ...over(ARRAYS, 'walk'),
      ...over(ARRAYS, 'traversal'),
      ...over(SUCCINCT, 'parent'),
    ];
  });
  print(
    'Walk and traversal over plain arrays, and parent over succinct, by the fastest method',
    ['document', 'walk SLP', 'TSLP', 'traversal SLP', 'TSLP', 'parent SLP', 'TSLP'],
    rows,
  );
}

/** The default `run`, by turns with that of `earlier`, the built checkout of an earlier release. */
export async function defaultRuns(
  documents: readonly BenchDocument[],
  scratch: string,
  earlier?: string,
): Promise<void> {
  const [folder, tiny] = [join(scratch, 'results'), join(scratch, 'tiny.xml')];
  writeFileSync(tiny, '<r><a/><b/><a/><b/></r>');
  const runOf = (root: string, input: string) => () => {
    const words = ['run', input, '--out', folder, '--overwrite', '--no-cache'];
    const ms = wallMs(() =>
      execute([process.execPath, join(root, 'dist/bin/slpbench.cjs'), ...words]),
    );
    const times = rowsIn(folder, 'verdict.csv').find(({ measure }) => measure === 'compress_ms');
    return { ms, headline: Number(times?.geomean) };
  };
  const inputs = [
    ['tiny', tiny],
    ...documents.map(({ name, xmlFile }) => [name, xmlFile]),
    ['bundled', 'bundled'],
  ];
  const rows = [];
  for (const [name, input] of inputs) {
    const runs = [packageRoot, ...(earlier ? [earlier] : [])].map((root) => runOf(root, input));
    const sides = await race(input === tiny ? ROUNDS : LONG_ROUNDS, runs);
    const [now, before] = sides.map((turns) => median(turns.map(({ ms }) => ms / 1000)));
    const [ratio, old] = sides.map((turns) => median(turns.map(({ headline }) => headline)));
    rows.push([name, ...[now, before, before && now / before, ratio, old].map(figure)]);
  }
  print(
    "The default run, and its headline's ratio of times, as medians",
    ['input', 'seconds', 'earlier', 'ratio', 'headline', 'earlier'],
    rows,
  );
}
