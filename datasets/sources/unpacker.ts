import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pipeline } from 'node:stream';
import { text } from 'node:stream/consumers';
import { InputError } from '../../support/errors.js';
import { damaged, UnsupportedError, type Bytes, type Warn } from './bytes.js';

const NO_DAMAGE = /dictionary|unsupported (options|frame|type)|memory|window size/i;

/**
 * The npm decoders for bzip2, xz and zstd hold their whole output or stop after the first stream,
 * so the standard programs do the work. They also run beside the parser, on another core.
 */
export async function* throughProgram(
  name: string,
  flags: readonly string[],
  bytes: Bytes,
  warn: Warn,
): Bytes {
  const child = spawn(name, ['-dc', ...flags], { env: { ...process.env, LC_ALL: 'C' } });
  let inputError: Error | undefined;
  try {
    await once(child, 'spawn').catch(() => {
      throw new InputError(`reading this file needs the program ${name}, which is not installed`);
    });
    const [closed, stderr] = [once(child, 'close'), text(child.stderr)];
    pipeline(bytes, child.stdin, (error) => {
      if (error instanceof InputError) inputError = error;
    });
    yield* child.stdout;
    const [status] = (await closed) as [number | null];
    if (inputError) throw inputError;
    const complaint = (await stderr)
      .trim()
      .split('\n')[0]
      .replace(/^.*: |[; ]+$/g, '');
    if (status === 0) return complaint ? warn(`${name} says: ${complaint}`) : undefined;
    throw NO_DAMAGE.test(complaint)
      ? new UnsupportedError(`this form of ${name} is not supported (${complaint})`)
      : damaged(`${name} data`, complaint);
  } finally {
    child.kill();
  }
}
