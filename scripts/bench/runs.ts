/** The sections that call `slpbench run`. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { median } from 'simple-statistics';
import { execute } from '../../harness/external/execute.js';
import { figure } from '../../harness/report/formats/numbers.js';
import { packageRoot } from '../../support/package.js';
import type { BenchDocument } from './documents.js';
import { print, race, ROUNDS, slpbench, wallMs } from './race.js';

type Row = Record<string, string>;

const LONG_ROUNDS = 3;

const rowsIn = (folder: string, table: string): Row[] =>
  parse<Row>(readFileSync(join(folder, table)), { columns: true });

/** Runs the experiment file of a section, and prints a table for each list of flags. */
export function experiment(
  section: string,
  inputs: readonly string[],
  scratch: string,
  tables: readonly string[],
): void {
  const folder = join(scratch, section);
  const file = join(packageRoot, `scripts/bench/experiments/${section}.json`);
  slpbench('run', ...inputs, '--experiment', file, '--out', folder, '--no-cache');
  for (const flags of tables) console.log(slpbench('table', folder, ...flags.split(' ')));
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
