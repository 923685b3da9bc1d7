export type Bytes = AsyncIterable<Buffer>;

/** Some bytes that are to be read as one document. */
export interface Member {
  /** The path within the folder or archive, or empty for a document on its own. */
  readonly name: string;
  readonly bytes: Bytes;
}

/** The first `length` bytes or more, and the whole stream again, with those as its first chunk. */
export async function peek(bytes: Bytes, length: number): Promise<[head: Buffer, bytes: Bytes]> {
  const iterator = bytes[Symbol.asyncIterator]();
  const chunks: Buffer[] = [];
  for (let seen = 0; seen < length;) {
    const next = await iterator.next();
    if (next.done) break;
    chunks.push(next.value);
    seen += next.value.length;
  }
  const head = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
  let isHeadUnread = true;
  const again: AsyncIterator<Buffer> = {
    next: () => {
      const result = isHeadUnread ? Promise.resolve({ value: head }) : iterator.next();
      isHeadUnread = false;
      return result;
    },
    return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
  };
  return [head, { [Symbol.asyncIterator]: () => again }];
}

/** Frees the file or process behind a stream that will not be read. */
export async function discard(bytes: Bytes): Promise<void> {
  await bytes[Symbol.asyncIterator]().return?.();
}
