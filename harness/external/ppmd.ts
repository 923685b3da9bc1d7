/** PPMd, by the program 7z. It cannot write its archives to a pipe. */
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { bitLength } from '../../support/count.js';
import { InputError } from '../../support/errors.js';
import { execute, versionOf } from './execute.js';

/** How many bytes it looks back. Which is best differs from tree to tree. */
const ORDERS = [4, 8, 16, 32];
/** Here an archive says how long its compressed data are. */
const LENGTH_OFFSET = 12;

/** Debian's `7zip` and Homebrew install it as `7zz`. */
const sevenZip = (): string => ['7z', '7zz', '7za'].find((name) => versionOf(name, [])) ?? '7z';

export const ppmdVersion = (): string | undefined => versionOf(sevenZip(), []);

/** The least length at any of the orders, without the archive around it. It is unpacked again. */
export function ppmdLength(input: Buffer, folder: string): number {
  mkdirSync(folder, { recursive: true });
  const memoryBits = Math.min(Math.max(bitLength(input.length) + 8, 20), 28);
  const archives = ORDERS.map((order) => {
    const path = join(folder, `${order}.7z`);
    rmSync(path, { force: true });
    const method = `-m0=PPMd:o=${order}:mem=${memoryBits}`;
    execute([sevenZip(), 'a', '-si', '-mhc=off', method, path], { input });
    return { path, length: Number(readFileSync(path).readBigUInt64LE(LENGTH_OFFSET)) };
  });
  const [{ path, length }] = archives.sort((a, b) => a.length - b.length);
  if (execute([sevenZip(), 'x', '-so', path]).equals(input)) return length;
  throw new InputError('the file does not unpack to its input');
}
