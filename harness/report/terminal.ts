import TerminalTable from 'cli-table3';
import { groupBy } from '../../support/group-by.js';
import { printable } from '../../support/text.js';
import { compressorTable, failureTable, matrixTable } from './measurement-tables.js';
import { mainEncoding, NO_VERDICT, statementsOf } from './prose.js';
import { realCellsByEncoding, type Results } from './results.js';
import type { Table } from './table.js';
import { headlineTable } from './verdict-tables.js';
import type { Verdicts } from './verdict.js';

const BORDERS = ['top', 'bottom', 'left', 'right', 'mid'].flatMap((side) =>
  [side, `${side}-mid`, `${side}-left`, `${side}-right`].map((part): [string, string] => [
    part,
    '',
  ]),
);
const WIDTH = 100;

export function toTerminal({
  title,
  head,
  rows,
  textColumns,
}: Pick<Table, 'title' | 'head' | 'rows' | 'textColumns'>): string {
  const table = new TerminalTable({
    chars: { ...Object.fromEntries(BORDERS), middle: ' ' },
    style: { head: [], border: [], 'padding-left': 2, 'padding-right': 0 },
    colAligns: head.map((_, i) => (i < textColumns ? 'left' : 'right')),
  });
  for (const row of [head, ...rows]) table.push(row.map(printable));
  return `${printable(title)}\n${table.toString().replace(/ +$/gm, '')}`;
}

function wrapped(text: string, indent: string): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent.length - 1}}(?=\\s|$)`, 'g')) ?? [];
  return lines.map((line) => indent + line).join('\n');
}

/** What `run` and `report` print. */
export function summaryText(results: Results, verdicts: Verdicts): string {
  const encoding = mainEncoding(verdicts);
  const headline = headlineTable(results, verdicts);
  const real = [...realCellsByEncoding(results.run, results.cells)];
  const perDataset =
    headline.rows.length > 0
      ? [headline]
      : [...groupBy(results.cells, (cell) => cell.encoding)].map(([name, cells]) =>
          matrixTable(name, 'size', cells),
        );
  const perCompressor = real
    .filter(([name]) => !encoding || name === encoding)
    .map(([name, cells]) => compressorTable(name, cells));
  const tables = [...perDataset, ...perCompressor, failureTable(results)].filter(
    ({ rows }) => rows.length > 0,
  );
  const statements = statementsOf(verdicts).map(({ heading, findings }) =>
    [
      printable(heading),
      ...findings.map(
        ({ claim, verdict, sentence }) => `  ${claim}: ${verdict}\n${wrapped(sentence, '    ')}`,
      ),
    ].join('\n'),
  );
  return [...tables.map(toTerminal), ...(statements.length > 0 ? statements : [NO_VERDICT])].join(
    '\n\n',
  );
}
