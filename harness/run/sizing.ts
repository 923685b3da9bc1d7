/** The work that does not depend on the clock: on all cores, with one worker for many cells. */
import { rm } from 'node:fs/promises';
import { MAX_BOUNDED_NODES, type LowerBounds } from '../../grammars/bounds/lower-bounds.js';
import { scratchOf, type Cell } from '../contenders/contender.js';
import type { Limits } from '../records/experiment.js';
import { type Measurements } from '../records/records.js';
import type { JournalEntry } from '../store/result-folder.js';
import { Allowance } from '../worker/worker-process.js';
import { inLanes, Pool } from './pool.js';

export type Needs = Pick<JournalEntry, 'residentMb' | 'callMs'>;

export interface SizingOptions {
  readonly limits: Limits;
  readonly cores: number;
  /** For all workers together. */
  readonly budgetMb: number;
  /** The figures may be those of a failure. */
  readonly onSized: (cell: Cell, figures: Measurements, needs?: Needs) => void;
}

/** A worker that has grown past this makes way for a new one, so each lane needs as much. */
const LEAN_MB = 300;

export const lanesFor = (cores: number, budgetMb: number): number =>
  Math.max(1, Math.min(cores, Math.floor(budgetMb / LEAN_MB)));

/** Each lane has its share of the memory. */
export async function sizeAll(
  cells: readonly Cell[],
  { limits: { memory, timeout }, cores, budgetMb, onSized }: SizingOptions,
): Promise<void> {
  const lanes = lanesFor(cores, budgetMb);
  const sharedMb = Math.min(memory, Math.floor(budgetMb / lanes));
  const pool = new Pool({ memoryMb: memory, sharedMb });
  const bounds = new Map<string, Promise<LowerBounds | undefined>>();

  const foreignLanes = new Set<number>();

  /** A tree whose bounds fail only goes without them. */
  async function findBounds(treeFile: string, lane: number): Promise<LowerBounds | undefined> {
    const answer = await pool.attempt(
      { key: treeFile },
      { name: `lane ${lane}`, isForeign: foreignLanes.has(lane) },
      (worker) => worker.process.ask(new Allowance(timeout), 'bounds', treeFile),
    );
    await pool.dismiss(treeFile);
    return 'value' in answer ? answer.value : undefined;
  }

  async function size(cell: Cell, lane: number): Promise<void> {
    const { treeFile, family, nodes = 0 } = cell;
    const hasBounds = family !== 'baseline' && !cell.isStreamed && nodes <= MAX_BOUNDED_NODES;
    if (hasBounds && !bounds.has(treeFile)) {
      await bounds.set(treeFile, findBounds(treeFile, lane)).get(treeFile);
    }
    // A plug-in could leave anything behind, so each of its cells gets a new worker.
    const isForeign = cell.definedIn !== undefined;
    const isPlugin = isForeign && cell.contender.runsAs === 'script';
    const name = `lane ${lane}`;
    if (isPlugin || isForeign !== foreignLanes.has(lane)) await pool.dismiss(name);
    foreignLanes[isForeign ? 'add' : 'delete'](lane);
    const answer = await pool.attempt(cell, { name, isForeign }, ({ process }) =>
      process.ask(new Allowance(timeout), 'size', cell),
    );
    if (isPlugin || 'status' in answer || answer.value.residentMb > LEAN_MB) {
      await pool.dismiss(name);
    }
    await pool.dismiss(cell.key);
    await rm(scratchOf(cell), { recursive: true, force: true });
    const own = hasBounds ? await bounds.get(treeFile) : undefined;
    const known = hasBounds ? { lower_bound: own?.[family], lz77_phrases: own?.phrases } : {};
    if ('status' in answer) onSized(cell, { ...known, ...answer });
    else onSized(cell, { ...answer.value.figures, ...known }, answer.value);
  }

  await inLanes(lanes, cells, size).finally(() => pool.close());
}
