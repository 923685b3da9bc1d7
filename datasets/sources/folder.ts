import { readdir, realpath, stat } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { exists, nameFrom, onDisk } from '../../support/paths.js';
import { discard, openFile, STANDARD_INPUT } from './bytes.js';
import { decompressed } from './decompress.js';
import { Notes } from './notes.js';
import { Selection } from './selection.js';

/** Code-unit order, which is the same on every machine. */
export const byName = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

export async function isFolder(path: string): Promise<boolean> {
  return path !== STANDARD_INPUT && (await stat(onDisk(path))).isDirectory();
}

async function headOf(path: string): Promise<Buffer | Error> {
  try {
    const [head, bytes] = await decompressed(openFile(path));
    await discard(bytes);
    return head;
  } catch (error) {
    return error as Error;
  }
}

/** The documents and archives at or below a folder, sorted, as paths from it. */
export async function documentsIn(
  folder: string,
  selection = new Selection({}, new Notes()),
): Promise<string[]> {
  const found: string[] = [];
  const visited = new Set<string>();
  const visit = async (within: string): Promise<void> => {
    const real = nameFrom(await realpath(onDisk(join(folder, within)), 'buffer'));
    // A result folder holds plots, which are XML too.
    if (within && exists(join(real, 'cells.jsonl'))) return;
    if (visited.has(real)) {
      return selection.passOver(within, 'a folder that is read by another path');
    }
    visited.add(real);
    for (const entry of (await readdir(onDisk(real), 'buffer')).map(nameFrom).sort(byName)) {
      const [name, path] = [posix.join(within, entry), join(real, entry)];
      const info = await stat(onDisk(path)).catch(() => undefined);
      if (info?.isDirectory()) {
        if (!entry.startsWith('.')) await visit(name);
      } else if (selection.mayTake(name)) {
        if (info && !info.isFile()) selection.passOver(name, 'a pipe or a device');
        else if (selection.takes(name, await headOf(path), name)) found.push(name);
      }
    }
  };
  await visit('');
  const isToRepeat = found.length === 0 && selection.turnToOtherFormat();
  return isToRepeat ? documentsIn(folder, selection) : found.sort(byName);
}
