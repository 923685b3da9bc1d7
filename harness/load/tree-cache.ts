/** Parsed documents, kept by their content and the options that they were read with. */
import { join } from 'node:path';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { documentsIn, isFolder, STANDARD_INPUT } from '../../datasets/sources/members.js';
import { cacheFolder } from '../../support/cache.js';
import { fileChecksum, sha256 } from '../../support/checksum.js';
import { packageVersion } from '../../support/package.js';
import type { Experiment } from '../records/experiment.js';
import { readArrays, writeArrays } from '../records/tree-file.js';

export interface Parsed {
  readonly tree: ElementTree;
  readonly parseMs: number;
  readonly warnings: readonly string[];
}

type Header = Omit<Parsed, 'tree'> & Pick<ElementTree, 'names'>;

/** The checksum of a file, or of a folder's documents with their names. A pipe has none. */
export async function contentChecksum(path: string): Promise<string | undefined> {
  if (path === STANDARD_INPUT) return undefined;
  if (!(await isFolder(path).catch(() => false))) return fileChecksum(path);
  const parts = [];
  for (const name of await documentsIn(path)) {
    parts.push([name, await contentChecksum(join(path, name))]);
  }
  return sha256(JSON.stringify(parts));
}

export function cacheEntry(checksum: string, xml: Experiment['xml']): string {
  const options = Object.entries(xml).filter(([, value]) => value && value !== 'sax');
  return join(
    cacheFolder(),
    'trees',
    sha256(JSON.stringify([packageVersion, checksum, options.sort()])),
  );
}

/** An entry that is absent or damaged is the same thing: the document is parsed again. */
export function readCached(entry: string): Parsed | undefined {
  try {
    const [{ names, ...rest }, [labels, depths]] = readArrays<Header>(entry, 2);
    return { tree: { names, labels, depths }, ...rest };
  } catch {
    return undefined;
  }
}

export function writeCached(entry: string, { tree, ...rest }: Parsed): Promise<void> {
  return writeArrays(entry, { names: tree.names, ...rest } satisfies Header, [
    tree.labels,
    tree.depths,
  ]);
}
