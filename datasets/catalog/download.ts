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
import { collectionAt, packed } from './collection.js';
import { body, PassingError, type DownloadProgress } from './http.js';

const RETRY_DELAYS_MS = [250, 1000, 3000];

async function isCopyOf(path: string, { xml_sha256, members }: CatalogEntry): Promise<boolean> {
  if (!exists(path)) return false;
  try {
    if (members) return (await collectionAt(path, members)).checksum === xml_sha256;
    for await (const { bytes } of membersOf(path, new Selection({}, new Notes()))) {
      return (await sha256OfStream(bytes)) === xml_sha256;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return false;
}

/** Puts the entry into the cache if the path holds it. Of an archive, only the members are kept. */
async function keep(entry: CatalogEntry, path: string): Promise<boolean> {
  const collection = entry.members ? await collectionAt(path, entry.members) : undefined;
  const isSound = collection
    ? collection.checksum === entry.xml_sha256
    : await isCopyOf(path, entry);
  if (isSound) {
    await writeWhole(cachedPath(entry), collection ? packed(collection) : openFile(path));
  }
  return isSound;
}

/** Each try starts afresh. undici's own retries resume, which a server that packs an archive on demand cannot. */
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
    if (!entry.members && (await fileChecksum(unchecked)) === entry.download_sha256) {
      await rename(unchecked, path);
    } else if (!(await keep(entry, unchecked))) throw new Error('the checksum is wrong');
    return path;
  } catch (error) {
    throw new InputError(`cannot download ${entry.name} from ${entry.url}: ${causeOf(error)}`);
  } finally {
    await rm(unchecked, { force: true }).catch(() => undefined);
  }
}

/** Puts the first sound one of some local copies into the cache, however it is packed. */
export async function adopt(entry: CatalogEntry, copies: readonly string[]): Promise<string> {
  for (const copy of copies) {
    const isKept = await keep(entry, copy).catch((error) =>
      Promise.reject(new InputError(`${copy}: ${causeOf(error)}`)),
    );
    if (isKept) return cachedPath(entry);
  }
  const what = entry.members ? `does not hold the ${entry.members} of` : 'is not the document';
  throw new InputError(`${copies[0]} ${what} ${entry.name}: the checksum differs`);
}
