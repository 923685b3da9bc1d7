/** What tar and zip share: their entries, and the links among them. */
import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { causeOf, InputError } from '../../support/errors.js';
import { damaged, openFile, type Bytes, type Member } from './bytes.js';

/** `target` is a path from the archive's top. */
interface Link {
  readonly name: string;
  readonly target: string;
}

export type FileOrLink = Member | Link;

const MAX_LINKS_IN_A_ROW = 40;

export function symbolicLink(name: string, to: string): Link {
  return { name, target: posix.isAbsolute(to) ? to : posix.join(posix.dirname(name), to) };
}

export function archiveError(format: string, error: unknown): InputError {
  return error instanceof InputError ? error : damaged(`${format} archive`, causeOf(error));
}

/** Copies the bytes to a temporary file, which lasts while `use` does. */
export async function* spooled<T>(
  bytes: Bytes,
  use: (file: string) => AsyncIterable<T> | Iterable<T>,
): AsyncGenerator<T> {
  const folder = await mkdtemp(join(tmpdir(), 'slpbench-'));
  try {
    await pipeline(bytes, createWriteStream(join(folder, 'copy')));
    yield* use(join(folder, 'copy'));
  } finally {
    await rm(folder, { recursive: true });
  }
}

/**
 * The files of an archive, and then its links, as copies of their targets. Those take a second
 * pass, through `again`. A link that it cannot follow goes to `onLost`.
 */
export async function* filesOf(
  entries: AsyncIterable<FileOrLink>,
  again: (() => AsyncIterable<FileOrLink>) | undefined,
  isWanted: (name: string) => boolean,
  onLost: (name: string, reason: string) => void,
): AsyncGenerator<Member> {
  const targets = new Map<string, string>();
  for await (const entry of entries) {
    if ('target' in entry) targets.set(posix.normalize(entry.name), posix.normalize(entry.target));
    else if (isWanted(entry.name)) yield entry;
  }
  const linksTo = new Map<string, string[]>();
  for (const name of [...targets.keys()].filter(isWanted)) {
    let end = name;
    for (let step = 0; step < MAX_LINKS_IN_A_ROW; step++) end = targets.get(end) ?? end;
    if (!linksTo.get(end)?.push(name)) linksTo.set(end, [name]);
  }
  for await (const entry of linksTo.size > 0 && again ? again() : []) {
    const names = linksTo.get(posix.normalize(entry.name));
    if (!names || 'target' in entry) continue;
    linksTo.delete(posix.normalize(entry.name));
    yield* spooled(entry.bytes, function* (copy) {
      for (const name of names) yield { name, bytes: openFile(copy) };
    });
  }
  const reason = again
    ? 'a link to no file in the archive'
    : 'a link in a tar that can be read only once';
  for (const name of [...linksTo.values()].flat()) onLost(name, reason);
}
