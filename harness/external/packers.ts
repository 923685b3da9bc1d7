/** Baselines for bytes: general-purpose compressors, and the succinct bound. */
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isRanked, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { bitLength } from '../../support/count.js';
import { InputError } from '../../support/errors.js';
import { execute, versionOf } from './execute.js';

export interface Packer {
  readonly pack: (bytes: Buffer) => Buffer;
  readonly unpack: (bytes: Buffer) => Buffer;
}

/** A program with the flags of gzip. */
export const filterPacker = (name: string, flags: (length: number) => string[]): Packer => ({
  pack: (input) => execute([name, ...flags(input.length), '-c'], { input }),
  unpack: (input) => execute([name, '-dc'], { input }),
});

/** A line for each terminal, an empty line, and the symbols at one width in whole bytes. */
export function packTraversal({ alphabet, symbols }: RankedTree): Buffer {
  const lines = alphabet.terminals.map(
    ({ name, rank, role }) => `${name} ${role?.slice(0, 2) ?? rank}\n`,
  );
  const width = Math.ceil(bitLength(lines.length - 1) / 8) || 1;
  const packed = Buffer.alloc(width * symbols.length);
  symbols.forEach((symbol, i) => packed.writeUIntLE(symbol, width * i, width));
  return Buffer.concat([Buffer.from(`${lines.join('')}\n`), packed]);
}

/** 2n + n·log₂ σ bits for n elements with σ names. The names themselves are not counted. */
export function succinctBound({ alphabet, symbols }: RankedTree): number {
  const elements = isRanked(alphabet.encoding) ? symbols.length : symbols.length / 2;
  const names = new Set(
    alphabet.terminals.filter(({ role }) => role !== 'close').map(({ name }) => name),
  );
  return Math.ceil((elements * (2 + Math.log2(names.size))) / 8);
}

/** PPMd's orders: how many bytes it looks back. Which is best differs from tree to tree. */
const ORDERS = [4, 8, 16, 32];
/** The place where a 7z archive says how long its compressed data are. */
const LENGTH_OFFSET = 12;

/** Debian's `7zip` and Homebrew install it as `7zz`. */
const sevenZip = (): string => ['7z', '7zz', '7za'].find((name) => versionOf(name, [])) ?? '7z';

export const ppmdVersion = (): string | undefined => versionOf(sevenZip(), []);

/** PPMd's least length at any of the orders, without the archive around it. It is unpacked again. */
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
