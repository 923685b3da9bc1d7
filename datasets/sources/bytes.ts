import { createReadStream } from 'node:fs';
import { InputError } from '../../support/errors.js';
import { onDisk } from '../../support/paths.js';

export type Bytes = AsyncIterable<Buffer>;
export type Warn = (message: string) => void;

export const STANDARD_INPUT = '-';
export const CHUNK_LENGTH = 1 << 18;
/** So many bytes tell a file's packing, charset and format. */
export const HEAD_LENGTH = 1024;

export const openFile = (path: string): Bytes =>
  path === STANDARD_INPUT
    ? process.stdin
    : createReadStream(onDisk(path), { highWaterMark: CHUNK_LENGTH });

/** The data may well be sound, but we cannot open it. */
export class UnsupportedError extends InputError {}

export const damaged = (what: string, cause: string): InputError =>
  new InputError(`the ${what} is cut short or damaged (${cause})`);

/** Some bytes that are to be read as one document. */
export interface Member {
  /** The path within the folder or archive, or empty for a document on its own. */
  readonly name: string;
  readonly bytes: Bytes;
}

/** Frees the file or process behind a stream that will not be read. */
export async function discard(bytes: Bytes): Promise<void> {
  await bytes[Symbol.asyncIterator]().return?.();
}

/** Puts off an error until the bytes are read, where it is reported under their name. */
export const failing = (error: unknown): Bytes => ({
  [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(error as Error) }),
});

/** A stream whose reader can give back what it has read too much. */
export class Rereadable {
  private readonly iterator: AsyncIterator<Buffer>;
  private unread: Buffer = Buffer.alloc(0);

  constructor(bytes: Bytes) {
    this.iterator = bytes[Symbol.asyncIterator]();
  }

  /** At least `length` bytes, or all that are left. */
  async take(length = 1): Promise<Buffer> {
    const chunks = this.unread.length > 0 ? [this.unread] : [];
    for (let seen = this.unread.length; seen < length;) {
      const next = await this.iterator.next();
      if (next.done) break;
      chunks.push(next.value);
      seen += next.value.length;
    }
    this.unread = Buffer.alloc(0);
    return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
  }

  /** Takes back the end of what was taken last. */
  giveBack(bytes: Buffer): void {
    this.unread = bytes;
  }

  async close(): Promise<void> {
    await this.iterator.return?.();
  }
}

/** The first `length` bytes or more, and the whole stream again, with those as its first chunk. */
export async function peek(bytes: Bytes, length: number): Promise<[head: Buffer, bytes: Bytes]> {
  const input = new Rereadable(bytes);
  const head = await input.take(length);
  input.giveBack(head);
  const again: AsyncIterator<Buffer> = {
    next: async () => {
      const value = await input.take();
      return value.length > 0 ? { value } : { done: true, value: undefined };
    },
    return: async () => ({ done: true, value: await input.close() }),
  };
  return [head, { [Symbol.asyncIterator]: () => again }];
}
