import { pipeline } from 'node:stream/promises';
import tar from 'tar-stream';
import { nameFrom } from '../../support/paths.js';
import { archiveError, symbolicLink, type FileOrLink } from './archive.js';
import { failing, UnsupportedError, type Bytes } from './bytes.js';

const BLOCK = 512;
const HOLD_NO_DATA = ['directory', 'fifo', 'block-device', 'character-device'];

type Header = Omit<tar.Header, 'pax'> & { readonly pax?: Partial<Record<string, string>> | null };

/** Extended headers are in UTF-8, but a plain one has bare bytes. */
const pathIn = (plain: string, extended?: string): string =>
  extended ?? nameFrom(Buffer.from(plain, 'latin1'));

function entryOf({ type, pax, ...header }: Header, bytes: Bytes): FileOrLink | undefined {
  const name = pathIn(header.name, pax?.['GNU.sparse.name'] ?? pax?.path);
  const target = pathIn(header.linkname ?? '', pax?.linkpath);
  if (type === 'link') return { name, target };
  if (type === 'symlink') return symbolicLink(name, target);
  if (type && HOLD_NO_DATA.includes(type)) return undefined;
  if (type && !pax?.['GNU.sparse.name']) return { name, bytes };
  return {
    name,
    bytes: failing(new UnsupportedError('a sparse or special tar entry is not supported')),
  };
}

/** In the archive's own order. Each may be left half read. */
export async function* tarEntries(bytes: Bytes): AsyncGenerator<FileOrLink> {
  const extract = tar.extract({ filenameEncoding: 'latin1' } as object);
  let [archiveLength, entriesEnd] = [0, 0];
  async function* counted(): Bytes {
    for await (const chunk of bytes) {
      archiveLength += chunk.length;
      yield chunk;
    }
  }
  const fed = pipeline(counted, extract).catch(() => undefined);
  try {
    for await (const stream of extract) {
      const chunks = (stream as Bytes)[Symbol.asyncIterator]();
      const next = (): Promise<IteratorResult<Buffer>> =>
        chunks.next().catch((error) => Promise.reject(archiveError('tar', error)));
      const blocks = 1 + Math.ceil((stream.header.size ?? 0) / BLOCK);
      entriesEnd = (stream as unknown as { offset: number }).offset + BLOCK * blocks;
      // Without a `return`, giving up on one entry does not close the archive.
      const entry = entryOf(stream.header as Header, { [Symbol.asyncIterator]: () => ({ next }) });
      if (entry) yield entry;
      while (!(await next()).done);
    }
    await fed;
    // A cut between two entries shows only by the missing block of zeros.
    if (archiveLength < entriesEnd + BLOCK) throw new Error('it has no end marker');
  } catch (error) {
    throw archiveError('tar', error);
  } finally {
    extract.destroy();
  }
}
