import { join, resolve } from 'node:path';
import type { InferredOptionTypes } from 'yargs';
import { among, UsageError } from '../../support/errors.js';
import { DEFAULT_MARGIN, type Experiment } from '../records/experiment.js';
import { spelledAsIn } from '../report/figures/labels.js';
import { resultsOf, type Results } from '../report/figures/results.js';
import { summaryText } from '../report/summary.js';
import { caveatsOf, failuresOf } from '../report/verdict/caveats.js';
import { verdictsOf } from '../report/verdict/verdicts.js';
import { writeReport } from '../report/write-report.js';
import { earlierResults, merge, requireSameExperiment } from '../store/merge.js';
import { readResults, writeResults, type Run, type Stored } from '../store/result-folder.js';
import { command, flag, nonEmpty, rest, switchFlag } from './flags.js';
import { tell, warn } from './output.js';

/** Writes the tables and the report, prints the verdict, and sets the exit status. */
export async function publish(folder: string, stored: Stored): Promise<Results> {
  const results = resultsOf(stored);
  const verdicts = verdictsOf(results);
  await writeReport(folder, results, verdicts, warn);
  console.log(summaryText(results, verdicts));
  caveatsOf(results).forEach(warn);
  tell(`wrote the tables and ${join(folder, 'report.html')}`);
  if (failuresOf(results).length > 0) process.exitCode = 1;
  return results;
}

export const overwriteFlag = switchFlag('Discard the results that the folder holds');

function margin(text: string): Experiment['margin'] {
  const [size, time = size, ...more] = text
    .split(',')
    .map((part) => Number(part.replace(/%$/, '')));
  if (size > 0 && time > 0 && size + time < Infinity && more.length === 0) return { size, time };
  throw new UsageError(
    `--margin takes one or two positive percentages, such as 2,5, not "${text}"`,
  );
}

export const marginFlag = flag(
  'Per cent within which the families are equivalent: for sizes and bytes, then for times and memory',
  margin,
  `${DEFAULT_MARGIN.size},${DEFAULT_MARGIN.time}`,
);

function headline(text: string): Experiment['headline'] {
  const [slp, tslp, ...more] = text.split(',');
  if (slp && tslp && more.length === 0) return { slp, tslp };
  throw new UsageError('--headline takes an SLP and a TSLP compressor, such as repair,treerepair');
}

/** What a report judges. They change no measurement. */
export const JUDGING_FLAGS = {
  reference: flag(
    'The compressor that all others are set against',
    nonEmpty,
    'repair, or the first',
  ),
  headline: flag('The pair that the conjecture is judged by', headline, 'repair,treerepair'),
  margin: marginFlag,
};

function rejudge(
  { experiment, cells }: Run,
  flags: InferredOptionTypes<typeof JUDGING_FLAGS>,
): void {
  const labelOf = (label: string, family?: string): string => {
    const own = cells.filter((cell) => !family || cell.family === family);
    const kind = `${family?.toUpperCase() ?? ''} compressor`.trim();
    return among(
      kind,
      spelledAsIn(own, label),
      own.map(({ compressor }) => compressor),
    );
  };
  const { reference, headline: pair } = flags;
  if (reference) experiment.reference = labelOf(reference);
  if (pair) {
    experiment.headline = { slp: labelOf(pair.slp, 'slp'), tslp: labelOf(pair.tslp, 'tslp') };
  }
  experiment.margin = flags.margin ?? experiment.margin;
}

export const reportCommand = command({
  command: 'report <folders..>',
  describe: 'Make the tables and the report again, or merge result folders',
  positionals: { folders: rest('Result folders') },
  flags: {
    out: flag('The folder to write to', nonEmpty, 'the folder itself, if there is one'),
    overwrite: overwriteFlag,
    ...JUDGING_FLAGS,
  },
  examples: ['report shard-1 shard-2 --out merged'],
  handler: async ({ folders = [], out, overwrite, ...flags }) => {
    if (!out && folders.length > 1) throw new UsageError('merging several folders needs --out');
    const target = out ?? folders[0];
    const merged = merge(await Promise.all(folders.map(readResults)));
    rejudge(merged.run, flags);
    if (folders.some((folder) => resolve(folder) !== resolve(target))) {
      const earlier = overwrite ? undefined : await earlierResults(target);
      if (earlier) requireSameExperiment(target, earlier, merged.run);
      await writeResults(target, {
        ...merged,
        entries: new Map([...(earlier?.entries ?? []), ...merged.entries]),
      });
      return void (await publish(target, await readResults(target)));
    }
    await publish(target, merged);
  },
});
