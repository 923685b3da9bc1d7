/**
 * Makes results/ again, from results/study.json. The catalogue's documents are downloaded, or taken
 * from a folder of copies. With --offline it only checks results/, on the datasets that ship.
 *
 * Usage: npm run study -- [FOLDER]
 *        npm run study -- --offline [INPUT]
 */
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { compare, COSTS } from '../../harness/compare/compare.js';
import { summaryOf } from '../../harness/compare/summary.js';
import { readExperiment, saveExperiment } from '../../harness/records/experiment.js';
import { resultsOf } from '../../harness/report/figures/results.js';
import { readResults } from '../../harness/store/result-folder.js';
import { causeOf } from '../../support/errors.js';
import { programPath } from '../../support/package.js';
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
  const [now, published] = (await Promise.all([out, RESULTS].map(readResults))).map(resultsOf);
  const pairs = compare(now, published.figures).filter(
    ({ dataset, measure }) => now.datasets.has(dataset) && !COSTS.includes(measure),
  );
  console.log(`\nA is ${out}, and B is ${RESULTS}.\n\n${summaryOf(now, pairs)}`);
  if (pairs.some(({ ratio }) => ratio !== 1)) throw new Error(`NOT equal to ${RESULTS}/`);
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
