import { constants } from 'node:os';
import { join } from 'node:path';
import { quote } from 'shlex';
import { UsageError } from '../../support/errors.js';
import { movesOf } from '../compare/summary.js';
import { checkHeadline, rosterOf } from '../plan/roster.js';
import { withReference } from '../plan/sweeps.js';
import { saveExperiment } from '../records/experiment.js';
import { plural } from '../report/formats/numbers.js';
import { limitsOf, type Progress } from '../run/measure.js';
import { runExperiment } from '../run/run.js';
import { readResults, type Stored } from '../store/result-folder.js';
import {
  command,
  flag,
  grouped,
  nonEmpty,
  required,
  rest,
  switchFlag,
  wholeNumber,
} from './flags.js';
import { fetchEntry } from './input.js';
import { settingsOf, SETTING_FLAGS, READING_FLAGS } from './options.js';
import { STOP_SIGNALS, showNodesRead, tell, warn } from './output.js';
import { workProgress } from './progress.js';
import { overwriteFlag, publish } from './report.js';
import { EXPERIMENT_FLAGS, experimentOf, withSettings } from './run-flags.js';

function shard(text: string): [number, number] {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return [index, count];
  throw new UsageError(`--shard takes I/N with I from 1 to N, not "${text}"`);
}

const RUN_FLAGS = {
  out: required(flag('The result folder. The same command resumes in it', nonEmpty)),
  overwrite: overwriteFlag,
  reuse: switchFlag('Keep the cells of your own compressors, which are otherwise measured again'),
  shard: flag('Run part I of N', shard),
  jobs: flag(
    'Cells to size, and datasets to time, at once; above 1 it disturbs the times',
    wholeNumber('jobs', 1),
    'all cores to size, 1 to time',
  ),
  cache: switchFlag('Keep parsed documents; --no-cache does not'),
  'save-experiment': flag('Also write the experiment to this JSON file', nonEmpty),
};

export const runCommand = command({
  command: 'run [inputs..]',
  describe: 'Measure the compressors, and judge the conjecture',
  positionals: {
    inputs: {
      ...rest(
        'Documents, folders, archives, -, dataset names, grammar files, terms, or families such as comb:8..512x2',
      ),
      defaultDescription: 'bundled',
    },
  },
  flags: {
    ...RUN_FLAGS,
    ...grouped('The experiment:', { ...EXPERIMENT_FLAGS, ...SETTING_FLAGS }),
    ...READING_FLAGS,
  },
  examples: [
    'run my.xml --out out/my',
    'run corpus/ --out out/ranks --compressors repair,treerepair --max-rank 1,2,4',
  ],
  handler: async (args) => {
    const { out, jobs } = args;
    const described = await experimentOf(args);
    const roster = await rosterOf(described, limitsOf(described, jobs));
    const experiment = withReference(withSettings(described, settingsOf(args), roster), roster);
    checkHeadline(experiment, roster);
    if (args.saveExperiment) await saveExperiment(args.saveExperiment, experiment);

    const read = { datasets: 0, nodes: 0 };
    let progress: Progress | undefined;
    let before: Stored | undefined;
    const accounts: string[] = [];
    for (const signal of STOP_SIGNALS) {
      process.once(signal, () => {
        progress?.stop();
        tell('stopped; what is finished is kept, and the same command resumes');
        process.exit(128 + constants.signals[signal]);
      });
    }
    const stored = await runExperiment(experiment, {
      folder: out,
      roster,
      jobs,
      shard: args.shard ?? [1, 1],
      overwrite: args.overwrite ?? false,
      reuse: args.reuse,
      useCache: args.cache ?? true,
      fetch: fetchEntry,
      warn,
      onNodesRead: showNodesRead,
      onDataset: ({ error, elements = 0 }) => {
        if (error) return tell(`skipped ${error}`);
        read.datasets++;
        read.nodes += elements;
      },
      onChanged: (name) =>
        tell(`${name} gives other sizes than before, so all its cells are measured again`),
      onFailure: (account, path) =>
        accounts.push(account, `to repeat that: sh ${quote(join(path, 'repeat.sh'))}`),
      onStart: ({ cells, finished, changed }, earlier) => {
        before = earlier;
        tell(`read ${plural(read.datasets, 'dataset')} with ${plural(read.nodes, 'node')}`);
        if (finished > 0) tell(`keeping ${finished} of ${plural(cells, 'cell')} from the folder`);
        if (changed > 0) {
          warn(`measuring ${plural(changed, 'cell')} again, because the input or the code changed`);
        }
      },
      whileWaiting: () => import('../report/formats/svg.js'),
      onPhase: (title, cells, work) => {
        tell(`${title} ${plural(cells, 'cell')}`);
        return (progress = workProgress(title, work));
      },
    });
    const results = await publish(out, await readResults(out));
    const moves = before ? movesOf(results, before, stored) : [];
    if (moves.length > 0) console.log(['', 'Since the last run', ...moves].join('\n'));
    accounts.forEach(tell);
    if (before && !progress && stored.run.cells.length > 0) {
      warn(
        `nothing was measured: all figures are those that ${out} had, from a run that began on ${before.run.started.slice(0, 10)}; ` +
          'to measure again, choose another --out, or give --overwrite',
      );
    }
  },
});
