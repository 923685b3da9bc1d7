/** The frame of gzip (RFC 1952). Node's own reader loses a file's last chunk if other bytes follow. */
import { crc32, createInflateRaw } from 'node:zlib';
import { causeOf, errorCode } from '../../support/errors.js';
import {
  CHUNK_LENGTH,
  damaged,
  Rereadable,
  UnsupportedError,
  type Bytes,
  type Warn,
} from './bytes.js';

const MAGIC = 0x8b1f;
const DEFLATE = 8;
const [HAS_CHECKSUM, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];

async function field(input: Rereadable, length: number): Promise<Buffer> {
  const bytes = await input.take(length);
  if (bytes.length < length) throw damaged('gzip data', 'unexpected end of file');
  input.giveBack(bytes.subarray(length));
  return bytes.subarray(0, length);
}

async function skipHeader(input: Rereadable): Promise<void> {
  const [, , method, flags] = await field(input, 10);
  if (method !== DEFLATE) throw new UnsupportedError(`the gzip method ${method} is not supported`);
  if (flags & HAS_EXTRA) await field(input, (await field(input, 2)).readUInt16LE());
  for (const hasText of [HAS_NAME, HAS_COMMENT]) {
    if (flags & hasText) while ((await field(input, 1))[0] !== 0);
  }
  if (flags & HAS_CHECKSUM) await field(input, 2);
}

/** One deflate stream. What follows it stays in the input. */
async function* inflated(input: Rereadable): Bytes {
  const inflate = createInflateRaw({ chunkSize: CHUNK_LENGTH });
  const feed = async (): Promise<void> => {
    for (let fed = 0; !inflate.destroyed;) {
      const chunk = await input.take();
      if (chunk.length === 0) return void inflate.end();
      await new Promise((written) => inflate.write(chunk, written));
      const unused = (fed += chunk.length) - inflate.bytesWritten;
      if (unused > 0) return input.giveBack(chunk.subarray(-unused));
    }
  };
  const fed = feed().catch((error: Error) => void inflate.destroy(error));
  yield* inflate;
  await fed;
}

async function hasMember(input: Rereadable, warn: Warn): Promise<boolean> {
  let next = await input.take(2);
  if (next.length >= 2 && next.readUInt16LE() === MAGIC) {
    input.giveBack(next);
    return true;
  }
  // Tapes and some tools pad with zeros.
  while (next.length > 0 && next.every((byte) => byte === 0)) next = await input.take();
  if (next.length > 0) warn('bytes after the end of the gzip data are ignored');
  return false;
}

export async function* gunzip(bytes: Bytes, warn: Warn): Bytes {
  const input = new Rereadable(bytes);
  try {
    while (await hasMember(input, warn)) {
      await skipHeader(input);
      let [checksum, length] = [0, 0];
      for await (const chunk of inflated(input)) {
        checksum = crc32(chunk, checksum);
        length = (length + chunk.length) >>> 0;
        yield chunk;
      }
      const trailer = await field(input, 8);
      if (trailer.readUInt32LE(0) !== checksum || trailer.readUInt32LE(4) !== length) {
        throw damaged('gzip data', 'wrong checksum');
      }
    }
  } catch (error) {
    throw errorCode(error)?.startsWith('Z_') ? damaged('gzip data', causeOf(error)) : error;
  } finally {
    await input.close();
  }
}
