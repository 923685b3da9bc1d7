import { isUtf8 } from 'node:buffer';
import { constants, createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { causeOf } from '../../support/errors.js';
import { nameFrom, onDisk } from '../../support/paths.js';
import { archiveError, spooled, symbolicLink, type FileOrLink } from './archive.js';
import { UnsupportedError, type Bytes } from './bytes.js';
import { BZIP2, XZ, ZSTD } from './decompress.js';

/** yauzl itself knows the methods 0 (stored) and 8 (deflate). */
const OTHER_METHODS: Partial<Record<number, typeof XZ>> = { 12: BZIP2, 93: ZSTD, 95: XZ };
const METHOD_NAMES: Partial<Record<number, string>> = { 9: 'Deflate64', 14: 'LZMA', 98: 'PPMd' };

const END_RECORD = Buffer.from('PK\x05\x06');
const END_RECORD_LENGTH = 22;
const LONGEST_TAIL = 1 << 17;
const LONGEST_LINK = 4096;

async function* contentOf(zip: yauzl.ZipFile, entry: yauzl.Entry): Bytes {
  const method = entry.compressionMethod;
  const decompress = OTHER_METHODS[method];
  if (entry.isEncrypted()) throw new UnsupportedError('an encrypted zip entry is not supported');
  if (!entry.canDecodeFileData() && !decompress) {
    throw new UnsupportedError(`the zip method ${METHOD_NAMES[method] ?? method} is not supported`);
  }
  try {
    const stream = await zip.openReadStreamPromise(entry, decompress && { decodeFileData: false });
    let checksum = 0;
    for await (const chunk of decompress?.(stream, () => undefined) ?? (stream as Bytes)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error('wrong checksum');
  } catch (error) {
    throw archiveError('zip', error);
  }
}

/** Many tools write UTF-8 without saying so. Nothing is extracted, so any path is harmless. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: yauzl.Entry): string {
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? 0x800 : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

async function* entriesOf(path: string): AsyncGenerator<FileOrLink> {
  let zip: yauzl.ZipFile | undefined;
  try {
    zip = await yauzl.openPromise(onDisk(path) as string, {
      autoClose: false,
      decodeStrings: false,
    });
    for await (const entry of zip.eachEntry()) {
      const [name, bytes] = [nameOf(entry), contentOf(zip, entry)];
      const type = (entry.externalFileAttributes >>> 16) & constants.S_IFMT;
      const isLink = type === constants.S_IFLNK && entry.uncompressedSize <= LONGEST_LINK;
      if (isLink && entry.canDecodeFileData()) {
        yield symbolicLink(name, nameFrom(await buffer(bytes)));
      } else if (!name.endsWith('/')) yield { name, bytes };
    }
  } catch (error) {
    if (/multi-disk/.test(causeOf(error))) {
      throw new UnsupportedError('a zip in several parts is not supported');
    }
    throw archiveError('zip', error);
  } finally {
    zip?.close();
  }
}

/** In the archive's own order. */
export async function* zipEntries(path: string): AsyncGenerator<FileOrLink> {
  // Tools that write in blocks pad the archive, which yauzl does not expect.
  const start = Math.max(0, (await stat(onDisk(path))).size - LONGEST_TAIL);
  const tail = await buffer(createReadStream(onDisk(path), { start }));
  const record = tail.lastIndexOf(END_RECORD, -END_RECORD_LENGTH);
  const comment = record + END_RECORD_LENGTH;
  const end =
    record < 0 || comment > tail.length ? Infinity : comment + tail.readUInt16LE(comment - 2);
  yield* end < tail.length
    ? spooled(createReadStream(onDisk(path), { end: start + end - 1 }), entriesOf)
    : entriesOf(path);
}
