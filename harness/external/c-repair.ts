/** Navarro's RePair in C. Some builds read bytes, and others 32-bit words. */
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Adapter } from './adapter.js';
import { execute } from './execute.js';
import { templateAdapter } from './template.js';

/** Only a build that reads words leaves two symbols of this file. */
function readsWords(executable: string, folder: string): boolean {
  const probe = join(folder, 'probe');
  writeFileSync(probe, Int32Array.of(0x0201, 0x0403));
  execute([executable, probe]);
  return statSync(`${probe}.C`).size === 8;
}

export const cRepair = (name: string, executable: string): Adapter => ({
  name,
  family: 'slp',
  prepare(tree, folder, settings) {
    const command = [executable, readsWords(executable, folder) ? '{symbols}' : '{bytes}'];
    return templateAdapter({ name, family: 'slp', command }).prepare(tree, folder, settings);
  },
});
