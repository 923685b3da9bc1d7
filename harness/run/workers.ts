/**
 * The workers that time a run. Each lives from tree to tree, so that V8 optimises its code once.
 * Each has one duty, so that no call is slowed by the kinds of object that another duty brings.
 */
import { groupBy } from '../../support/group-by.js';
import type { Cell } from '../plan/plan.js';
import { COMPRESS, isForeign, NODE_QUERIES, QUERIES } from '../records/job.js';
import { INDEX_BASELINES } from '../records/records.js';
import { Allowance, WorkerProcess } from '../worker/worker-process.js';
import { practiceFor, type Assignment } from './practice.js';

const V8_FLAGS = [
  // Otherwise the young generation grows with the trees that came before.
  '--min-semi-space-size=16',
  '--max-semi-space-size=16',
  // Otherwise a full collection throws optimised code away.
  '--retain-maps-for-n-gc=1000000',
  '--no-flush-bytecode',
];

/** For what a worker does on no cell's behalf. */
const CHORE_SECONDS = 300;
/** A worker that a large tree has left with more makes way for a new one. */
const LEAN_MB = 400;

export const stepsOf = ({ job, queries }: Cell): string[] => [
  ...(job.origin.kind === 'index' ? [] : [COMPRESS]),
  ...(queries ? QUERIES : []),
];

/** Plain arrays take nanoseconds for each move in these, so a loop that others share would show. */
const TIGHT_LOOPS = ['traversal', ...NODE_QUERIES, 'walk'];

/** Cells with the same duty share a worker. Grammars of any origin are queried in the same one. */
export function dutyOf({ job: { origin, label } }: Cell, step: string): string {
  if (step === COMPRESS) {
    return isForeign(origin) ? `compress with ${label}` : `compress ${origin.kind}`;
  }
  return label === INDEX_BASELINES[0] && TIGHT_LOOPS.includes(step) ? 'query arrays' : 'query';
}

/** What each worker has to do for these cells. */
export function dutiesOf(cells: readonly Cell[]): Map<string, Assignment[]> {
  const all = cells.flatMap((cell) =>
    [...groupBy(stepsOf(cell), (step) => dutyOf(cell, step)).values()].map((steps) => ({
      cell,
      steps,
    })),
  );
  return groupBy(all, ({ cell, steps }) => dutyOf(cell, steps[0]));
}

export interface Worker {
  readonly process: WorkerProcess;
  /** Then its tasks need no warm-up. */
  readonly hasPractised: boolean;
}

export interface WorkerSettings {
  /** For each worker. */
  readonly memoryMb: number;
  /** For all together. */
  readonly budgetMb: number;
  readonly workFolder: string;
}

export class Workers {
  private readonly living = new Map<string | Cell, Worker>();
  /** The duties whose practice has failed, as under a low limit on memory. */
  private readonly unpractised = new Set<string>();

  /** The cells are all that these workers may be given. */
  constructor(
    private readonly cells: readonly Cell[],
    private readonly settings: WorkerSettings,
  ) {}

  /** Lets those that a batch needs practise at the same time. */
  async startFor(batch: readonly Cell[]): Promise<void> {
    const duties = [...dutiesOf(batch).values()];
    await Promise.all(duties.map(([{ cell, steps }]) => this.shared(cell, steps[0])));
  }

  async shared(cell: Cell, step: string): Promise<Worker> {
    const duty = dutyOf(cell, step);
    const known = this.living.get(duty);
    if (known?.process.isAlive) return known;
    const process = this.spawn(step === COMPRESS && isForeign(cell.job.origin));
    const own = this.unpractised.has(duty) ? [] : (dutiesOf(this.cells).get(duty) ?? []);
    const drills = await practiceFor(own, this.settings.workFolder);
    const worker = { process, hasPractised: drills.length > 0 };
    this.living.set(duty, worker);
    if (!worker.hasPractised) return worker;
    const answer = await process.ask(new Allowance(CHORE_SECONDS), 'practise', drills);
    if (!('status' in answer)) return worker;
    await process.close();
    this.unpractised.add(duty);
    return this.shared(cell, step);
  }

  /** A worker for this one cell, until the next `clear`. */
  own(cell: Cell): Worker {
    const worker = this.living.get(cell) ?? {
      process: this.spawn(isForeign(cell.job.origin)),
      hasPractised: false,
    };
    this.living.set(cell, worker);
    return worker;
  }

  /** Between two batches. Those that stay leave the next at least half of the memory. */
  async clear(): Promise<void> {
    const leanMb = Math.min(LEAN_MB, this.settings.budgetMb / 2 / this.living.size);
    for (const [duty, { process }] of this.living) {
      const answer = await process.ask(new Allowance(CHORE_SECONDS), 'clear');
      if (typeof duty === 'string' && 'value' in answer && answer.value <= leanMb) continue;
      await process.close();
      this.living.delete(duty);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.living.values()].map(({ process }) => process.close()));
  }

  private spawn(isForeign: boolean): WorkerProcess {
    return new WorkerProcess({ memoryMb: this.settings.memoryMb, isForeign, v8Flags: V8_FLAGS });
  }
}
