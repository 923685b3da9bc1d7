import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { MESSAGE_FD, type Job, type Message } from '../records/job.js';
import { killGroup } from './kill.js';
import type { CellRecord } from '../records/records.js';

export interface Limits {
  /** In seconds. */
  readonly timeout: number;
  /** In megabytes. */
  readonly memory: number;
}

export interface Outcome {
  readonly status: CellRecord['status'];
  readonly error?: string;
  /** All that the process sent before it ended. */
  readonly messages: readonly Message[];
}

const CELL_MAIN = fileURLToPath(new URL('./main.js', import.meta.url));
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

function explainCrash(ending: string, output: string): Omit<Outcome, 'messages'> {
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

/** Runs a job in a process of its own. However that ends, the outcome says how. */
export async function isolate(job: Job, { timeout, memory }: Limits): Promise<Outcome> {
  const flags = ['--expose-gc', `--max-old-space-size=${memory}`];
  // Detached, it leads a process group, which takes in the programs that it starts.
  const child = spawn(process.execPath, [...flags, CELL_MAIN, `${memory}`], {
    stdio: ['pipe', 'pipe', 'pipe', 'pipe', 'pipe'],
    env: { ...KEEP_FREED_MEMORY, ...process.env },
    detached: true,
    windowsHide: true,
  });
  const kill = (): void => void (child.pid && killGroup(child.pid));
  const messages: Message[] = [];
  let ending: Omit<Outcome, 'messages'> | undefined;
  let output = '';
  createInterface(child.stdio[MESSAGE_FD] as Readable).on('line', (line) => {
    try {
      const message = JSON.parse(line) as Message;
      if ('end' in message) ending ??= { status: message.end, error: message.error };
      else messages.push(message);
    } catch {
      // The process was killed in the middle of this line.
    }
  });
  child.stdout.resume();
  child.stderr.on(
    'data',
    (chunk: Buffer) => (output = (output + chunk.toString()).slice(-KEPT_OUTPUT)),
  );
  child.stdin.on('error', () => undefined).end(JSON.stringify(job));
  const timer = setTimeout(
    () => {
      ending ??= { status: 'timeout', error: `over ${timeout} s` };
      kill();
    },
    Math.min(1000 * timeout, LONGEST_DELAY_MS),
  );
  child.on('exit', kill);
  try {
    const [status, signal] = (await once(child, 'close')) as [number | null, string | null];
    return { ...(ending ?? explainCrash(signal ?? `status ${status}`, output)), messages };
  } finally {
    clearTimeout(timer);
  }
}
