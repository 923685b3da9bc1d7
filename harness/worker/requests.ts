/** What a worker does for each request. */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { arenaWatch, engine } from '../../support/kernel/kernel.js';
import { once } from '../../support/once.js';
import { COMPRESS, type Drill, type Figures, type Job, type Requests } from '../records/job.js';
import { readTreeFile } from '../records/tree-file.js';
import { compressionOf, loadPlugin } from './compressions.js';
import { MEGABYTE } from './memory.js';
import { OpenCell } from './open-cell.js';
import { callOnce, type Task } from './turn.js';

const PRACTICE_ROUNDS = 10;
/** Work is nodes, or operations. A query's code is run by several cells, and a compressor's by one. */
const PRACTICE = {
  query: { workPerRound: 250, mostCalls: 8 },
  other: { workPerRound: 500, mostCalls: 20 },
};

const trees = new Map<string, RankedTree>();
const cells = new Map<string, OpenCell>();

/** Never let go: with the last object of its kind, V8 would drop the code that it optimised for it. */
const practised: [Task, calls: number][] = [];

const opened = (scratch: string): OpenCell => cells.get(scratch) as OpenCell;

/** Before any task, so that all of them meet the same conditions. */
const settleIn = once(() => {
  engine();
  arenaWatch.kept = new Set();
  // Once a buffer has been detached, as by a kernel that grows, V8 checks each use of a typed array.
  const buffer = new ArrayBuffer(1);
  structuredClone(buffer, { transfer: [buffer] });
});

function open(job: Job): OpenCell {
  settleIn();
  const { treeFile, scratch } = job;
  if (!trees.has(treeFile)) trees.set(treeFile, readTreeFile(treeFile));
  if (!cells.has(scratch)) cells.set(scratch, new OpenCell(job, trees.get(treeFile) as RankedTree));
  return opened(scratch);
}

/** The work is counted in calls, not in time, so that a busy machine ends with the same code. */
async function practise(drills: readonly Drill[]): Promise<void> {
  for (const { job, steps } of drills) {
    const cell = open(job);
    if (!steps.includes(COMPRESS) && job.origin.kind !== 'index') {
      await cell.prepare(COMPRESS, 0);
      callOnce(cell.tasks[0]);
      cell.handOver();
    }
    for (const step of steps) {
      const prepared = await cell.prepare(step, 0);
      cell.tasks.forEach((task, i) => {
        const work = Math.max(cell.tree.symbols.length, prepared[i].operations ?? 1);
        const { workPerRound, mostCalls } = PRACTICE[task.kind === 'query' ? 'query' : 'other'];
        practised.push([task, Math.min(workPerRound / work, mostCalls)]);
      });
    }
  }
  for (let round = 0; round < PRACTICE_ROUNDS; round++) {
    for (const [task, calls] of practised) for (let i = 0; i < calls; i++) task.call();
  }
}

async function sizesOf(job: Job): Promise<Figures> {
  if (job.isStreamed) return (await import('./one-pass.js')).inOnePass(job);
  const compression = await compressionOf(readTreeFile(job.treeFile), job);
  if (compression.task) callOnce(compression.task);
  return compression.figures();
}

export const requests: Requests = {
  describe: async (path) =>
    (await loadPlugin(path)).map(({ name, family, options }) => ({ name, family, options })),

  size: async (job) => ({
    figures: await sizesOf(job),
    residentMb: process.resourceUsage().maxRSS / 1024,
  }),

  practise,
  prepare: async (job, step, warmUpMs) => ({
    tasks: await open(job).prepare(step, warmUpMs),
    engine: engine(),
  }),
  turns: (tasks) => tasks.map(([scratch, task]) => opened(scratch).turn(task)),

  finishCompression: (scratch, handsOver) => {
    if (handsOver) opened(scratch).handOver();
    return opened(scratch).peakMb();
  },

  clear: () => {
    cells.clear();
    trees.clear();
    return process.memoryUsage.rss() / MEGABYTE;
  },
};
