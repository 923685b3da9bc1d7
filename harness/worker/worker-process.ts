/** The run's side of a worker. */
import { spawn, type ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { causeOf } from '../../support/errors.js';
import { programPath } from '../../support/package.js';
import { lastWordsOf } from '../external/execute.js';
import { endWorker } from '../external/processes.js';
import { MESSAGE_FD, REQUEST_FD, type Failure, type Message, type Requests } from './protocol.js';

export type Answer<Value> = { readonly value: Value } | Failure;
export type ValueOf<Name extends keyof Requests> = Awaited<ReturnType<Requests[Name]>>;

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
  const lastWords = lastWordsOf(/^\w*Error\b.*/m.exec(output)?.[0] ?? output);
  return {
    status: 'error',
    error: `the process ended with ${ending}${lastWords ? `: ${lastWords}` : ''}`,
  };
}

export interface WorkerOptions {
  readonly memoryMb: number;
  /** Whether it runs a plug-in or a program. */
  readonly isForeign?: boolean;
  readonly v8Flags?: readonly string[];
}

/** The time that a cell may take. Only its own requests count, in whichever worker. */
export class Allowance {
  usedMs = 0;

  constructor(readonly seconds: number) {}
}

/** However the process ends, the answer says how, and so does every later one. */
export class WorkerProcess {
  /** The end of its standard error. */
  output = '';
  private readonly isForeign: boolean;
  private readonly child: ChildProcess;
  private readonly requests: Writable;
  private readonly ended: Promise<void>;
  /** Why it is ended, or has to be. */
  private cause?: Failure;
  private ending?: Failure;
  private onAnswer?: (answer: Message) => void;

  constructor({ memoryMb, isForeign = false, v8Flags = [] }: WorkerOptions) {
    this.isForeign = isForeign;
    const ownSettings = Object.keys(KEEP_FREED_MEMORY).filter((name) => !(name in process.env));
    const flags = ['--expose-gc', `--max-old-space-size=${memoryMb}`, ...v8Flags];
    // Detached, it leads a process group, which takes in the programs that it starts.
    const child = (this.child = spawn(
      process.execPath,
      [...flags, programPath('worker'), `${memoryMb}`, ...ownSettings],
      {
        stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe', 'pipe'],
        env: {
          ...KEEP_FREED_MEMORY,
          ...process.env,
          // Node reads these certificates at its start, which doubles that. Our code needs none.
          ...(!isForeign && { NODE_EXTRA_CA_CERTS: undefined }),
        },
        detached: true,
        windowsHide: true,
      },
    ));
    createInterface(child.stdio[MESSAGE_FD] as Readable).on('line', (line) => this.receive(line));
    child.stderr?.on(
      'data',
      (chunk: Buffer) => (this.output = (this.output + chunk.toString()).slice(-KEPT_OUTPUT)),
    );
    this.requests = (child.stdio[REQUEST_FD] as Writable).on('error', () => undefined);
    child.on('exit', () => this.kill());
    this.ended = new Promise<Failure>((resolve) => {
      child.on('error', (error) => resolve({ status: 'error', error: causeOf(error) }));
      child.on('close', (status, signal) =>
        resolve(this.cause ?? explainCrash(signal ?? `status ${status}`, this.output)),
      );
    }).then((ending) => {
      this.ending = ending;
      this.onAnswer?.(ending);
    });
  }

  /** Whether the process lives. It outlives an error that a cell throws, but no other failure. */
  get isAlive(): boolean {
    return !this.cause && !this.ending;
  }

  async ask<Name extends keyof Requests>(
    allowance: Allowance,
    name: Name,
    ...args: Parameters<Requests[Name]>
  ): Promise<Answer<ValueOf<Name>>> {
    if (this.ending) return this.ending;
    const { seconds, usedMs } = allowance;
    const started = performance.now();
    const timer = setTimeout(
      () => this.end({ status: 'timeout', error: `over ${seconds} s` }),
      Math.min(Math.max(0, 1000 * seconds - usedMs), LONGEST_DELAY_MS),
    );
    this.requests.write(`${JSON.stringify([name, ...args])}\n`);
    const answer = await new Promise((resolve) => (this.onAnswer = resolve));
    clearTimeout(timer);
    allowance.usedMs += performance.now() - started;
    return answer as Answer<ValueOf<Name>>;
  }

  async close(): Promise<void> {
    if (this.child.exitCode === null && this.child.signalCode === null) this.kill();
    await this.ended;
  }

  private receive(line: string): void {
    try {
      const message = JSON.parse(line) as Message;
      if ('status' in message && message.status !== 'error') this.end(message);
      else if (!this.cause) this.onAnswer?.(message);
    } catch {
      // The process was killed in the middle of this line.
    }
  }

  private end(cause: Failure): void {
    this.cause ??= cause;
    this.kill();
  }

  private kill(): void {
    if (this.child.pid) endWorker(this.child.pid, this.isForeign);
  }
}
