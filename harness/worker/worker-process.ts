/** The run's side of a cell's process. */
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { causeOf } from '../../support/errors.js';
import { programPath } from '../../support/package.js';
import {
  MESSAGE_FD,
  type Failure,
  type Message,
  type Requests,
  type Origin,
} from '../records/job.js';
import { killGroup } from './kill.js';

export interface Limits {
  /** In seconds. */
  readonly timeout: number;
  /** In megabytes. */
  readonly memory: number;
}

export type Answer<Name extends keyof Requests> =
  { readonly value: Awaited<ReturnType<Requests[Name]>> } | Failure;

/** A longer delay overflows setTimeout. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;
const KEPT_OUTPUT = 8192;
/**
 * glibc otherwise returns memory to the system between some calls and not others, which triples
 * times at random.
 */
const KEEP_FREED_MEMORY = {
  MALLOC_TRIM_THRESHOLD_: `${2 ** 28}`,
  MALLOC_MMAP_THRESHOLD_: `${2 ** 25}`,
};

function explainCrash(ending: string, output: string): Failure {
  if (/out of memory|allocation failed|invalid (size|array length)/i.test(output)) {
    return { status: 'out-of-memory', error: 'the JavaScript heap is full' };
  }
  const lines = output.trim().split('\n');
  const lastWords = lines.find((line) => /^\w*Error\b/.test(line)) ?? lines.at(-1);
  return {
    status: 'error',
    error: `the process ended with ${ending}${lastWords ? `: ${lastWords}` : ''}`,
  };
}

function environmentFor(kind: Origin['kind']): NodeJS.ProcessEnv {
  // Node reads these certificates at its start, which doubles that. Our own code has no use for them.
  const isOurs = kind !== 'plugin' && kind !== 'program';
  return {
    ...KEEP_FREED_MEMORY,
    ...process.env,
    ...(isOurs && { NODE_EXTRA_CA_CERTS: undefined }),
  };
}

/** However the process ends, the answer says how. After a failure it is gone, and answers so again. */
export class WorkerProcess {
  /** How long it has worked. Waiting for a request does not count against the limit. */
  busyMs = 0;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly ended: Promise<Failure>;
  private failure?: Failure;
  private onValue?: (answer: { value: unknown }) => void;

  constructor(
    private readonly limits: Limits,
    kind: Origin['kind'],
  ) {
    const flags = ['--expose-gc', `--max-old-space-size=${limits.memory}`];
    // Detached, it leads a process group, which takes in the programs that it starts.
    const child = (this.child = spawn(
      process.execPath,
      [...flags, programPath('worker'), `${limits.memory}`],
      {
        stdio: ['pipe', 'pipe', 'pipe', 'pipe', 'pipe'],
        env: environmentFor(kind),
        detached: true,
        windowsHide: true,
      },
    ));
    let output = '';
    createInterface(child.stdio[MESSAGE_FD] as Readable).on('line', (line) => this.receive(line));
    child.stdout.resume();
    child.stderr.on(
      'data',
      (chunk: Buffer) => (output = (output + chunk.toString()).slice(-KEPT_OUTPUT)),
    );
    child.stdin.on('error', () => undefined);
    child.on('exit', () => this.kill());
    this.ended = new Promise((resolve) => {
      child.on('error', (error) => resolve({ status: 'error', error: causeOf(error) }));
      child.on('close', (status, signal) =>
        resolve(this.failure ?? explainCrash(signal ?? `status ${status}`, output)),
      );
    });
  }

  async ask<Name extends keyof Requests>(
    name: Name,
    ...args: Parameters<Requests[Name]>
  ): Promise<Answer<Name>> {
    const { timeout } = this.limits;
    const started = performance.now();
    const timer = setTimeout(
      () => this.fail({ status: 'timeout', error: `over ${timeout} s` }),
      Math.min(Math.max(0, 1000 * timeout - this.busyMs), LONGEST_DELAY_MS),
    );
    const answered = new Promise((resolve) => (this.onValue = resolve));
    this.child.stdin.write(`${JSON.stringify([name, ...args])}\n`);
    const answer = await Promise.race([answered, this.ended]);
    clearTimeout(timer);
    this.busyMs += performance.now() - started;
    return answer as Answer<Name>;
  }

  async close(): Promise<void> {
    if (this.child.exitCode === null && this.child.signalCode === null) this.kill();
    await this.ended;
  }

  private receive(line: string): void {
    try {
      const message = JSON.parse(line) as Message;
      if ('status' in message) this.fail(message);
      else if (!this.failure) this.onValue?.(message);
    } catch {
      // The process was killed in the middle of this line.
    }
  }

  private fail(failure: Failure): void {
    this.failure ??= failure;
    this.kill();
  }

  private kill(): void {
    if (this.child.pid) killGroup(this.child.pid);
  }
}
