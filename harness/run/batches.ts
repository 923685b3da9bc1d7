/** Which cells of a tree can take turns: those whose workers fit in memory together. */
import type { Cell } from '../plan/plan.js';
import { COMPRESS } from '../records/job.js';
import { MEGABYTE } from '../worker/memory.js';
import { dutiesOf } from './duties.js';

/** What a worker holds after its practice. */
const PRACTISED_MB = 110;
/** What a cell's indexes and queries add to that. */
const QUERY_BYTES_PER_NODE = 100;

/** A worker compresses for one cell at a time, but holds the indexes of all. */
export function needMb(batch: readonly Cell[], sizingMb: (cell: Cell) => number): number {
  const needs = [...dutiesOf(batch).values()].map((own) => {
    const cells = own.map(({ cell }) => cell);
    if (own[0].steps[0] === COMPRESS) return Math.max(PRACTISED_MB, ...cells.map(sizingMb));
    const nodes = cells.reduce((sum, cell) => sum + (cell.nodes ?? 0), 0);
    return PRACTISED_MB + (QUERY_BYTES_PER_NODE * nodes) / MEGABYTE;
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
