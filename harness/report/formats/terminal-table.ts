import TerminalTable from 'cli-table3';
import { printable } from '../../../support/text.js';
import type { Table } from './table.js';

const BORDERS = ['top', 'bottom', 'left', 'right', 'mid'].flatMap((side) =>
  [side, `${side}-mid`, `${side}-left`, `${side}-right`].map((part): [string, string] => [
    part,
    '',
  ]),
);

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
