import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import tar from 'tar-stream';
import yauzl from 'yauzl';
import { causeOf, InputError } from '../../support/errors.js';
import type { Bytes, Member } from './bytes.js';

const TAR_BLOCK = 512;

export const isTar = (head: Buffer): boolean =>
  /^ustar[\0 ]/.test(head.toString('latin1', 257, 263)) && head.includes(0);
export const isZip = (head: Buffer): boolean => /^504b(0304|0506)/.test(head.toString('hex', 0, 4));

function damaged(format: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(`the ${format} archive is cut short or damaged (${causeOf(error)})`);
}

/** The files of a tar archive, in its own order. Each may be left half read. */
export async function* tarMembers(bytes: Bytes): AsyncGenerator<Member> {
  const extract = tar.extract();
  let [archiveLength, entriesEnd] = [0, 0];
  async function* counted(): Bytes {
    for await (const chunk of bytes) {
      archiveLength += chunk.length;
      yield chunk;
    }
  }
  const fed = pipeline(counted, extract).catch(() => undefined);
  try {
    for await (const entry of extract) {
      const chunks = (entry as Bytes)[Symbol.asyncIterator]();
      const next = (): Promise<IteratorResult<Buffer>> =>
        chunks.next().catch((error) => Promise.reject(damaged('tar', error)));
      const { name, type, size = 0 } = entry.header;
      entriesEnd =
        (entry as unknown as { offset: number }).offset +
        TAR_BLOCK * (1 + Math.ceil(size / TAR_BLOCK));
      // Without a `return`, giving up on one entry does not close the archive.
      if (type === 'file') yield { name, bytes: { [Symbol.asyncIterator]: () => ({ next }) } };
      while (!(await next()).done);
    }
    await fed;
    // A cut between two entries shows only by the missing block of zeros.
    if (archiveLength < entriesEnd + TAR_BLOCK) throw new Error('it has no end marker');
  } catch (error) {
    throw damaged('tar', error);
  } finally {
    extract.destroy();
  }
}

async function* zipEntry(zip: yauzl.ZipFile, entry: yauzl.Entry): Bytes {
  if (entry.isEncrypted()) throw new InputError('the zip entry is encrypted');
  try {
    let checksum = 0;
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as Bytes) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error('wrong checksum');
  } catch (error) {
    throw damaged('zip', error);
  }
}

/** The files of a zip archive, in its own order. */
export async function* zipMembers(path: string): AsyncGenerator<Member> {
  let zip: yauzl.ZipFile | undefined;
  try {
    zip = await yauzl.openPromise(path, { autoClose: false });
    for await (const entry of zip.eachEntry()) {
      if (!entry.fileName.endsWith('/')) {
        yield { name: entry.fileName, bytes: zipEntry(zip, entry) };
      }
    }
  } catch (error) {
    throw damaged('zip', error);
  } finally {
    zip?.close();
  }
}

/** A zip's table of contents is at its end, so one that arrives as a stream goes to disk first. */
export async function* spooledZipMembers(bytes: Bytes): AsyncGenerator<Member> {
  const folder = await mkdtemp(join(tmpdir(), 'slpbench-'));
  try {
    await pipeline(bytes, createWriteStream(join(folder, 'archive.zip')));
    yield* zipMembers(join(folder, 'archive.zip'));
  } finally {
    await rm(folder, { recursive: true });
  }
}
