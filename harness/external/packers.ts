/** Baselines for bytes: general-purpose compressors, and the succinct bound. */
import { isRanked, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { bitLength } from '../../support/count.js';
import { execute } from './execute.js';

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
