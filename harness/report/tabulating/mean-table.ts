import type { MeasureName } from '../../records/measures.js';
import type { CellRecord } from '../../records/records.js';
import type { Run } from '../../store/result-folder.js';
import { figure, plural } from '../formats/numbers.js';
import type { Table } from '../formats/table.js';
import { meanOf, summariesOf, type Summary } from '../gathering/means.js';
import { inLeadingSet } from '../gathering/sets.js';

interface Layout extends Pick<Table, 'name' | 'title' | 'caption'> {
  readonly columns: readonly MeasureName[];
  readonly nameOf?: (summary: Summary) => string;
}

/** A row for each contender, with its geometric means. The title gains what they are taken over. */
export function meanTable(
  cells: readonly CellRecord[],
  run: Run,
  { name, title, caption, columns, nameOf = ({ compressor }) => compressor }: Layout,
): Table {
  const summaries = summariesOf(cells);
  return {
    name,
    title: `${title}, over ${plural(summaries[0]?.cells.length ?? 0, 'dataset')}${inLeadingSet(run)}`,
    caption,
    head: ['compressor', 'family', ...columns],
    rows: summaries.map((summary) => [
      nameOf(summary),
      summary.family,
      ...columns.map((column) => figure(meanOf(summary.cells, (cell) => cell[column]))),
    ]),
    textColumns: 2,
  };
}
