import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describeCell, type CellName } from '../../harness/records/records.js';
import { readAs } from '../../support/files.js';

type Row = CellName & Record<'size' | 'bytes', string>;

export interface Comparison {
  readonly rows: number;
  readonly datasets: number;
  readonly differences: readonly string[];
}

const rowsIn = (folder: string): Promise<Row[]> =>
  readAs(join(folder, 'sizes.csv'), (bytes) => parse<Row>(bytes, { columns: true }));

const figuresOf = (rows: readonly Row[]): Map<string, string> =>
  new Map(
    rows.map((row) => [describeCell(row), `size ${row.size || '–'}, bytes ${row.bytes || '–'}`]),
  );

/** Over the datasets of the repeated run. A row that only one side has is a difference too. */
export async function compareSizes(repeated: string, published: string): Promise<Comparison> {
  const rows = await rowsIn(repeated);
  const datasets = new Set(rows.map(({ dataset }) => dataset));
  const now = figuresOf(rows);
  const before = figuresOf(
    (await rowsIn(published)).filter(({ dataset }) => datasets.has(dataset)),
  );
  const cells = [...new Set([...now.keys(), ...before.keys()])];
  const differences = cells
    .filter((cell) => now.get(cell) !== before.get(cell))
    .map(
      (cell) =>
        `${cell}: ${now.get(cell) ?? 'no row'} now; ${before.get(cell) ?? 'no row'} in ${published}/`,
    );
  return { rows: cells.length, datasets: datasets.size, differences };
}
