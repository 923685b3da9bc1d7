/** Runs experiments on the reference corpus, and compares them with its tables and the papers'. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { geometricMean } from 'simple-statistics';
import { DAG_FAMILY } from '../../compressors/registry.js';
import { compare, describeRow, type Pair } from '../../harness/compare/compare.js';
import { parseSpreadsheet } from '../../harness/compare/spreadsheet.js';
import { execute } from '../../harness/external/execute.js';
import { ENTROPIES } from '../../harness/records/records.js';
import type { Figure } from '../../harness/report/figures/figures.js';
import { resultsOf, type Results } from '../../harness/report/figures/results.js';
import { readResults } from '../../harness/store/result-folder.js';
import { packageRoot, programPath } from '../../support/package.js';
import { expect, readTable, type Row } from './tally.js';

/** A column of a reference table, and the figure of ours that it is about. */
type Meaning = readonly [column: string, encoding: string, compressor: string, measure: string];

const YARDSTICKS: Meaning[] = [
  ...ENTROPIES.map((measure): Meaning => [measure, '', '', measure]),
  ...DAG_FAMILY.slice(0, 5).map(([name, ...ours]): Meaning => [`${name}_edges`, ...ours]),
];
/** The entropies are given to a tenth of a bit. */
const ROUNDING = 0.0501;
/** The paper has EXI-Array's entropies in per cent of 1,711,288 bits. This is 0.0002 points. */
const PAPER_ROUNDING = 3.42;

/** Each with its limit on the geometric mean of ours over the peer's, in which each document counts. */
const PEERS: [Meaning, number][] = [
  [['fcns_repair_size', 'fcns', 'repair', 'size'], 1.02],
  [['fcns_repair_size', 'fcns', 'repair-opt', 'size'], 0.95],
  [['treerepair_rank4_size', 'fcns', 'treerepair', 'size'], 1.03],
  [['treerepair_best_size', 'fcns', 'treerepair-auto', 'size'], 0.955],
  [['treerepair_best_bytes', 'fcns', 'repair', 'bytes'], 0.9],
  [['treerepair_best_bytes', 'fcns', 'treerepair', 'bytes'], 0.9],
  [['bzip2_bytes', 'fcns', 'repair', 'bytes'], 1],
  [['bzip2_bytes', 'fcns', 'treerepair', 'bytes'], 1],
];
const LIMIT_PER_DOCUMENT = 1.25;
/** Two Sequiturs may differ where repairs can be made in either order. */
const SEQUITUR_SHARE = 0.03;

async function run(inputs: readonly string[]): Promise<Results> {
  const scratch = mkdtempSync(join(tmpdir(), 'slpbench-reference-'));
  const [experiment, out] = [join(scratch, 'experiment.json'), join(scratch, 'out')];
  const sweeps = [
    { compressors: ['repair', 'repair-opt', 'treerepair', 'treerepair-auto', 'sequitur'] },
    { compressors: ['dag', 'hybrid-dag'], encodings: ['fcns', 'lcps'] },
    { compressors: ['dag', 'top-dag'], encodings: ['arity'] },
  ];
  try {
    writeFileSync(experiment, JSON.stringify({ inputs, sweeps, timing: false }));
    const flags = ['--experiment', experiment, '--out', out, '--no-cache'];
    execute([process.execPath, programPath('slpbench'), 'run', ...flags]);
    return resultsOf(await readResults(out));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

const columnOf = (
  table: readonly Row[],
  [column, encoding, compressor, measure]: Meaning,
): Figure[] =>
  table.map((row) => ({
    dataset: row.dataset,
    encoding,
    compressor,
    measure,
    value: Number(row[column]),
  }));

export async function checkRuns(folder: string, inputs: readonly string[]): Promise<void> {
  const ours = await run(inputs);
  const beside = (theirs: readonly Figure[]): Pair[] =>
    compare(ours, theirs).filter(({ note }) => note !== 'only in A');
  const expectNear = (pairs: readonly Pair[], tolerance: number): void => {
    for (const { a = NaN, b = NaN, ...pair } of pairs) {
      expect(Math.abs(a - b) <= tolerance, `${describeRow(pair)} ${pair.measure}: ${a}, not ${b}`);
    }
  };
  const [yardsticks, peers, sequitur] = ['yardsticks', 'peers', 'sequitur'].map((name) =>
    readTable(join(folder, `${name}.csv`)),
  );
  for (const meaning of YARDSTICKS) expectNear(beside(columnOf(yardsticks, meaning)), ROUNDING);

  for (const pair of beside(columnOf(sequitur, ['size', 'fcns', 'sequitur', 'unpruned_size']))) {
    expectNear([pair], SEQUITUR_SHARE * (pair.b ?? 0));
  }

  const ofPaper = (name: string): Pair[] =>
    beside(
      parseSpreadsheet(
        readFileSync(join(packageRoot, `examples/papers/${name}.csv`)),
        console.warn,
      ),
    );
  expectNear(ofPaper('entropy-published'), PAPER_ROUNDING);
  expectNear(ofPaper('dags-recomputed'), 0);
  // The published bytes are those of another coder, and most of the documents cannot be had.
  expectNear(
    ofPaper('top-trees-published').filter(
      ({ dataset, measure }) => measure !== 'bytes' && ['nasa', 'uwm'].includes(dataset),
    ),
    0,
  );

  for (const [meaning, limit] of PEERS) {
    const pairs = beside(columnOf(peers, meaning));
    const [{ compressor, measure }] = pairs;
    const ratios = pairs.map(({ ratio = Infinity }) => ratio);
    const [mean, worst] = [geometricMean(ratios), Math.max(...ratios)];
    const figures = `${compressor} ${measure} / ${meaning[0]}: ${mean.toFixed(3)}, at worst ${worst.toFixed(3)}`;
    console.log(figures);
    expect(mean <= limit && worst <= LIMIT_PER_DOCUMENT, `${figures}; the limit is ${limit}`);
  }
}
