import { rename, rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileChecksum, sha256OfStream } from '../../support/checksum.js';
import { causeOf, InputError } from '../../support/errors.js';
import { writeWhole } from '../../support/files.js';
import { exists } from '../../support/paths.js';
import { openFile } from '../sources/bytes.js';
import { membersOf } from '../sources/members.js';
import { Notes } from '../sources/notes.js';
import { Selection } from '../sources/selection.js';
import { cachedPath, type CatalogEntry } from './catalog.js';
import { body, PassingError, type DownloadProgress } from './http.js';

const RETRY_DELAYS_MS = [250, 1000, 3000];

async function isCopyOf(path: string, { xml_sha256 }: CatalogEntry): Promise<boolean> {
  if (!exists(path)) return false;
  try {
    for await (const { bytes } of membersOf(path, new Selection({}, new Notes()))) {
      return (await sha256OfStream(bytes)) === xml_sha256;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return false;
}

async function save(url: string, path: string, onProgress: DownloadProgress): Promise<void> {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return await writeWhole(path, body(url, onProgress));
    } catch (error) {
      if (!(error instanceof PassingError)) throw error;
      await sleep(Math.max(delay, error.retryAfterMs));
    }
  }
  await writeWhole(path, body(url, onProgress));
}

/** The path of the entry in the cache. It is downloaded unless a sound copy is there. */
export async function download(entry: CatalogEntry, onProgress: DownloadProgress): Promise<string> {
  const path = cachedPath(entry);
  if (await isCopyOf(path, entry)) return path;
  const unchecked = `${path}.${process.pid}.unchecked`;
  try {
    await save(entry.url, unchecked, onProgress);
    // The bytes are kept as they came. If a server has added a layer of gzip, the document decides.
    const isSound =
      (await fileChecksum(unchecked)) === entry.download_sha256 ||
      (await isCopyOf(unchecked, entry));
    if (!isSound) throw new Error('the checksum is wrong');
    await rename(unchecked, path);
    return path;
  } catch (error) {
    await rm(unchecked, { force: true }).catch(() => undefined);
    throw new InputError(`cannot download ${entry.name} from ${entry.url}: ${causeOf(error)}`);
  }
}

/** Puts a local copy of the document into the cache, however it is compressed. */
export async function adopt(entry: CatalogEntry, copy: string): Promise<string> {
  if (!(await isCopyOf(copy, entry))) {
    throw new InputError(`${copy} is not the document ${entry.name}: the checksum differs`);
  }
  await writeWhole(cachedPath(entry), openFile(copy));
  return cachedPath(entry);
}
