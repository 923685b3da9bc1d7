/** A table as plain text, and its formats but LaTeX. Each escapes the text in its own way. */
import TerminalTable from 'cli-table3';
import { stringify } from 'csv-stringify/sync';
import { sum } from 'simple-statistics';
import { groupBy } from '../../../support/group-by.js';
import { printable } from '../../../support/text.js';

export interface Heading {
  /** A name that is safe for a file. */
  readonly name: string;
  readonly title: string;
  readonly caption: string;
}

export interface Table extends Heading {
  readonly head: readonly string[];
  /** For each column, the heading that it shares with its neighbours, or an empty one. */
  readonly groups?: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** How many columns at the left hold words. The others hold figures. */
  readonly textColumns: number;
  /** For each row, the columns that are in bold. */
  readonly best?: readonly (readonly number[])[];
  /** How many rows at the end sum up the others. */
  readonly footRows?: number;
  /** What the figures cannot be read without. Unlike the caption, these stand in every format. */
  readonly notes?: readonly string[];
}

export interface Marked {
  readonly clock?: string;
  readonly varies?: boolean;
}

/** What a reader must know of a figure: its mark, the test for it, and its meaning. */
const MARKS: readonly [string, (figure: Marked) => unknown, string][] = [
  ['*', ({ clock }) => clock === 'process', 'a whole process, with its start'],
  ['†', ({ varies }) => varies, 'varies from call to call'],
];

/** The marks of a figure, or of a mean of several. */
export const marksOf = (figures: readonly Marked[]): string =>
  MARKS.map(([mark, applies]) => (figures.some(applies) ? mark : '')).join('');

/** The footnote for each mark in a text. */
export const notesOn = (text: string): string[] =>
  MARKS.flatMap(([mark, , meaning]) => (text.includes(mark) ? `${mark} ${meaning}` : []));

/** The lines that stand below the table. */
export function footnotesOf({
  rows,
  textColumns,
  notes = [],
}: Pick<Table, 'rows' | 'textColumns' | 'notes'>): string[] {
  return [...notes, ...notesOn(rows.map((row) => row.slice(textColumns)).join())];
}

/** The rows, with each cell as a format writes it. */
export const styledRows = <Styled>(
  { rows, best }: Pick<Table, 'rows' | 'best'>,
  style: (text: string, isBest: boolean) => Styled,
): Styled[][] =>
  rows.map((row, i) =>
    row.map((text, column) => style(text, best?.[i]?.includes(column) ?? false)),
  );

/** These columns in runs that share a heading. One without a heading is a run of its own. */
export function runsOf(
  { groups }: Pick<Table, 'groups'>,
  columns: readonly number[],
): { group: string; columns: number[] }[] {
  const runs = groupBy(columns, (i) => groups?.[i] || i);
  return Array.from(runs.values(), (own) => ({ group: groups?.[own[0]] ?? '', columns: own }));
}

/** The heads for a format in which no heading can span columns. */
export const flatHead = ({ head, groups }: Pick<Table, 'head' | 'groups'>): string[] =>
  head.map((text, i) => (groups?.[i] ? `${groups[i]}: ${text}` : text));

/** Blocks of columns that fit a width. Each begins with the words, if those leave room for figures. */
export function columnBlocks(
  table: Pick<Table, 'head' | 'groups' | 'rows' | 'textColumns'>,
  widthOf: (text: string) => number,
  room: number,
): number[][] {
  const { head, rows, textColumns } = table;
  const widths = head.map((name, i) =>
    Math.max(widthOf(name), ...rows.map((row) => widthOf(row[i]))),
  );
  const fits = (columns: readonly number[], share = 1): boolean =>
    sum(
      runsOf(table, columns).map((run) =>
        Math.max(widthOf(run.group), sum(run.columns.map((i) => widths[i]))),
      ),
    ) <=
    share * room;
  const words = [...head.keys()].slice(0, textColumns);
  if (!fits(words, 0.75)) return [[...head.keys()]];
  const parts = runsOf(table, [...head.keys()].slice(textColumns)).flatMap(({ columns }) =>
    fits([...words, ...columns]) ? [columns] : columns.map((i) => [i]),
  );
  const blocks = [[...words]];
  for (const part of parts) {
    const last = blocks[blocks.length - 1];
    if (last.length === words.length || fits([...last, ...part])) last.push(...part);
    else blocks.push([...words, ...part]);
  }
  return blocks;
}

const BORDERS = ['top', 'bottom', 'left', 'right', 'mid'].flatMap((side) =>
  [side, `${side}-mid`, `${side}-left`, `${side}-right`].map((part): [string, string] => [
    part,
    '',
  ]),
);

export function toTerminal(
  given: Pick<Table, 'title' | 'head' | 'groups' | 'rows' | 'textColumns' | 'best' | 'notes'>,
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
  const spans = runsOf(given, [...head.keys()]).map(({ group, columns }) => ({
    content: printable(group),
    colSpan: columns.length,
    hAlign: 'center' as const,
  }));
  if (given.groups) table.push(spans);
  table.push(head.map(printable), ...styledRows(given, style));
  const notes = footnotesOf(given).map((note) => `  ${printable(note)}`);
  return [printable(title), table.toString().replace(/ +$/gm, ''), ...notes].join('\n');
}

/** A backslash keeps punctuation literal, also where it would begin a link, HTML or a formula. */
function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~$@#]|:(?=\/\/)|(?<=www)\./g, '\\$&').replace(/\p{Cc}/gu, ' ');
}

export function toMarkdown(table: Table): string {
  const { title, caption, head, textColumns } = table;
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const rule = line(head.map((_, i) => (i < textColumns ? '---' : '--:')));
  const body = styledRows(table, (text, isBest) =>
    isBest ? `**${escapeMarkdown(text)}**` : escapeMarkdown(text),
  );
  return [
    `### ${escapeMarkdown(title)}`,
    '',
    line(flatHead(table).map(escapeMarkdown)),
    rule,
    ...body.map(line),
    '',
    escapeMarkdown([caption, ...footnotesOf(table)].join(' ')),
    '',
  ].join('\n');
}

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

export const toCsv = (columns: readonly string[], rows: readonly object[]): string =>
  toCsvLines([
    columns,
    ...rows.map((row) => columns.map((column): unknown => Reflect.get(row, column))),
  ]);
