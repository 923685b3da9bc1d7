/** What a worker does for each request. */
import { setImmediate } from 'node:timers/promises';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { lowerBounds } from '../../grammars/bounds/lower-bounds.js';
import { arenaWatch, engine } from '../../support/kernel/kernel.js';
import { once } from '../../support/once.js';
import { contendersAt } from '../contenders/foreign.js';
import { COMPRESS, type Figures, type Job } from '../records/job.js';
import { readTreeFile } from '../records/tree-file.js';
import { MEGABYTE } from './memory.js';
import { OpenCell } from './open-cell.js';
import type { Drill, Requests } from './protocol.js';
import { takeTurn, warmUp, type Task } from './turn.js';

const PRACTICE_ROUNDS = 7;
/** Work is nodes, or operations. A query's code is run by several cells, and a compressor's by one. */
const PRACTICE = {
  query: { workPerRound: 180, mostCalls: 5 },
  other: { workPerRound: 720, mostCalls: 28 },
};

const IDLERS = [(): void => undefined, (): void => undefined];

const trees = new Map<string, RankedTree>();
const cells = new Map<string, OpenCell>();

/** Never let go: with the last object of its kind, V8 would drop the code that it optimised for it. */
const practised: [Task, calls: number][] = [];

const opened = (key: string): OpenCell => cells.get(key) as OpenCell;

/** Before any task, so that all of them meet the same conditions. */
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
async function practise(drills: readonly Drill[]): Promise<void> {
  for (const { job, steps } of drills) {
    const cell = await open(job);
    if (!steps.includes(COMPRESS) && !cell.contender.Index) {
      cell.prepare(COMPRESS);
      cell.handOver();
    }
    for (const task of steps.flatMap((step) => cell.prepare(step))) {
      const work = Math.max(cell.tree.symbols.length, task.operations ?? 1);
      const { workPerRound, mostCalls } = PRACTICE[task.kind === 'query' ? 'query' : 'other'];
      practised.push([task, Math.min(workPerRound / work, mostCalls)]);
    }
  }
  // The code around the clock needs practice too. Given only one task, V8 would inline it.
  const idlers = IDLERS.map((call): Task => ({ kind: 'query', call }));
  for (let round = 0; round < PRACTICE_ROUNDS; round++) {
    for (const [task, calls] of practised) for (let i = 0; i < calls; i++) task.call();
    idlers.forEach(takeTurn);
  }
}

async function sizesOf(job: Job): Promise<Figures> {
  if (job.isStreamed) return (await import('./one-pass.js')).inOnePass(job);
  return (await OpenCell.open(job, readTreeFile(job.treeFile))).size();
}

export const requests: Requests = {
  describe: (plugin) => contendersAt({ plugin }),

  size: async (job) => ({
    figures: await sizesOf(job),
    residentMb: process.resourceUsage().maxRSS / 1024,
  }),
  bounds: (treeFile) => lowerBounds(readTreeFile(treeFile)),

  practise,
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

  clear: async () => {
    // Only a turn of the event loop releases the programs that have ended.
    await setImmediate();
    cells.clear();
    trees.clear();
    return process.memoryUsage.rss() / MEGABYTE;
  },
};
