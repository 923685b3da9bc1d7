import { join, resolve } from 'node:path';
import { UsageError } from '../../support/errors.js';
import { DEFAULT_MARGIN, type Experiment } from '../records/experiment.js';
import { merge } from '../store/merge.js';
import { earlierResults, requireSameExperiment } from '../store/overwrite.js';
import { readResults, writeResults, type Stored } from '../store/result-folder.js';
import { caveatsOf, failuresOf } from '../report/wording/caveats.js';
import { resultsOf } from '../report/gathering/results.js';
import { summaryText } from '../report/writing/terminal-summary.js';
import { verdictsOf } from '../report/judging/verdicts.js';
import { writeReport } from '../report/writing/write-report.js';
import { command } from './command.js';
import { flag, nonEmpty, switchFlag } from './flags.js';
import { tell, warn } from './output.js';

/** Writes the tables and the report, prints the verdict, and sets the exit status. */
export async function publish(folder: string, stored: Stored): Promise<void> {
  const results = resultsOf(stored);
  const verdicts = verdictsOf(results);
  await writeReport(folder, results, verdicts, warn);
  const caveats = caveatsOf(results);
  const farewell = `wrote the tables and ${join(folder, 'report.html')}`;
  console.log(summaryText(results, verdicts, [...caveats, farewell]));
  caveats.forEach(warn);
  tell(farewell);
  if (failuresOf(results).length > 0) process.exitCode = 1;
}

export const overwriteFlag = switchFlag('Discard the results that the folder holds');

function margin(text: string): Experiment['margin'] {
  const [size, time = size, ...rest] = text
    .split(',')
    .map((part) => Number(part.replace(/%$/, '')));
  if (size > 0 && time > 0 && size + time < Infinity && rest.length === 0) return { size, time };
  throw new UsageError(
    `--margin takes one or two positive percentages, such as 2,5, not "${text}"`,
  );
}

export const marginFlag = flag(
  'Per cent within which the families are equivalent: for sizes and bytes, then for times and memory',
  margin,
  `${DEFAULT_MARGIN.size},${DEFAULT_MARGIN.time}`,
);

export const reportCommand = command({
  command: 'report <folders..>',
  describe: 'Make the tables and the report again, or merge result folders',
  builder: (yargs) =>
    yargs
      .positional('folders', {
        describe: 'Result folders',
        type: 'string',
        array: true,
        demandOption: true,
      })
      .option('out', flag('The folder to write to', nonEmpty, 'the folder itself, if there is one'))
      .option('overwrite', overwriteFlag)
      .option('margin', marginFlag)
      .example('$0 report shard-1 shard-2 --out merged', ''),
  handler: async ({ folders, out, overwrite, margin: chosen }) => {
    if (!out && folders.length > 1) throw new UsageError('merging several folders needs --out');
    const target = out ?? folders[0];
    const merged = merge(await Promise.all(folders.map(readResults)));
    if (chosen) merged.run.experiment.margin = chosen;
    if (folders.some((folder) => resolve(folder) !== resolve(target))) {
      const earlier = overwrite ? undefined : await earlierResults(target);
      if (earlier) requireSameExperiment(target, earlier, merged.run);
      await writeResults(target, {
        ...merged,
        entries: new Map([...(earlier?.entries ?? []), ...merged.entries]),
      });
    }
    await publish(target, merged);
  },
});
