/** Parsed documents, kept by their content and the options that they were read with. */
import { join } from 'node:path';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { documentsIn, isFolder } from '../../datasets/sources/folder.js';
import { STANDARD_INPUT } from '../../datasets/sources/bytes.js';
import type { Reading } from '../../datasets/read.js';
import { formatByName } from '../../datasets/sources/formats.js';
import { Notes } from '../../datasets/sources/notes.js';
import { Selection } from '../../datasets/sources/selection.js';
import { cacheFolder } from '../../support/cache.js';
import { fileChecksum, sha256 } from '../../support/checksum.js';
import { packageVersion } from '../../support/package.js';
import type { Experiment } from '../records/experiment.js';
import { readArrays, writeArrays } from '../records/tree-file.js';

export interface Parsed extends Reading {
  readonly parseMs: number;
  readonly warnings: readonly string[];
}

type Header = Omit<Parsed, 'tree'> & Pick<ElementTree, 'names'>;

export interface Content {
  /** Of a file, or of a folder's documents with their names. */
  readonly checksum: string;
  /** Where its tree is kept. */
  readonly entry: string;
}

/** A pipe has none. */
export async function contentAt(
  path: string,
  options: Experiment['xml'],
): Promise<Content | undefined> {
  if (path === STANDARD_INPUT) return undefined;
  const notes = new Notes();
  let checksum = await fileChecksum(path);
  if (await isFolder(path).catch(() => false)) {
    const parts = [];
    for (const name of await documentsIn(path, new Selection(options, notes))) {
      parts.push([name, await fileChecksum(join(path, name))]);
    }
    checksum = sha256(JSON.stringify(parts));
  }
  if (checksum === undefined) return undefined;
  // The name can decide the format, and the warnings about other files are stored too.
  const settings = Object.entries(options).filter(([, value]) => value);
  const key = [packageVersion, checksum, formatByName(path), settings.sort(), notes.take()];
  return { checksum, entry: join(cacheFolder(), 'trees', sha256(JSON.stringify(key))) };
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
