import { copyFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { fileChecksum, sha256 } from '../../../support/checksum.js';
import { readAs, writeWhole } from '../../../support/files.js';
import { exists } from '../../../support/paths.js';
import { parseJson } from '../../../support/schema.js';
import { reportFilesIn } from '../../records/report-files.js';

/** The checksums of what reports wrote here. A folder without it is taken to be all ours. */
const WRITTEN = '.report.json';

function freeName(folder: string, name: string): string {
  for (let k = 1; ; k++) {
    const free = name.replace(/\.\w+$/, `.edited${k > 1 ? `-${k}` : ''}$&`);
    if (!exists(join(folder, free))) return free;
  }
}

/** Puts a report in place of the last one. What the user has changed is set aside, with a warning. */
export async function replaceReport(
  folder: string,
  files: ReadonlyMap<string, string>,
  warn: (message: string) => void,
): Promise<void> {
  const record = join(folder, WRITTEN);
  const earlier = await readAs(record, (bytes) =>
    z.array(z.string()).parse(parseJson(bytes)),
  ).catch(() => undefined);
  const checksums = [...files.values()].map((text) => sha256(text));
  for (const name of reportFilesIn(folder)) {
    const path = join(folder, name);
    const checksum = await fileChecksum(path);
    const isEdited = earlier && checksum && ![...earlier, ...checksums].includes(checksum);
    if (!isEdited && !files.has(name)) await rm(path);
    if (!isEdited || !files.has(name)) continue;
    const aside = freeName(folder, name);
    await copyFile(path, join(folder, aside));
    warn(`${path} was not as the last report left it; that version is now ${aside}`);
  }
  for (const [name, text] of files) await writeWhole(join(folder, name), text);
  await writeWhole(record, `${JSON.stringify(checksums, null, 1)}\n`);
}
