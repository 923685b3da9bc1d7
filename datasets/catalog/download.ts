import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { sha256OfStream } from '../../support/checksum.js';
import { causeOf, InputError } from '../../support/errors.js';
import { writeWhole } from '../../support/files.js';
import { membersOf, openFile } from '../sources/members.js';
import { cachedPath, type CatalogEntry } from './catalog.js';

/** `total` is 0 where the server does not tell. */
export type DownloadProgress = (received: number, total: number) => void;

async function* checkedBody(
  entry: CatalogEntry,
  onProgress: DownloadProgress,
): AsyncGenerator<Uint8Array> {
  const hash = createHash('sha256');
  try {
    const response = await fetch(entry.url, { headers: { 'accept-encoding': 'identity' } });
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    const total = Number(response.headers.get('content-length'));
    let received = 0;
    for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
      hash.update(chunk);
      onProgress((received += chunk.length), total);
      yield chunk;
    }
    if (hash.digest('hex') !== entry.download_sha256) throw new Error('the checksum is wrong');
  } catch (error) {
    // fetch says only "fetch failed", and keeps the reason as the cause.
    const cause = causeOf((error as Error).cause ?? error);
    throw new InputError(`cannot download ${entry.name} from ${entry.url}: ${cause}`);
  }
}

async function isCopyOf(path: string, { xml_sha256 }: CatalogEntry): Promise<boolean> {
  if (!existsSync(path)) return false;
  try {
    for await (const { bytes } of membersOf(path)) {
      return (await sha256OfStream(bytes)) === xml_sha256;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return false;
}

/** The path of the entry in the cache. It is downloaded unless a sound copy is there. */
export async function download(entry: CatalogEntry, onProgress: DownloadProgress): Promise<string> {
  const path = cachedPath(entry);
  if (!(await isCopyOf(path, entry))) await writeWhole(path, checkedBody(entry, onProgress));
  return path;
}

/** Puts a local copy of the document into the cache, however it is compressed. */
export async function adopt(entry: CatalogEntry, copy: string): Promise<string> {
  if (!(await isCopyOf(copy, entry))) {
    throw new InputError(`${copy} is not the document ${entry.name}: the checksum differs`);
  }
  await writeWhole(cachedPath(entry), openFile(copy));
  return cachedPath(entry);
}
