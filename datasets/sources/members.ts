/** From a path or a stream to the documents behind it, as streams of plain bytes. */
import { stat } from 'node:fs/promises';
import { basename, join, posix } from 'node:path';
import { InputError } from '../../support/errors.js';
import { onDisk } from '../../support/paths.js';
import type { FileOrLink } from './archive.js';
import {
  discard,
  failing,
  HEAD_LENGTH,
  openFile,
  peek,
  STANDARD_INPUT,
  type Bytes,
  type Member,
} from './bytes.js';
import { decompressed } from './decompress.js';
import { documentsIn, isFolder } from './folder.js';
import { isTar, isZip } from './formats.js';
import type { Origin } from './origin.js';
import type { Selection } from './selection.js';

const MAX_NESTED_ARCHIVES = 3;

interface Packed extends Member {
  /** Its name in the folder or archive that holds it. */
  readonly ownName: string;
  /** How many archives are around it. */
  readonly nesting: number;
  /** Its path, if it is no entry of an archive. */
  readonly file?: string;
}

async function isRereadable(path: string): Promise<boolean> {
  return path !== STANDARD_INPUT && (await stat(onDisk(path))).isFile();
}

async function isBareZip(file: string): Promise<boolean> {
  const [head, bytes] = await peek(openFile(file), HEAD_LENGTH);
  await discard(bytes);
  return isZip(head);
}

async function* filesInArchive(
  { name, bytes, file }: Packed,
  head: Buffer,
  selection: Selection,
): AsyncGenerator<Member> {
  const { filesOf, spooled } = await import('./archive.js');
  const files = (
    entries: AsyncIterable<FileOrLink>,
    again?: () => AsyncIterable<FileOrLink>,
  ): AsyncGenerator<Member> =>
    filesOf(
      entries,
      again,
      (entry) => selection.mayTake(posix.normalize(entry)),
      (entry, reason) => selection.passOver(posix.join(name, entry), reason),
    );
  const path = file !== undefined && (await isRereadable(file)) ? file : undefined;
  if (!isZip(head)) {
    const { tarEntries } = await import('./tar.js');
    const again = async function* (tar: string): AsyncGenerator<FileOrLink> {
      yield* tarEntries((await decompressed(openFile(tar)))[1]);
    };
    yield* files(tarEntries(bytes), path === undefined ? undefined : () => again(path));
    return;
  }
  const { zipEntries } = await import('./zip.js');
  const inZip = (zip: string): AsyncGenerator<Member> =>
    files(zipEntries(zip), () => zipEntries(zip));
  // A zip's table of contents is at its end, so one that arrives as a stream goes to disk first.
  if (path === undefined || !(await isBareZip(path))) {
    yield* spooled(bytes, inZip);
    return;
  }
  await discard(bytes);
  yield* inZip(path);
}

async function* unpack(packed: Packed, selection: Selection): AsyncGenerator<Member> {
  const { name, ownName, nesting } = packed;
  // A single tree shows where it ends, but a forest would go without what was lost.
  const onLeftover = (warning: string): void => {
    if (!selection.filter.forest) return selection.notes.add(name, warning);
    throw new InputError(
      `${warning}, and might hold more trees; to do without them, unpack the file first`,
    );
  };
  const [head, bytes] = await decompressed(packed.bytes, onLeftover).catch(
    (error: Error): [Error, Bytes] => [error, failing(error)],
  );
  if (nesting > 0 && !selection.takes(ownName, head, name)) return await discard(bytes);
  if (!Buffer.isBuffer(head) || (!isTar(head) && !isZip(head))) {
    yield { name, bytes };
    return;
  }
  if (nesting === MAX_NESTED_ARCHIVES) {
    throw new InputError(`archives are nested more than ${nesting} deep`);
  }
  const inner = selection.within(ownName);
  for await (const entry of filesInArchive({ ...packed, bytes }, head, inner)) {
    const names = { name: posix.join(name, entry.name), ownName: posix.normalize(entry.name) };
    yield* unpack({ ...names, bytes: entry.bytes, nesting: nesting + 1 }, inner);
  }
}

/** Each member must be read, or given up, before the next is asked for. */
export async function* membersOf(origin: Origin, selection: Selection): AsyncGenerator<Member> {
  if (typeof origin !== 'string') {
    yield* unpack({ name: '', ownName: '', bytes: origin, nesting: 0 }, selection);
    return;
  }
  const isOfFolder = await isFolder(origin);
  let isEmpty = true;
  for (const name of isOfFolder ? await documentsIn(origin, selection) : ['']) {
    const file = name ? join(origin, name) : origin;
    const ownName = name || basename(origin);
    const packed = { name, ownName, bytes: openFile(file), nesting: 0, file };
    for await (const member of unpack(packed, selection)) {
      isEmpty = false;
      yield member;
    }
  }
  // What an archive holds shows only when it has been read.
  if (isEmpty && (isOfFolder || (await isRereadable(origin))) && selection.turnToOtherFormat()) {
    yield* membersOf(origin, selection);
  }
}
