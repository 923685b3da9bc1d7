/** What a cell's process does for each request. */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { arenaWatch } from '../../support/kernel/kernel.js';
import { COMPRESS, type Job, type Requests, type Warmed } from '../records/job.js';
import { readTreeFile } from '../records/tree-file.js';
import { compressionOf, loadPlugin, type Compression } from './compressions.js';
import { MEGABYTE, peakBytes } from './memory.js';
import { baselineRepresentation, grammarRepresentation } from './representations.js';
import { callOnce, takeTurn, warmUp, type Task } from './turn.js';
import { workloadOf, type Workload } from './workload.js';

// With shorter rounds, some queries on TSLPs are timed before V8 has optimised them.
const COMPRESSION_ROUND_MS = 20;
const QUERY_ROUND_MS = 5;

interface Timed {
  readonly tree: RankedTree;
  readonly compression: Compression;
  workload?: Workload;
  tasks: Task[];
}

let timed: Timed | undefined;

async function open(job: Job): Promise<Timed> {
  const tree = readTreeFile(job.treeFile);
  return { tree, compression: await compressionOf(tree, job), tasks: [] };
}

function warmQuery(cell: Timed, { label, seed }: Job, query: string): Warmed[] {
  if (!cell.workload) {
    const grammar = cell.compression.grammar?.();
    const representation = grammar
      ? grammarRepresentation(grammar)
      : baselineRepresentation(label, cell.tree);
    cell.workload = workloadOf(representation, cell.tree, seed);
  }
  const { queries, indexBytes } = cell.workload;
  cell.tasks = queries[query].map(({ call }) => ({ kind: 'script', call }));
  return queries[query].map(({ method, operations }, i) => {
    const answer = (warmUp(cell.tasks[i], QUERY_ROUND_MS) as number) >>> 0;
    return { method, operations, answer, index_bytes: indexBytes(query) };
  });
}

export const requests: Requests = {
  describe: async (path) =>
    (await loadPlugin(path)).map(({ name, family, options }) => ({ name, family, options })),

  size: async (job) => {
    const { compression } = await open(job);
    if (compression.task) callOnce(compression.task);
    return { figures: compression.figures(), residentMb: process.resourceUsage().maxRSS / 1024 };
  },

  warm: async (job, stage) => {
    arenaWatch.kept ??= new Set();
    timed ??= await open(job);
    if (stage !== COMPRESS) return warmQuery(timed, job, stage);
    timed.tasks = timed.compression.task ? [timed.compression.task] : [];
    for (const task of timed.tasks) warmUp(task, COMPRESSION_ROUND_MS);
    return timed.tasks.map(() => ({}));
  },

  turn: (task, ms) => takeTurn((timed as Timed).tasks[task], ms),

  peakMb: () => {
    const task = timed?.compression.task;
    return task?.kind === 'script' ? peakBytes(task.call) / MEGABYTE : undefined;
  },
};
