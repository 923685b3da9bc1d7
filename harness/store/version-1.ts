/** In result folders of version 1, a cell of its own held the lower bounds of each tree. */
import { z } from 'zod';
import { identityOf, type CellName, type StoredCell } from '../records/records.js';

const HOLDER = 'lower-bound';

export const boundsSchema = z
  .object({ phrases: z.number(), slp: z.number(), tslp: z.number() })
  .optional();

type Entries = Map<string, { cell: StoredCell & { bounds?: z.infer<typeof boundsSchema> } }>;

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
