import TerminalTable from 'cli-table3';
import { printable } from '../../../support/text.js';
import { footnoteOf, styledRows, type Table } from './table.js';

const BORDERS = ['top', 'bottom', 'left', 'right', 'mid'].flatMap((side) =>
  [side, `${side}-mid`, `${side}-left`, `${side}-right`].map((part): [string, string] => [
    part,
    '',
  ]),
);

export function toTerminal(
  given: Pick<Table, 'title' | 'head' | 'rows' | 'textColumns' | 'best'>,
  canBeBold = false,
): string {
  const { title, head, textColumns } = given;
  const table = new TerminalTable({
    chars: { ...Object.fromEntries(BORDERS), middle: ' ' },
    style: { head: [], border: [], 'padding-left': 2, 'padding-right': 0 },
    colAligns: head.map((_, i) => (i < textColumns ? 'left' : 'right')),
  });
  const style = (text: string, isBest: boolean): string =>
    isBest && canBeBold ? `\x1b[1m${printable(text)}\x1b[22m` : printable(text);
  table.push(head.map(printable), ...styledRows(given, style));
  return `${printable(title)}\n${table.toString().replace(/ +$/gm, '')}\n  ${footnoteOf(given)}`.trimEnd();
}
