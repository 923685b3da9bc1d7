import { sum } from 'simple-statistics';
import { columnBlocks, footnotesOf, styledRows, type Table } from './table.js';

const COMMANDS: Partial<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  '–': '--',
  '†': '\\dag{}',
  '…': '\\dots{}',
};

export const codePointOf = (character: string): string =>
  `(U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')})`;

/** pdfLaTeX stops at most characters past Latin-1, so those are given by their code points. */
function escapeLatex(text: string): string {
  return text.replace(/[\\~^<>|`&%$#_{}[\]*]|-(?=-)|[^ -~À-ÿ]/gu, (character) => {
    if (/[&%$#_{}]/.test(character)) return `\\${character}`;
    // At the start of a row, [ and * would belong to the line break before them.
    if (/[[\]*-]/.test(character)) return `{${character}}`;
    return COMMANDS[character] ?? codePointOf(character);
  });
}

/** In points, at 10 pt: the text of an article less an indent, and the space around a column. */
const [TEXT_WIDTH, COLUMN_GAP] = [328, 12];
const FOOTNOTE_SIZE = 0.85;
const LEAST_NOTE_WIDTH = 150;

/** No less than Computer Modern takes, in bold for a digit. The others are given by code points. */
const WIDTHS: readonly [RegExp, number][] = [
  [/[ ,.:fijlrt()-]/, 4],
  [/[a-ln-vx-z\d*†–]/, 5.75],
  [/[ -~À-ÿ]/, 8.5],
  [/[^]/, 50],
];

const widthOf = (text: string): number =>
  [...text].reduce(
    (sum, character) => sum + (WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 0),
    0,
  );

function tabular(table: Table, columns: readonly number[], headOf = escapeLatex): string {
  const line = (cells: readonly string[]): string =>
    `${columns.map((i) => cells[i]).join(' & ')} \\\\`;
  const lines = styledRows(table, (text, isBest) =>
    isBest ? `\\textbf{${escapeLatex(text)}}` : escapeLatex(text),
  ).map(line);
  const footnotes = footnotesOf({
    ...table,
    rows: table.rows.map((row) => columns.map((i) => row[i])),
  });
  // A note is set as a paragraph, or its length would stretch the table.
  const widths = columns.map(
    (i) => Math.max(...table.rows.map((row) => widthOf(row[i]))) + COLUMN_GAP / 2,
  );
  const noteWidth = Math.round(
    Math.min(Math.max(sum(widths), LEAST_NOTE_WIDTH), TEXT_WIDTH - COLUMN_GAP),
  );
  return [
    `\\begin{tabular}{${columns.map((i) => (i < table.textColumns ? 'l' : 'r')).join('')}}`,
    '\\toprule',
    line(table.head.map(headOf)),
    '\\midrule',
    ...(table.hasMeans ? lines.toSpliced(-1, 0, '\\midrule') : lines),
    '\\bottomrule',
    ...footnotes.map(
      (note) =>
        `\\multicolumn{${columns.length}}{@{}p{${noteWidth}pt}@{}}{\\raggedright\\footnotesize ${escapeLatex(note)}} \\\\`,
    ),
    '\\end{tabular}',
  ].join('\n');
}

/** A label may be broken after these marks. */
const linesOf = (head: string): string[] => head.split(/(?<=:|\+|^\w+-)(?=\w)/);

const stacked = (head: string): string =>
  linesOf(head).length > 1
    ? `\\shortstack[r]{${linesOf(head).map(escapeLatex).join('\\\\')}}`
    : escapeLatex(head);

/**
 * A bare tabular for booktabs, to be put into a paper's own float. A wide one is set smaller, and
 * goes on below.
 */
export function toLatex(table: Table): string {
  const all = columnBlocks(table, (text) => COLUMN_GAP + widthOf(text), TEXT_WIDTH);
  if (all.length === 1) return `${tabular(table, all[0])}\n`;
  const widest = (head: string): string => linesOf(head).sort((a, b) => widthOf(b) - widthOf(a))[0];
  const blocks = columnBlocks(
    { ...table, head: table.head.map(widest) },
    (text) => COLUMN_GAP / 2 + FOOTNOTE_SIZE * widthOf(text),
    TEXT_WIDTH,
  ).map((columns, i, { length }) => {
    const part = i + 1 < length ? { ...table, notes: [] } : table;
    return `\\footnotesize\\setlength{\\tabcolsep}{3pt}%\n${tabular(part, columns, stacked)}`;
  });
  return `\\begin{tabular}{@{}l@{}}\n${blocks.join(' \\\\\n\\addlinespace\n')}\n\\end{tabular}\n`;
}

/** Longer tables are cut into pages, since TeX cannot measure a box of several metres. */
const ROWS_PER_PAGE = 45;

/** A document that shows every table. */
export function latexDocument(tables: readonly Table[]): string {
  const pages = (table: Table): string[] =>
    Array.from({ length: Math.ceil(table.rows.length / ROWS_PER_PAGE) }, (_, page) => {
      const [from, to] = [page * ROWS_PER_PAGE, (page + 1) * ROWS_PER_PAGE];
      const [rows, best] = [table.rows.slice(from, to), table.best?.slice(from, to)];
      const part = { ...table, rows, best, hasMeans: table.hasMeans && to >= table.rows.length };
      return `\\fitted{%\n${tabular(part, [...table.head.keys()])}}`;
    });
  return [
    '\\documentclass{article}',
    '\\usepackage[T1]{fontenc}',
    '\\usepackage[margin=2cm]{geometry}',
    '\\usepackage{booktabs,graphicx}',
    '\\newcommand{\\fitted}[1]{\\par\\medskip\\noindent\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{#1}\\par}',
    '\\begin{document}',
    ...tables.flatMap((table) => [
      `\\subsection*{${escapeLatex(table.title)}}`,
      escapeLatex(table.caption),
      ...pages(table),
    ]),
    '\\end{document}',
    '',
  ].join('\n');
}
