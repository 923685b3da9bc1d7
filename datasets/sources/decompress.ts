import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pipeline } from 'node:stream';
import { text } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { causeOf, errorCode, InputError } from '../../support/errors.js';
import { peek, type Bytes } from './bytes.js';

export const CHUNK_LENGTH = 1 << 18;
const HEAD_LENGTH = 1024;
const MAX_LAYERS = 4;

const damaged = (format: string, cause: string): InputError =>
  new InputError(`the ${format} data is cut short or damaged (${cause})`);

async function* gunzip(bytes: Bytes): Bytes {
  try {
    yield* pipeline(bytes, createGunzip({ chunkSize: CHUNK_LENGTH }), () => undefined);
  } catch (error) {
    throw errorCode(error)?.startsWith('Z_') ? damaged('gzip', causeOf(error)) : error;
  }
}

/**
 * The npm decoders for these formats hold their whole output or stop after the first stream, so the
 * standard programs do the work. They also run beside the parser, on another core.
 */
function program(name: string): (bytes: Bytes) => Bytes {
  return async function* (bytes) {
    const child = spawn(name, ['-dc']);
    let inputError: Error | undefined;
    try {
      await once(child, 'spawn').catch(() => {
        throw new InputError(`reading this file needs the program ${name}, which is not installed`);
      });
      const [closed, complaint] = [once(child, 'close'), text(child.stderr)];
      pipeline(bytes, child.stdin, (error) => {
        if (error instanceof InputError) inputError = error;
      });
      yield* child.stdout;
      const [status] = (await closed) as [number | null];
      if (inputError) throw inputError;
      if (status !== 0) {
        throw damaged(
          name,
          (await complaint)
            .trim()
            .split('\n')[0]
            .replace(/^.*: |;$/g, ''),
        );
      }
    } finally {
      child.kill();
    }
  };
}

const FORMATS: readonly [signature: RegExp, decompress: (bytes: Bytes) => Bytes][] = [
  [/^1f8b/, gunzip],
  [/^425a683[1-9]/, program('bzip2')],
  [/^fd377a585a00/, program('xz')],
  [/^28b52ffd/, program('zstd')],
];

/** Takes off all compression, which is told from the first bytes and not from the name. */
export async function decompressed(source: Bytes): Promise<[head: Buffer, bytes: Bytes]> {
  for (let layers = 0; ; layers++) {
    const [head, bytes] = await peek(source, HEAD_LENGTH);
    const format = FORMATS.find(([signature]) => signature.test(head.toString('hex', 0, 6)));
    if (!format) return [head, bytes];
    if (layers === MAX_LAYERS) {
      throw new InputError(`it is compressed more than ${layers} times over`);
    }
    source = format[1](bytes);
  }
}
