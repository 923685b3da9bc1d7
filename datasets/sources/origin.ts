/** What a program may pass to `readTree`, as a path or as bytes. */
import { fileURLToPath } from 'node:url';
import { isAnyArrayBuffer } from 'node:util/types';
import { causeOf, UsageError } from '../../support/errors.js';
import { CHUNK_LENGTH, type Bytes } from './bytes.js';

/** A path, or bytes that can be read once. */
export type Origin = string | Bytes;

function bytesIn(value: unknown): Uint8Array | undefined {
  if (isAnyArrayBuffer(value)) return new Uint8Array(value);
  if (!ArrayBuffer.isView(value)) return undefined;
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

/** Copies, since a stream may use its buffer again, and short ones, since a parser's memory grows with them. */
async function* chunksOf(parts: Iterable<unknown> | AsyncIterable<unknown>): Bytes {
  let isFirst = true;
  for await (const part of parts) {
    if (part === '') continue;
    // Text is decoded already. The mark keeps a declared charset from being applied to it again.
    const bytes =
      typeof part === 'string'
        ? Buffer.from(isFirst ? part.replace(/^\uFEFF?/, '\uFEFF') : part)
        : bytesIn(part);
    if (!bytes) throw new UsageError('the stream must give bytes or strings');
    isFirst = false;
    for (let at = 0; at < bytes.length; at += CHUNK_LENGTH) {
      yield Buffer.from(bytes.subarray(at, at + CHUNK_LENGTH));
    }
  }
}

function pathOf({ href, protocol }: URL): string {
  if (protocol !== 'file:') {
    throw new UsageError(
      `only a file: URL can be read, not ${protocol}; fetch the document, and pass its bytes or its stream`,
    );
  }
  try {
    return fileURLToPath(href);
  } catch (error) {
    throw new UsageError(`${href}: ${causeOf(error)}`);
  }
}

export function originOf(source: unknown): Origin {
  if (typeof source === 'string') return source;
  if (bytesIn(source)) return chunksOf([source]);
  if (typeof source === 'object' && source !== null) {
    if (Symbol.asyncIterator in source) return chunksOf(source as AsyncIterable<unknown>);
    if ('href' in source && 'protocol' in source) return pathOf(source as URL);
  }
  throw new UsageError('expected a path, a file: URL, bytes or a stream to read');
}
