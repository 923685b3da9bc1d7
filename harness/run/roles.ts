/**
 * Which worker times what. Each lives from tree to tree, so that V8 optimises its code once, and has
 * one role, so that no call is slowed by the kinds of object that another role brings.
 */
import { groupBy } from '../../support/group-by.js';
import type { Cell } from '../contenders/contender.js';
import { COMPRESS } from '../records/records.js';
import { MEGABYTE } from '../worker/memory.js';
import type { WorkerRole } from './pool.js';

/** Cells with the same role share a worker. Grammars of any origin are queried in the same one. */
export function roleOf({ compressor, definedIn, contender }: Cell, step: string): WorkerRole {
  if (step === COMPRESS && definedIn) {
    return { name: `compress with ${compressor}`, isForeign: true };
  }
  if (step === COMPRESS) return { name: contender.runsAs === 'script' ? 'compress' : 'pack' };
  return { name: 'query' };
}

/** The steps of a cell that one worker takes. */
export interface Assignment {
  readonly cell: Cell;
  readonly steps: readonly string[];
}

/** What each worker has to do for these cells. */
export function rolesOf(cells: readonly Cell[]): Map<string, Assignment[]> {
  const all = cells.flatMap((cell) =>
    [...groupBy(cell.steps, (step) => roleOf(cell, step).name).values()].map((steps) => ({
      cell,
      steps,
    })),
  );
  return groupBy(all, ({ cell, steps }) => roleOf(cell, steps[0]).name);
}

/** What a worker holds after its warm-up. */
const WARM_MB = 110;
/** What a cell's indexes and queries add to that. */
const QUERY_BYTES_PER_NODE = 100;

/** A worker compresses for one cell at a time, but holds the indexes of all. */
export function needMb(batch: readonly Cell[], sizingMb: (cell: Cell) => number): number {
  const needs = [...rolesOf(batch).values()].map((own) => {
    const cells = own.map(({ cell }) => cell);
    if (own[0].steps[0] === COMPRESS) return Math.max(WARM_MB, ...cells.map(sizingMb));
    const nodes = cells.reduce((sum, cell) => sum + (cell.nodes ?? 0), 0);
    return WARM_MB + (QUERY_BYTES_PER_NODE * nodes) / MEGABYTE;
  });
  return needs.reduce((sum, mb) => sum + mb, 0);
}

/** The cells that lead come first, so that they share a batch whenever they can. */
export function batchesOf<Item>(
  cells: readonly Item[],
  need: (batch: readonly Item[]) => number,
  leads: (cell: Item) => boolean,
  budget: number,
): Item[][] {
  const batches: Item[][] = [];
  for (const cell of cells.toSorted((a, b) => Number(leads(b)) - Number(leads(a)))) {
    const roomy = batches.find((batch) => need([...batch, cell]) <= budget);
    if (roomy) roomy.push(cell);
    else batches.push([cell]);
  }
  return batches;
}
