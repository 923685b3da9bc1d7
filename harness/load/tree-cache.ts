/** Parsed documents, kept by their content and the options that they were read with. */
import { chmodSync, mkdirSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { documentsIn, isFolder } from '../../datasets/sources/folder.js';
import { STANDARD_INPUT } from '../../datasets/sources/bytes.js';
import type { Reading } from '../../datasets/read.js';
import { withoutCompression } from '../../datasets/sources/formats.js';
import { Notes } from '../../datasets/sources/notes.js';
import { ARCHIVE, Selection } from '../../datasets/sources/selection.js';
import { cacheFolder } from '../../support/cache.js';
import { fileChecksum, sha256 } from '../../support/checksum.js';
import { requireWritable } from '../../support/files.js';
import { builtCode } from '../../support/built-code.js';
import type { Experiment } from '../records/experiment.js';
import { readArrays, writeArrays } from '../records/tree-file.js';

const MAX_CACHE_BYTES = 2 * 2 ** 30;

export interface Parsed extends Reading {
  readonly parseMs: number;
  readonly warnings: readonly string[];
}

type Header = Omit<Parsed, 'tree'> & Pick<ElementTree, 'names' | 'provenance'>;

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
    const selection = new Selection(options, notes);
    const names = await documentsIn(path, selection);
    // If the archives turn out to hold no XML, files of another format are read.
    if (names.every((name) => ARCHIVE.test(name))) names.push(...selection.otherFormats.keys());
    for (const name of names) parts.push([name, await fileChecksum(join(path, name))]);
    checksum = sha256(JSON.stringify(parts));
  }
  if (checksum === undefined) return undefined;
  // The name can decide the format, and the warnings about other files are stored too.
  const extension = extname(withoutCompression(path));
  const settings = Object.entries(options).filter(([, value]) => value !== undefined);
  const key = [builtCode('slpbench'), checksum, extension, settings.sort(), notes.take()];
  return { checksum, entry: join(cacheFolder(), 'trees', sha256(JSON.stringify(key))) };
}

function markAsUsed(entry: string): void {
  try {
    utimesSync(entry, new Date(), new Date());
  } catch {
    // A cache that cannot be written can still be read.
  }
}

/** Removes the entries that were used longest ago, until the others fit. */
export function trimCache(folder: string, maxBytes: number): void {
  const entries = readdirSync(folder).flatMap((name) => {
    const info = statSync(join(folder, name), { throwIfNoEntry: false });
    return info ? { name, size: info.size, used: info.mtimeMs } : [];
  });
  for (const { name, size } of entries.sort((a, b) => b.used - a.used)) {
    if ((maxBytes -= size) < 0) rmSync(join(folder, name), { force: true });
  }
}

/** An entry that is absent or damaged is the same thing: the document is parsed again. */
export function readCached(entry: string): Parsed | undefined {
  try {
    const [{ names, provenance, ...rest }, [labels, depths]] = readArrays<Header>(entry, 2);
    markAsUsed(entry);
    return { tree: { names, labels, depths, provenance }, ...rest };
  } catch {
    return undefined;
  }
}

/** Looking through the folder for each of many small documents would take quadratic time. */
const TRIM_EVERY_BYTES = 2 ** 24;
let bytesSinceTrim = Infinity;

export async function writeCached(entry: string, { tree, ...rest }: Parsed): Promise<void> {
  if (!tree) return;
  const { labels, depths, ...header } = tree;
  const bytes = labels.byteLength + depths.byteLength;
  if (bytes > MAX_CACHE_BYTES / 2) return;
  // The trees have the names of the user's documents, and the folder may be from an earlier release.
  await requireWritable(entry);
  mkdirSync(dirname(entry), { recursive: true });
  chmodSync(dirname(entry), 0o700);
  await writeArrays(entry, { ...header, ...rest } satisfies Header, [labels, depths]);
  chmodSync(entry, 0o600);
  if ((bytesSinceTrim += bytes) < TRIM_EVERY_BYTES) return;
  bytesSinceTrim = 0;
  trimCache(dirname(entry), MAX_CACHE_BYTES - TRIM_EVERY_BYTES);
}
