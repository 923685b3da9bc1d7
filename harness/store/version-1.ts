/** Result folders of version 1 name no clocks, and a cell of its own holds each tree's lower bounds. */
import { z } from 'zod';
import { shippedAs } from '../contenders/contenders.js';
import { identityOf, type CellName, type StoredCell } from '../records/records.js';

const HOLDER = 'lower-bound';

export const boundsSchema = z
  .object({ phrases: z.number(), slp: z.number(), tslp: z.number() })
  .optional();

type Entries = Map<string, { cell: StoredCell & { bounds?: z.infer<typeof boundsSchema> } }>;

export function addClocks(entries: Entries): void {
  for (const { cell } of entries.values()) {
    const isProgram =
      ['external', 'not verified'].includes(cell.note ?? '') ||
      shippedAs(cell.compressor)?.runsAs === 'program';
    if (cell.compress_ms) cell.clock = isProgram ? 'process' : 'call';
    if (cell.peak_mb) cell.peak_clock = 'call';
  }
}

/** Moves the bounds into the entries of the grammars, and returns the cells without the holders. */
export function withBoundsHandedOut<Cell extends CellName & Pick<StoredCell, 'family'>>(
  cells: readonly (Cell & { key: string })[],
  entries: Entries,
): (Cell & { key: string })[] {
  const keys = new Map(cells.map((cell) => [identityOf(cell), cell.key]));
  for (const { cell } of entries.values()) {
    const holder = entries.get(keys.get(identityOf({ ...cell, compressor: HOLDER })) ?? '');
    const bounds = holder?.cell.bounds;
    if (!bounds || cell.family === 'baseline') continue;
    Object.assign(cell, { lower_bound: bounds[cell.family], lz77_phrases: bounds.phrases });
  }
  const isHolder = ({ compressor, family }: Pick<StoredCell, 'compressor' | 'family'>): boolean =>
    compressor === HOLDER && family === 'baseline';
  for (const [key, { cell }] of entries) if (isHolder(cell)) entries.delete(key);
  return cells.filter((cell) => !isHolder(cell));
}
