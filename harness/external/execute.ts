/** Runs other programs, always without a shell. */
import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { causeOf, InputError } from '../../support/errors.js';

export interface Call {
  readonly words: readonly string[];
  /** Standard input is these bytes, or else the file `from`. Standard output may go `to` a file. */
  readonly input?: Uint8Array;
  readonly from?: string;
  readonly to?: string;
  /** For a program that may crash after its output is complete. */
  readonly mayCrash?: boolean;
}

export interface Printed {
  readonly stdout: Buffer;
  readonly stderr: Buffer;
}

const versions = new Map<string, string | undefined>();

/** Undefined if it is not installed. */
export function versionOf(program: string, flags = ['--version']): string | undefined {
  if (!versions.has(program)) {
    const { error, stdout, stderr } = spawnSync(program, flags, { encoding: 'latin1' });
    versions.set(
      program,
      error ? undefined : (/\d+(\.\d+)+/.exec(stdout + stderr)?.[0] ?? 'unknown'),
    );
  }
  return versions.get(program);
}

export const isInstalled = (program: string): boolean => versionOf(program) !== undefined;

/** Lends the descriptors of a call's files, as its standard input and output. */
export function withStreams<T>({ from, to }: Call, use: (streams: (number | undefined)[]) => T): T {
  const streams = [from ? openSync(from, 'r') : undefined, to ? openSync(to, 'w') : undefined];
  try {
    return use(streams);
  } finally {
    for (const stream of streams) if (stream !== undefined) closeSync(stream);
  }
}

export function perform(call: Call): Printed {
  const [program, ...args] = call.words;
  const { error, status, signal, stdout, stderr } = withStreams(call, (stdio) =>
    spawnSync(program, args, { input: call.input, stdio, maxBuffer: Infinity }),
  );
  if (error) throw new InputError(`cannot run ${program}: ${causeOf(error)}`);
  if (status === 0 || (signal && call.mayCrash)) return { stdout: stdout ?? Buffer.of(), stderr };
  const lastWords = stderr.toString().trim().split('\n').at(-1);
  throw new InputError(
    `${program} ended with ${signal ?? `status ${status}`}${lastWords ? `: ${lastWords}` : ''}`,
  );
}

/** Returns the program's standard output. */
export const execute = (words: readonly string[], options?: Omit<Call, 'words'>): Buffer =>
  perform({ words, ...options }).stdout;
