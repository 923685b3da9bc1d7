/**
 * Makes results/ again, from results/study.json. The catalogue's documents are downloaded, or taken
 * from a folder of copies. With --offline it only checks results/, on the datasets that ship.
 *
 * Usage: npm run study -- [FOLDER]
 *        npm run study -- --offline [INPUT]
 */
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { readExperiment, saveExperiment } from '../../harness/records/experiment.js';
import { plural } from '../../harness/report/formats/numbers.js';
import { causeOf } from '../../support/errors.js';
import { programPath } from '../../support/package.js';
import { compareSizes } from './compare.js';
import { publish } from './publish.js';
import { restrictedTo } from './restrict.js';

const RESULTS = 'results';
const EXPERIMENT = `${RESULTS}/study.json`;

function slpbench(...args: string[]): void {
  const { status } = spawnSync(process.execPath, [programPath('slpbench'), ...args], {
    stdio: 'inherit',
  });
  if (status !== 0) throw new Error(`"slpbench ${args[0]}" failed; ${RESULTS}/ is as it was`);
}

async function runStudy(copies?: string): Promise<void> {
  const out = 'out/study';
  slpbench('datasets', 'fetch', 'catalog', ...(copies ? ['--from', copies] : []));
  slpbench('run', '--experiment', EXPERIMENT, '--out', out, '--no-cache');
  await publish(out, RESULTS);
  console.log(`\nCopied the study from ${out} to ${RESULTS}/.`);
}

async function checkStudy(input = 'offline'): Promise<void> {
  const out = 'out/study-offline';
  await saveExperiment(`${out}.json`, await restrictedTo(input, await readExperiment(EXPERIMENT)));
  slpbench('run', '--experiment', `${out}.json`, '--out', out, '--no-timing', '--overwrite');
  const { rows, datasets, differences } = await compareSizes(out, RESULTS);
  const scope = `${plural(rows, 'row')} of ${plural(datasets, 'dataset')}`;
  console.log(['', ...differences].join('\n'));
  if (differences.length > 0) {
    throw new Error(`NOT equal to ${RESULTS}/sizes.csv: ${differences.length} of ${scope}`);
  }
  console.log(`Equal to ${RESULTS}/sizes.csv: the size and bytes in all ${scope}.`);
}

try {
  const { values, positionals } = parseArgs({
    options: { offline: { type: 'boolean' } },
    allowPositionals: true,
  });
  if (positionals.length > 1) throw new Error('it takes [FOLDER], or --offline [INPUT]');
  await (values.offline ? checkStudy : runStudy)(positionals.at(0));
} catch (error) {
  console.error(`study: ${causeOf(error)}`);
  process.exitCode = 1;
}
