/** From a path to the documents behind it, as streams of plain bytes. */
import { createReadStream, existsSync } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, join, posix } from 'node:path';
import { InputError } from '../../support/errors.js';
import { isTar, isZip, spooledZipMembers, tarMembers, zipMembers } from './archives.js';
import { discard, type Bytes, type Member } from './bytes.js';
import { CHUNK_LENGTH, decompressed } from './decompress.js';

export const STANDARD_INPUT = '-';

const MAX_NESTED_ARCHIVES = 3;
const COMPRESSION = /(\.(gz|bz2|xz|zst|zip|tar))+$/i;
const ARCHIVE = /\.(zip|tgz|tbz2?|txz|tar(\.\w+)?)$/i;

/** The file's name less its extensions: `factor0.2` for `factor0.2.xml.gz`. */
export function stemOf(path: string): string {
  return basename(path)
    .replace(COMPRESSION, '')
    .replace(/(?<=.)\.[a-z]\w*$/i, '');
}

/** Code-unit order, which is the same on every machine. */
export const byName = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

export const openFile = (path: string): Bytes =>
  path === STANDARD_INPUT ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_LENGTH });

/** Whether a file in a folder or an archive is a document. Undefined if its content must tell. */
function isDocumentByName(name: string): boolean | undefined {
  if (/(^|\/)(\.(?!\.?\/)|__MACOSX\/)/.test(name)) return false;
  const plain = name.replace(COMPRESSION, '');
  if (ARCHIVE.test(name) || /\.xml$/i.test(plain)) return true;
  return /\.(html?|md|dtd|ent|mod)$/i.test(plain) ? false : undefined;
}

/** Skips a byte-order mark, blanks, and the zeros of a wide charset. */
const beginsWithTag = (head: Buffer): boolean =>
  /^(\xef\xbb\xbf|\0*\xfe\xff|\xff\xfe)?[\s\0]*</.test(head.toString('latin1', 0, 1024));

async function holdsDocument(path: string): Promise<boolean> {
  try {
    const [head, bytes] = await decompressed(openFile(path));
    await discard(bytes);
    return beginsWithTag(head);
  } catch {
    // Let the reading fail, so that the file is reported.
    return true;
  }
}

/** The documents and archives at or below a folder, sorted, as paths from it. */
export async function documentsIn(folder: string): Promise<string[]> {
  const found: string[] = [];
  const visited = new Set<string>();
  const visit = async (within: string): Promise<void> => {
    const real = await realpath(join(folder, within));
    // A result folder holds plots, which are XML too.
    if (visited.has(real) || (within && existsSync(join(real, 'cells.jsonl')))) return;
    visited.add(real);
    for (const entry of (await readdir(real)).sort(byName)) {
      const [name, path] = [posix.join(within, entry), join(real, entry)];
      const info = await stat(path).catch(() => undefined);
      if (entry.startsWith('.') || (info && !info.isDirectory() && !info.isFile())) continue;
      if (info?.isDirectory()) await visit(name);
      else if (isDocumentByName(name) ?? (await holdsDocument(path))) found.push(name);
    }
  };
  await visit('');
  return found.sort(byName);
}

/** Puts off an error until the member is read, where it is reported under the member's name. */
const failing = (error: unknown): Bytes => ({
  [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(error as Error) }),
});

/** `file` is the path of the bytes, if they lie on disk as they are. */
async function* unpack(
  { name, bytes: packed }: Member,
  nesting: number,
  file?: string,
): AsyncGenerator<Member> {
  const [head, bytes] = await decompressed(packed).catch((error): [Buffer, Bytes] => [
    Buffer.from('<'),
    failing(error),
  ]);
  const isWanted = nesting === 0 || (isDocumentByName(name) ?? beginsWithTag(head));
  if (!isWanted) return await discard(bytes);
  if (!isTar(head) && !isZip(head)) {
    yield { name, bytes };
    return;
  }
  if (nesting === MAX_NESTED_ARCHIVES) {
    throw new InputError(`archives are nested more than ${nesting} deep`);
  }
  const isSeekable = file && isZip(head) && (await isZipFile(file));
  if (isSeekable) await discard(bytes);
  const entries = isSeekable
    ? zipMembers(file)
    : isZip(head)
      ? spooledZipMembers(bytes)
      : tarMembers(bytes);
  for await (const entry of entries) {
    if (isDocumentByName(entry.name) === false) continue;
    yield* unpack({ name: posix.join(name, entry.name), bytes: entry.bytes }, nesting + 1);
  }
}

async function isZipFile(path: string): Promise<boolean> {
  if (path === STANDARD_INPUT || !(await stat(path)).isFile()) return false;
  for await (const head of createReadStream(path, { end: 3 })) return isZip(head as Buffer);
  return false;
}

export async function isFolder(path: string): Promise<boolean> {
  return path !== STANDARD_INPUT && (await stat(path)).isDirectory();
}

/** Each member must be read, or given up, before the next is asked for. */
export async function* membersOf(path: string): AsyncGenerator<Member> {
  for (const name of (await isFolder(path)) ? await documentsIn(path) : ['']) {
    const file = name ? join(path, name) : path;
    yield* unpack({ name, bytes: openFile(file) }, 0, file);
  }
}
