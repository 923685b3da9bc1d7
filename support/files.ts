import { constants, mkdtempSync, rmdirSync, type Stats } from 'node:fs';
import {
  access,
  chmod,
  mkdir,
  open,
  readFile,
  readlink,
  realpath,
  rename,
  rm,
  stat,
} from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { causeOf, errorCode, InputError } from './errors.js';
import { onDisk } from './paths.js';

type Chunk = string | Uint8Array;
type Content = Chunk | Iterable<Chunk> | AsyncIterable<Chunk>;

/** These name a stream that is open already, even where it leads to a file. */
const OPEN_STREAM = /^\/(dev\/(std(out|err)|fd\/\d+)|proc\/\w+\/fd\/\d+)$/;
const BATCH_LENGTH = 1 << 16;

/** The files that are being written beside their targets. */
export const partialFiles = new Set<string>();

const cannotWrite = (path: string, error: unknown): InputError =>
  new InputError(`cannot write ${path}: ${causeOf(error)}`);

const statIfThere = (path: string): Promise<Stats | undefined> =>
  stat(path).catch((error: Error) =>
    errorCode(error) === 'ENOENT' ? undefined : Promise.reject(error),
  );

/** Where a chain of links ends, whether a file is there or not. */
async function linkTarget(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  return link ? linkTarget(resolve(await realpath(dirname(path)), link)) : path;
}

/** Joins short chunks, since each write is a round trip to another thread. */
async function* batches(
  chunks: Iterable<Chunk> | AsyncIterable<Chunk>,
): AsyncGenerator<Uint8Array> {
  let [batch, length]: [Uint8Array[], number] = [[], 0];
  for await (const chunk of chunks) {
    batch.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
    if ((length += chunk.length) < BATCH_LENGTH) continue;
    yield batch.length === 1 ? batch[0] : Buffer.concat(batch);
    [batch, length] = [[], 0];
  }
  yield Buffer.concat(batch);
}

async function pour(content: Content, path: string, flags: 'w' | 'a'): Promise<void> {
  const file = await open(path, flags);
  try {
    const chunks = typeof content === 'string' || ArrayBuffer.isView(content) ? [content] : content;
    for await (const batch of batches(chunks)) await file.writeFile(batch);
  } finally {
    await file.close();
  }
}

async function replaceFile(path: string, content: Content, mode?: number): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  await (mode === undefined
    ? mkdir(dirname(path), { recursive: true })
    : access(path, constants.W_OK));
  partialFiles.add(partial);
  try {
    await pour(content, partial, 'w');
    if (mode !== undefined) await chmod(partial, mode);
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw error;
  } finally {
    partialFiles.delete(partial);
  }
}

/** Whether writing to the path would replace something. Pipes and devices keep nothing. */
export async function holdsData(path: string): Promise<boolean> {
  const info = OPEN_STREAM.test(path) ? undefined : await stat(path).catch(() => undefined);
  return info !== undefined && info.isFile() && info.size > 0;
}

/** Fails now as `writeWhole` would after the work. It makes no folder. */
export async function requireWritable(path: string): Promise<void> {
  try {
    const info = await statIfThere(path);
    if (info?.isDirectory()) await open(path, 'a');
    if (OPEN_STREAM.test(path) || (info && !info.isFile())) return;
    if (info) await access(path, constants.W_OK);
    let folder = dirname(await linkTarget(path));
    while (!(await statIfThere(folder))) folder = dirname(folder);
    // Permissions tell too little, as in /proc. Nothing is awaited, so the trial is gone at once.
    rmdirSync(mkdtempSync(join(folder, '.slpbench-')));
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/**
 * A file is written beside its target and then renamed, so that it appears whole or not at all.
 * Links are followed, and pipes and devices are written to directly.
 */
export async function writeWhole(path: string, content: Content): Promise<void> {
  try {
    const info = await statIfThere(path);
    // Where no folder can be made, Node's recursive mkdir hides the cause, or never returns.
    if (!(await statIfThere(dirname(path)))) await requireWritable(path);
    if (OPEN_STREAM.test(path) || (info && !info.isFile())) await pour(content, path, 'a');
    else await replaceFile(await linkTarget(path), content, info?.mode);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw cannotWrite(path, error);
  }
}

/** Reads a file and decodes it. An error of either step names the file. */
export async function readAs<T>(
  path: string,
  decode: (bytes: Buffer) => T | Promise<T>,
): Promise<T> {
  try {
    return await decode(await readFile(onDisk(path)));
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`);
  }
}
