import type { Table } from './table.js';

const COMMANDS: Partial<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  '–': '--',
  '…': '\\dots{}',
};

/** pdfLaTeX stops at most characters past Latin-1, so those are given by their code points. */
function escapeLatex(text: string): string {
  return text.replace(/[\\~^<>|`&%$#_{}[\]*]|-(?=-)|[^ -~À-ÿ]/gu, (character) => {
    if (/[&%$#_{}]/.test(character)) return `\\${character}`;
    // At the start of a row, [ and * would belong to the line break before them.
    if (/[[\]*-]/.test(character)) return `{${character}}`;
    return (
      COMMANDS[character] ??
      `(U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')})`
    );
  });
}

/** A bare tabular for booktabs, to be put into a paper's own float. */
export function toLatex({ head, rows, textColumns }: Table): string {
  const line = (cells: readonly string[]): string => `${cells.map(escapeLatex).join(' & ')} \\\\`;
  const columns = head.map((_, i) => (i < textColumns ? 'l' : 'r')).join('');
  return [
    `\\begin{tabular}{${columns}}`,
    '\\toprule',
    line(head),
    '\\midrule',
    ...rows.map(line),
    '\\bottomrule',
    '\\end{tabular}',
    '',
  ].join('\n');
}

/** Longer tables are cut into pages, since TeX cannot measure a box of several metres. */
const ROWS_PER_PAGE = 45;

/** A document that shows every table. */
export function latexDocument(tables: readonly Table[]): string {
  const pages = (table: Table): string[] =>
    Array.from({ length: Math.ceil(table.rows.length / ROWS_PER_PAGE) }, (_, page) => {
      const rows = table.rows.slice(page * ROWS_PER_PAGE, (page + 1) * ROWS_PER_PAGE);
      return `\\fitted{%\n${toLatex({ ...table, rows })}}`;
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
