import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../support/package.js';

export const corpusFolder = join(packageRoot, 'datasets', 'corpus');

/** The paths of the bundled skeletons. */
export function bundledCorpus(): string[] {
  return readdirSync(corpusFolder)
    .filter((name) => name.endsWith('.xml.gz'))
    .sort()
    .map((name) => join(corpusFolder, name));
}
