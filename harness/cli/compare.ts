import { stat } from 'node:fs/promises';
import { InputError } from '../../support/errors.js';
import { readAs } from '../../support/files.js';
import { compare, describeRow, meansOf, type Pair } from '../compare/compare.js';
import { COSTS, isAmong, sideOf, type Side } from '../compare/figures.js';
import { parseSpreadsheet } from '../compare/spreadsheet.js';
import { summaryOf } from '../compare/summary.js';
import { DEFAULT_MARGIN } from '../records/experiment.js';
import { toCsv } from '../report/formats/csv.js';
import { ratio as ratioText } from '../report/formats/numbers.js';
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

/** The margin is in per cent. */
function complaintsAbout(pairs: readonly Pair[], margin: typeof DEFAULT_MARGIN): string[] {
  const failed = new Set(pairs.filter(({ note }) => note === 'failed in A').map(describeRow));
  const worse = meansOf(pairs).filter(({ compressor, measure, ratio }) => {
    const allowed = isAmong(COSTS, measure) ? margin.time : margin.size;
    return compressor !== undefined && ratio > 1 + allowed / 100;
  });
  return [
    ...[...failed].map((row) => `${row} failed`),
    ...worse.map(
      ({ compressor, encoding, measure, ratio }) =>
        `the ${measure} of ${compressor} on ${encoding} is ${ratioText(ratio)} times B's`,
    ),
  ];
}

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
      .option('margin', {
        ...marginFlag,
        describe: 'Per cent: for lengths, then for times and memory',
      })
      .example('$0 compare out/new out/old --check', ''),
  handler: async ({ a, b, out, overwrite, check, margin = DEFAULT_MARGIN }) => {
    if (out) await protect({ out, overwrite }, isComparison, 'exists, and is no comparison');
    const pairs = compare(sideOf(await readResults(a)), await readSide(b));
    if (out) await writeOutput(out, [toCsv(COLUMNS, pairs)]);
    if (out !== '-') console.log(summaryOf(pairs));
    if (pairs.every(({ ratio }) => ratio === undefined)) {
      throw new InputError('no figure could be compared');
    }
    const complaints = check ? complaintsAbout(pairs, margin) : [];
    for (const complaint of complaints) tell(`A is worse: ${complaint}`);
    if (complaints.length > 0) process.exitCode = 1;
  },
});
