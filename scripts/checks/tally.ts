import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';

export type Row = Record<string, string>;

export const readTable = (path: string): Row[] => parse<Row>(readFileSync(path), { columns: true });

let [passed, failed] = [0, 0];

export function expect(holds: boolean, otherwise: string): void {
  if (holds) passed++;
  else failed++;
  if (!holds) console.error(`FAIL ${otherwise}`);
}

export function finish(name: string): void {
  console.log(`${name}: ${passed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
}
