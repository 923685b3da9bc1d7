import { stat } from 'node:fs/promises';
import { InputError } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import { compare } from '../compare/compare.js';
import { parseSpreadsheet } from '../compare/spreadsheet.js';
import { check, summaryOf } from '../compare/summary.js';
import { DEFAULT_MARGIN } from '../records/experiment.js';
import type { Figure } from '../report/figures/figures.js';
import { resultsOf } from '../report/figures/results.js';
import { toCsv } from '../report/formats/table.js';
import { readResults } from '../store/result-folder.js';
import { argument, command, flag, nonEmpty, switchFlag } from './flags.js';
import { protect, tell, warn, writeOutput } from './output.js';
import { marginFlag } from './report.js';

const COLUMNS = ['dataset', 'encoding', 'compressor', 'measure', 'a', 'b', 'ratio', 'note'];

async function figuresAt(path: string): Promise<readonly Figure[]> {
  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
  if (isFolder) return resultsOf(await readResults(path)).figures;
  return readAs(path, (bytes) => parseSpreadsheet(bytes, (message) => warn(`${path}: ${message}`)));
}

const isComparison = (path: string): Promise<boolean> =>
  readAs(path, (bytes) => bytes.toString().startsWith(COLUMNS.join()));

export const compareCommand = command({
  command: 'compare <a> <b>',
  describe: 'Set the figures of a run beside those of another run, or of a CSV file',
  positionals: {
    a: argument('A result folder'),
    b: argument('Another, or a CSV file with the column dataset and some measures'),
  },
  flags: {
    out: flag('A CSV file for all the ratios', nonEmpty),
    overwrite: switchFlag('Let --out replace a file that is no comparison'),
    check: switchFlag('End with status 1 if A is worse beyond the margin, or could not be checked'),
    complete: switchFlag(
      'With --no-complete, --check allows a missing figure, another tree or another machine',
    ),
    margin: { ...marginFlag, describe: 'Per cent: for lengths, then for times and memory' },
  },
  examples: ['compare out/new out/old --check'],
  handler: async ({ a, b, out, overwrite, complete, margin = DEFAULT_MARGIN, ...flags }) => {
    if (out) await protect({ out, overwrite }, isComparison, 'exists, and is no comparison');
    const results = resultsOf(await readResults(a));
    const pairs = compare(results, await figuresAt(b));
    const rows = pairs.map((one) => (one.ratio === Infinity ? { ...one, ratio: undefined } : one));
    if (out) await writeOutput(out, [toCsv(COLUMNS, rows)]);
    if (out !== '-') console.log(summaryOf(results, pairs));
    if (!flags.check && !complete) {
      if (pairs.some(({ ratio }) => ratio !== undefined)) return;
      throw new InputError('no figure could be compared');
    }
    const { complaints, warnings } = check(results, pairs, { margin, complete: complete ?? true });
    warnings.forEach(warn);
    complaints.forEach(tell);
    if (complaints.length > 0) process.exitCode = 1;
  },
});
