import { createWriteStream } from 'node:fs';
import { mkdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { causeOf, InputError } from './errors.js';

type Chunk = string | Uint8Array;

/** Writes beside the target and then renames, so that the file appears whole or not at all. */
export async function writeWhole(
  path: string,
  content: Chunk | Iterable<Chunk> | AsyncIterable<Chunk>,
): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  const chunks = typeof content === 'string' || ArrayBuffer.isView(content) ? [content] : content;
  try {
    await mkdir(dirname(path), { recursive: true });
    await pipeline(Readable.from(chunks), createWriteStream(partial));
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** Reads a file and decodes it. An error of either step names the file. */
export async function readAs<T>(path: string, decode: (bytes: Buffer) => T): Promise<T> {
  try {
    return decode(await readFile(path));
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`);
  }
}
