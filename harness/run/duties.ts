/**
 * Which worker times what. Each lives from tree to tree, so that V8 optimises its code once, and has
 * one duty, so that no call is slowed by the kinds of object that another duty brings.
 */
import { groupBy } from '../../support/group-by.js';
import type { Cell } from '../plan/plan.js';
import { COMPRESS } from '../records/job.js';
import type { Duty } from './pool.js';

/** Cells with the same duty share a worker. Grammars of any origin are queried in the same one. */
export function dutyOf({ compressor, home, contender }: Cell, step: string): Duty {
  if (step === COMPRESS && home) return { name: `compress with ${compressor}`, isForeign: true };
  if (step === COMPRESS) return { name: contender.runsAs === 'script' ? 'compress' : 'pack' };
  return { name: 'query' };
}

/** The steps of a cell that one worker takes. */
export interface Assignment {
  readonly cell: Cell;
  readonly steps: readonly string[];
}

/** What each worker has to do for these cells. */
export function dutiesOf(cells: readonly Cell[]): Map<string, Assignment[]> {
  const all = cells.flatMap((cell) =>
    [...groupBy(cell.steps, (step) => dutyOf(cell, step).name).values()].map((steps) => ({
      cell,
      steps,
    })),
  );
  return groupBy(all, ({ cell, steps }) => dutyOf(cell, steps[0]).name);
}
