/**
 * Makes results/ again, from results/study.json. The catalogue's documents are downloaded, or taken
 * from a folder of copies.
 *
 * Usage: npm run study -- [FOLDER]
 */
import { spawnSync } from 'node:child_process';
import { programPath } from '../support/package.js';

const MAIN = programPath('slpbench');
const [copies] = process.argv.slice(2);

for (const args of [
  ['datasets', 'fetch', 'catalog', ...(copies ? ['--from', copies] : [])],
  ['run', '--experiment', 'results/study.json', '--out', 'results', '--overwrite', '--no-cache'],
]) {
  if (spawnSync(process.execPath, [MAIN, ...args], { stdio: 'inherit' }).status !== 0) {
    process.exit(1);
  }
}
