import { InputError } from '../../support/errors.js';
import { discard, HEAD_LENGTH, peek, UnsupportedError, type Bytes, type Warn } from './bytes.js';

type Decompress = (bytes: Bytes, warn: Warn) => Bytes;

const MAX_LAYERS = 4;

const gzip: Decompress = async function* (bytes, warn) {
  yield* (await import('./gzip.js')).gunzip(bytes, warn);
};

const program = (name: string, ...flags: string[]): Decompress =>
  async function* (bytes, warn) {
    yield* (await import('./unpacker.js')).throughProgram(name, flags, bytes, warn);
  };

export const BZIP2 = program('bzip2');
export const XZ = program('xz');
export const ZSTD = program('zstd', '--long=31');

/** By the first bytes, in hexadecimal. A name stands for a packing that we cannot open. */
const PACKINGS: readonly [signature: RegExp, Decompress | string][] = [
  [/^1f8b/, gzip],
  [/^425a683[1-9]/, BZIP2],
  [/^fd377a585a00/, XZ],
  // pzstd begins with a skippable frame.
  [/^(28b52ffd|5.2a4d18)/, ZSTD],
  [/^(04224d18|02214c18)/, 'lz4'],
  [/^5d0000/, 'lzma'],
  [/^4c5a4950/, 'lzip'],
  [/^894c5a4f/, 'lzop'],
  [/^1f9d/, 'compress (.Z)'],
  [/^ff060000734e/, 'snappy'],
  [/^377abcaf271c/, '7z'],
  [/^526172211a07/, 'rar'],
];

const ADVICE: Partial<Record<string, string>> = { '7z': '; "7z x -so FILE | slpbench … -" works' };

/** Takes off all compression, which is told from the first bytes and not from the name. */
export async function decompressed(
  source: Bytes,
  warn: Warn = () => undefined,
): Promise<[head: Buffer, bytes: Bytes]> {
  for (let layers = 0; ; layers++) {
    const [head, bytes] = await peek(source, HEAD_LENGTH);
    const [, packing] =
      PACKINGS.find(([signature]) => signature.test(head.toString('hex', 0, 6))) ?? [];
    if (!packing) return [head, bytes];
    if (typeof packing === 'string' || layers === MAX_LAYERS) {
      await discard(bytes);
      throw typeof packing === 'string'
        ? new UnsupportedError(`the packing ${packing} is not supported${ADVICE[packing] ?? ''}`)
        : new InputError(`it is compressed more than ${layers} times over`);
    }
    source = packing(bytes, warn);
  }
}
