import { stringify } from 'csv-stringify/sync';

const SIGNIFICANT_DIGITS = 6;

/** A missing value is an empty field, and text that a spreadsheet would run starts with a quote. */
export function toCsvLines(lines: readonly (readonly unknown[])[]): string {
  return stringify([...lines], {
    escape_formulas: true,
    cast: {
      boolean: String,
      number: (value) =>
        String(Number.isInteger(value) ? value : Number(value.toPrecision(SIGNIFICANT_DIGITS))),
    },
  });
}

export const toCsv = <Row extends object>(
  columns: readonly (keyof Row & string)[],
  rows: readonly Row[],
): string => toCsvLines([columns, ...rows.map((row) => columns.map((column) => row[column]))]);
