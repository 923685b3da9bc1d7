/** A worker's main thread. Between requests it is blocked, so that it disturbs no other's turn. */
import { readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { lowerBounds } from '../../grammars/bounds/lower-bounds.js';
import { causeOf } from '../../support/errors.js';
import { arenaWatch, engine } from '../../support/kernel/kernel.js';
import { once } from '../../support/once.js';
import { programPath } from '../../support/package.js';
import { type Job } from '../contenders/contender.js';
import { contendersAt } from '../contenders/contenders.js';
import { COMPRESS } from '../records/records.js';
import { readTreeFile } from '../records/tree-file.js';
import { MEGABYTE } from './memory.js';
import { OpenCell } from './open-cell.js';
import {
  REQUEST_FD,
  send,
  type WarmupJob,
  type Message,
  type Requests,
  type Sized,
} from './protocol.js';
import { takeTurn, warmUp, type Task } from './turn.js';

const WARMUP_ROUNDS = 7;
/** The warm-up's work, in nodes or operations. A query's code is run by several cells, and a compressor's by one. */
const WARMUP = {
  query: { workPerRound: 180, mostCalls: 5 },
  other: { workPerRound: 720, mostCalls: 28 },
};

const IDLERS = [(): void => undefined, (): void => undefined];

const trees = new Map<string, RankedTree>();
const cells = new Map<string, OpenCell>();

/** The warm-up's tasks. They are kept: with the last object of its kind, V8 would drop the code that it optimised for it. */
const warmed: [Task, calls: number][] = [];

const opened = (key: string): OpenCell => cells.get(key) as OpenCell;

/** Settles the conditions before any task, so that all meet the same ones. */
const settleIn = once(() => {
  engine();
  arenaWatch.kept = new Set();
  // Once a buffer has been detached, as by a kernel that grows, V8 checks each use of a typed array.
  const buffer = new ArrayBuffer(1);
  structuredClone(buffer, { transfer: [buffer] });
});

async function open(job: Job): Promise<OpenCell> {
  settleIn();
  const { treeFile, key } = job;
  const tree = trees.get(treeFile) ?? readTreeFile(treeFile);
  trees.set(treeFile, tree);
  if (!cells.has(key)) cells.set(key, await OpenCell.open(job, tree));
  return opened(key);
}

/** The work is counted in calls, not in time, so that a busy machine ends with the same code. */
async function warmUpOn(jobs: readonly WarmupJob[]): Promise<void> {
  for (const { job, steps } of jobs) {
    const cell = await open(job);
    if (!steps.includes(COMPRESS) && !cell.contender.Index) {
      cell.prepare(COMPRESS);
      cell.handOver();
    }
    for (const task of steps.flatMap((step) => cell.prepare(step))) {
      const work = Math.max(cell.tree.symbols.length, task.operations ?? 1);
      const { workPerRound, mostCalls } = WARMUP[task.kind === 'query' ? 'query' : 'other'];
      warmed.push([task, Math.min(workPerRound / work, mostCalls)]);
    }
  }
  // The code around the clock needs a warm-up too. Given only one task, V8 would inline it.
  const idlers = IDLERS.map((call): Task => ({ kind: 'query', call }));
  for (let round = 0; round < WARMUP_ROUNDS; round++) {
    for (const [task, calls] of warmed) for (let i = 0; i < calls; i++) task.call();
    idlers.forEach(takeTurn);
  }
}

async function sizesOf(job: Job): Promise<Sized> {
  if (job.isStreamed) return { figures: (await import('./one-pass.js')).inOnePass(job) };
  return (await OpenCell.open(job, readTreeFile(job.treeFile))).size();
}

const requests: Requests = {
  describe: (plugin) => contendersAt({ plugin }),

  size: async (job) => ({
    ...(await sizesOf(job)),
    residentMb: process.resourceUsage().maxRSS / 1024,
  }),
  compress: async (job) => (await OpenCell.open(job, readTreeFile(job.treeFile))).compressOnce(),
  bounds: (treeFile) => lowerBounds(readTreeFile(treeFile)),

  warmUp: warmUpOn,
  prepare: async (job, step, warmUpMs) => {
    const tasks = (await open(job)).prepare(step);
    for (const task of tasks) warmUp(task, warmUpMs);
    return { tasks: tasks.length, engine: engine() };
  },
  turns: (tasks) => tasks.map(([key, task]) => opened(key).tasks[task].turn()),
  finish: (key, handsOver) => {
    // A program's last result does not outlast the calls that find its memory.
    if (handsOver) opened(key).handOver();
    return opened(key).tasks.map((task) => task.findings());
  },

  clear: () => {
    cells.clear();
    trees.clear();
    return process.memoryUsage.rss() / MEGABYTE;
  },
};

const buffer = Buffer.alloc(1 << 16);

/** The next request. Empty when the run is done with this process. */
function readLine(): string {
  const chunks: Buffer[] = [];
  for (let length; (length = readSync(REQUEST_FD, buffer)) > 0;) {
    chunks.push(Buffer.from(buffer.subarray(0, length)));
    if (buffer[length - 1] === 0x0a) break;
  }
  return Buffer.concat(chunks).toString();
}

async function answer(line: string): Promise<Message> {
  const [name, ...args] = JSON.parse(line) as [keyof Requests, ...unknown[]];
  try {
    return { value: await (requests[name] as (...given: unknown[]) => unknown)(...args) };
  } catch (error) {
    const isOutOfMemory = /allocation failed/i.test(causeOf(error));
    return { status: isOutOfMemory ? 'out-of-memory' : 'error', error: causeOf(error) };
  }
}

async function serve(isBusy: Int32Array): Promise<void> {
  for (let line; (line = readLine());) {
    Atomics.store(isBusy, 0, 1);
    Atomics.notify(isBusy, 0);
    send(await answer(line));
    // Only a turn of the event loop releases the programs that have ended.
    if (/^\["(size|compress|clear)"/.test(line)) await setImmediate();
    Atomics.store(isBusy, 0, 0);
  }
}

const [memoryMb, ...ownSettings] = process.argv.slice(2);
// These have had their effect, and a program is to get the user's environment alone.
for (const name of ownSettings) Reflect.deleteProperty(process.env, name);

const isBusy = new Int32Array(new SharedArrayBuffer(4));
new Worker(programPath('watchdog'), {
  workerData: { memoryMb: Number(memoryMb), isBusy },
  execArgv: [],
});
void serve(isBusy).finally(() => process.exit());
