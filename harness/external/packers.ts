/** Baselines for bytes: general-purpose compressors, and the succinct bound. */
import { spawnSync } from 'node:child_process';
import { brotliCompressSync, brotliDecompressSync, gunzipSync, gzipSync } from 'node:zlib';
import { isRanked, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { bitLength } from '../../support/count.js';
import { execute } from './execute.js';

interface Packer {
  readonly program?: string;
  pack(bytes: Buffer): Buffer;
  unpack(bytes: Buffer): Buffer;
}

const program = (name: string, flags: (length: number) => string[]): Packer => ({
  program: name,
  pack: (input) => execute([name, ...flags(input.length), '-c'], { input }),
  unpack: (input) => execute([name, '-dc'], { input }),
});

export const PACKERS: Record<string, Packer> = {
  gzip: { pack: (bytes) => gzipSync(bytes, { level: 9 }), unpack: gunzipSync },
  brotli: { pack: brotliCompressSync, unpack: brotliDecompressSync },
  bzip2: program('bzip2', () => ['-9']),
  xz: program('xz', () => ['-9']),
  // On a pipe of unknown length, zstd spends 0.2 s on tables that a short input does not need.
  zstd: program('zstd', (length) => ['-19', `--size-hint=${Math.min(length, 2 ** 30)}`]),
};

/** The coder of our files, on the traversal as one rule. */
export const CODER = 'coder';
export const PPMD = 'ppmd';
export const BOUND = 'succinct-bound';

export const PACKER_NAMES = [...Object.keys(PACKERS), PPMD, CODER, BOUND];
/** These only give a length to compare with. */
export const UNTIMED = [PPMD, CODER, BOUND];

export function isInstalled(name: string): boolean {
  const needed = name === PPMD ? '7z' : PACKERS[name]?.program;
  return !needed || !spawnSync(needed, ['--version'], { stdio: 'ignore' }).error;
}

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
