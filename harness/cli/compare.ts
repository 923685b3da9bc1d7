import { stat } from 'node:fs/promises';
import { InputError } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import { check } from '../compare/check.js';
import { compare } from '../compare/compare.js';
import { sideOf, type Side } from '../compare/figures.js';
import { parseSpreadsheet } from '../compare/spreadsheet.js';
import { summaryOf } from '../compare/summary.js';
import { DEFAULT_MARGIN } from '../records/experiment.js';
import { toCsv } from '../report/formats/csv.js';
import { readResults } from '../store/result-folder.js';
import { command } from './command.js';
import { flag, nonEmpty, switchFlag } from './flags.js';
import { protect, tell, warn, writeOutput } from './output.js';
import { marginFlag } from './report.js';

const COLUMNS = [
  'dataset',
  'encoding',
  'compressor',
  'measure',
  'a',
  'b',
  'ratio',
  'note',
] as const;

async function readSide(path: string): Promise<Side> {
  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
  if (isFolder) return sideOf(await readResults(path));
  return readAs(path, (bytes) => parseSpreadsheet(bytes, (message) => warn(`${path}: ${message}`)));
}

const isComparison = (path: string): Promise<boolean> =>
  readAs(path, (bytes) => bytes.toString().startsWith(COLUMNS.join()));

export const compareCommand = command({
  command: 'compare <a> <b>',
  describe: 'Set the figures of a run beside those of another run, or of a CSV file',
  builder: (yargs) =>
    yargs
      .positional('a', { describe: 'A result folder', type: 'string', demandOption: true })
      .positional('b', {
        describe: 'Another, or a CSV file with the column dataset and some measures',
        type: 'string',
        demandOption: true,
      })
      .option('out', flag('A CSV file for all the ratios', nonEmpty))
      .option('overwrite', switchFlag('Let --out replace a file that is no comparison'))
      .option('check', switchFlag('End with status 1 if A is worse beyond the margin'))
      .option('complete', switchFlag('As --check, and also if A lacks a figure that B has'))
      .option('margin', {
        ...marginFlag,
        describe: 'Per cent: for lengths, then for times and memory',
      })
      .example('$0 compare out/new out/old --check', ''),
  handler: async ({
    a,
    b,
    out,
    overwrite,
    complete = false,
    margin = DEFAULT_MARGIN,
    ...flags
  }) => {
    if (out) await protect({ out, overwrite }, isComparison, 'exists, and is no comparison');
    const pairs = compare(sideOf(await readResults(a)), await readSide(b));
    if (out) {
      await writeOutput(out, [
        toCsv(
          COLUMNS,
          pairs.map((pair) => (pair.ratio === Infinity ? { ...pair, ratio: undefined } : pair)),
        ),
      ]);
    }
    if (out !== '-') console.log(summaryOf(pairs));
    if (pairs.every(({ ratio }) => ratio === undefined)) {
      throw new InputError('no figure could be compared');
    }
    if (!flags.check && !complete) return;
    const { complaints, warnings } = check(pairs, margin, complete);
    warnings.forEach(warn);
    complaints.forEach(tell);
    if (complaints.length > 0) process.exitCode = 1;
  },
});
