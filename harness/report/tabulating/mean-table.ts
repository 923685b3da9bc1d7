import { sum } from 'simple-statistics';
import type { MeasureName } from '../../records/measures.js';
import type { CellRecord } from '../../records/records.js';
import type { Run } from '../../store/result-folder.js';
import { figure, MISSING, plural } from '../formats/numbers.js';
import { PROCESS_MARK, type Table } from '../formats/table.js';
import { meanOf, summariesOf, type Summary } from '../gathering/means.js';
import { columnReading } from '../gathering/readings.js';
import { inLeadingSet } from '../gathering/sets.js';

interface Layout extends Pick<Table, 'name' | 'title' | 'caption'> {
  /** A column of means, or of totals. */
  readonly columns: readonly (MeasureName | `total ${MeasureName}`)[];
  readonly nameOf?: (summary: Summary) => string;
}

const isTotal = (column: string): boolean => column.startsWith('total ');

/** A row for each contender, with its geometric means. The title gains what they are taken over. */
export function meanTable(
  cells: readonly CellRecord[],
  run: Run,
  { name, title, caption, columns, nameOf = ({ compressor }) => compressor }: Layout,
): Table {
  const summaries = summariesOf(cells);
  const count = summaries[0]?.cells.length ?? 0;
  const entryOf = ({ cells: own }: Summary, column: string): string => {
    const { of, isProcess } = columnReading(column.replace('total ', '') as MeasureName);
    const mean = meanOf(own, of);
    if (mean === undefined) return MISSING;
    const value = isTotal(column) ? sum(own.map((cell) => of(cell) ?? 0)) : mean;
    return figure(value) + (own.some(isProcess) ? PROCESS_MARK : '');
  };
  const filled = columns.filter(
    (column) =>
      !(isTotal(column) && count === 1) &&
      summaries.some((one) => entryOf(one, column) !== MISSING),
  );
  return {
    name,
    title: `${title}, over ${plural(count, 'dataset')}${inLeadingSet(run)}`,
    caption,
    head: ['compressor', 'family', ...filled.map((column) => (isTotal(column) ? 'total' : column))],
    rows: summaries.map((one) => [
      nameOf(one),
      one.family,
      ...filled.map((column) => entryOf(one, column)),
    ]),
    textColumns: 2,
  };
}
