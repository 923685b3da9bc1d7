/** Runs other programs, always without a shell. */
import { spawn, spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, InputError } from '../../support/errors.js';
import { endProgramsOf, markOf, waitFor, withStreams, type Call } from './processes.js';

const LAST_WORDS = 300;
/** The time for which a program's descendants may go on printing after it. */
const GRACE_MS = 1000;

export const STREAMS = ['stdout', 'stderr'] as const;

export type Printed = Record<(typeof STREAMS)[number], Buffer>;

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

/** The last line of a text, as a terminal would leave it, and no more than a table can hold. */
export function lastWordsOf(text: string): string {
  const line = /[^\r\n]*$/.exec(text.trimEnd().slice(-LAST_WORDS - 1))?.[0] ?? '';
  return line.length > LAST_WORDS ? `…${line.slice(1)}` : line.trim();
}

function requireSuccess(
  { words: [program], mayCrash }: Call,
  { error, status, signal }: SpawnSyncReturns<Buffer>,
  stderr: Buffer,
): void {
  if (error) throw new InputError(`cannot run ${program}: ${causeOf(error)}`);
  if (status === 0 || (signal && mayCrash)) return;
  const lastWords = lastWordsOf(stderr.toString());
  throw new InputError(
    `${program} ended with ${signal ?? `status ${status}`}${lastWords ? `: ${lastWords}` : ''}`,
  );
}

/** Runs a tool that we know, and returns its standard output. */
export function execute(
  words: readonly string[],
  { input, mayCrash }: { input?: Uint8Array; mayCrash?: boolean } = {},
): Buffer {
  const ending = spawnSync(words[0], words.slice(1), { input, maxBuffer: Infinity });
  requireSuccess({ words, mayCrash }, ending, ending.stderr);
  return ending.stdout;
}

/**
 * A named pipe that leads to a file. On Linux, a program can open /dev/stdout only if that is a real
 * pipe: Node's are sockets, and a file would be emptied each time.
 */
function pipeTo(file: string): { path: string; reader?: number } {
  if (process.platform !== 'linux') return { path: file };
  const path = file + markOf(process.pid);
  if (!existsSync(path)) execute(['mkfifo', path]);
  const { pid } = withStreams([undefined, file, undefined], (stdio) =>
    spawn('cat', [path], { stdio }),
  );
  return { path, reader: pid };
}

/** Runs a user's program as a shell would, with the time from its start to its end. `folder` gets what it prints. */
export function perform(call: Call, folder: string): Printed & { ms: number } {
  const files = STREAMS.map((name) => join(folder, name));
  const pipes = files.map(pipeTo);
  const paths = [
    call.from,
    ...pipes.map(({ path }) => path),
    join(folder, markOf(process.pid)),
    call.to,
  ];
  const [ending, ms] = withStreams(paths, ([from, stdout, stderr, mark, to]) => {
    const stdio = [from, call.to ? to : stdout, stderr, mark];
    const started = performance.now();
    return [
      spawnSync(call.words[0], call.words.slice(1), { stdio }),
      performance.now() - started,
    ] as const;
  });
  waitFor(
    pipes.flatMap(({ reader }) => reader ?? []),
    GRACE_MS,
  );
  endProgramsOf(process.pid);
  const [stdout, stderr] = files.map((file) => readFileSync(file));
  requireSuccess(call, ending, stderr);
  return { stdout, stderr, ms };
}
