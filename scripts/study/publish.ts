import { cp, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import {
  readResults,
  reportFilesIn,
  writePackedResults,
} from '../../harness/store/result-folder.js';

/** The LaTeX tables and ratios.csv are large, and `slpbench report` makes them in seconds. */
const PUBLISHED =
  /^((datasets|sizes|queries|verdict|versus)\.csv|report\.html|plots.[\w-]+\.svg|tables.[\w-]+\.md)$/;

const publishedIn = async (folder: string): Promise<string[]> =>
  (await readdir(folder, { recursive: true })).filter((name) => PUBLISHED.test(name));

/** Puts a finished run in place of the one that `target` holds. Its other files stay. */
export async function publish(folder: string, target: string): Promise<void> {
  const stored = await readResults(folder);
  for (const name of [...reportFilesIn(target), ...(await publishedIn(target)), '.report.json']) {
    await rm(join(target, name), { force: true });
  }
  for (const name of await publishedIn(folder)) await cp(join(folder, name), join(target, name));
  await writePackedResults(target, stored);
}
