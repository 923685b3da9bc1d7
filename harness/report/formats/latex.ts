/** Tables for pdfLaTeX, which need no package but booktabs. */
import { sum } from 'simple-statistics';
import { columnBlocks, footnotesOf, runsOf, styledRows, type Table } from './table.js';

/** Each character with its command in a formula. Some Greek letters look like Latin ones, and have none. */
const MATH = `α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta ι iota
  κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho ς varsigma σ sigma τ tau υ upsilon φ varphi ϕ phi χ chi
  ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega
  ≤ leq ≥ geq ≠ neq ≈ approx ∞ infty √ surd ∑ sum ∈ in ℓ ell ⋅ cdot → rightarrow ← leftarrow
  ↓ downarrow ↑ uparrow`;
const LOOKALIKES = 'ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo';

const COMMANDS = new Map([
  ...Object.entries({
    '\\': '\\textbackslash{}',
    '~': '\\textasciitilde{}',
    '^': '\\textasciicircum{}',
    '<': '\\textless{}',
    '>': '\\textgreater{}',
    '|': '\\textbar{}',
    '`': '\\textasciigrave{}',
    '–': '--',
    '−': '$-$',
    '†': '\\dag{}',
    '…': '\\dots{}',
  }),
  ...[...MATH.matchAll(/(\S) (\w+)/g)].map(([, sign, name]) => [sign, `$\\${name}$`] as const),
  ...LOOKALIKES.split(' ').map(([greek, latin]) => [greek, latin] as const),
]);

/** What LaTeX sets as it is, and what it does only in the font encoding T1, which a paper may not load. */
const PLAIN = /(?![ĦħĸĿŀŉŦŧſ])[¡-ſȘ-ț—‘’“”•]/;
const IN_T1 = /["«»ÐÞðþĄąĐđĘęĮįŊŋŲų‚„]/;

export const codePointOf = (character: string): string =>
  `(U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')})`;

/** pdfLaTeX stops at a character of another script, so that is given by its code point. */
function escapeLatex(text: string): string {
  return text.normalize().replace(/["\\~^<>|`&%$#_{}[\]*]|-(?=-)|[^ -~]/gu, (character) => {
    if (/[&%$#_{}]/.test(character)) return `\\${character}`;
    // At the start of a row, [ and * would belong to the line break before them.
    if (/[[\]*-]/.test(character)) return `{${character}}`;
    if (IN_T1.test(character)) return `{\\fontencoding{T1}\\selectfont ${character}}`;
    return COMMANDS.get(character) ?? (PLAIN.test(character) ? character : codePointOf(character));
  });
}

/** The same, but for some names that are LaTeX already. */
const escapeAround = (text: string, [name, ...others]: readonly string[]): string =>
  name
    ? text
        .split(name)
        .map((part) => escapeAround(part, others))
        .join(name)
    : escapeLatex(text);

/** In points, at 10 pt: the text of an article less an indent, and the space around a column. */
const [TEXT_WIDTH, COLUMN_GAP] = [328, 12];
const FOOTNOTE_SIZE = 0.85;
const LEAST_NOTE_WIDTH = 150;

/** No less than Computer Modern takes, in bold for a digit. The others are given by code points. */
const WIDTHS: readonly [RegExp, number][] = [
  [/[ ,.:fijlrt()-]/, 4],
  [/[a-ln-vx-z\d*†–]/, 5.75],
  [/[ -ʯͰ-Ͽ‐-⋿]/, 8.5],
  [/[^]/, 50],
];

const widthOf = (text: string): number =>
  sum([...text].map((character) => WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 0));

/** The lines of a heading in a narrow table. A label breaks after its marks, and words in the middle. */
function linesOf(head: string): string[] {
  const blanks = Array.from(head.matchAll(/ (?![^(]*\))/g), ({ index }) => index);
  const [at] = blanks.sort((a, b) => Math.abs(2 * a - head.length) - Math.abs(2 * b - head.length));
  return at ? [head.slice(0, at), head.slice(at + 1)] : head.split(/(?<=:|\+|^\w+-)(?=\w)/);
}

interface Style {
  readonly rawNames?: readonly string[];
  /** Whether headings are broken into lines. */
  readonly isNarrow?: boolean;
}

function tabular(
  table: Table,
  columns: readonly number[],
  { rawNames = [], isNarrow }: Style = {},
): string {
  const escape = (text: string): string =>
    escapeAround(
      text,
      rawNames.toSorted((a, b) => b.length - a.length),
    );
  const heading = (text: string): string =>
    isNarrow && !rawNames.includes(text) && linesOf(text).length > 1
      ? `\\shortstack[r]{${linesOf(text).map(escapeLatex).join('\\\\')}}`
      : escape(text);
  const line = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\`;
  const cut = (row: readonly string[]): string[] => columns.map((i) => row[i]);
  const body = styledRows(table, (text, isBest) =>
    isBest ? `\\textbf{${escapeLatex(text)}}` : escapeLatex(text),
  ).map((row) => line(cut(row)));
  const runs = runsOf(table, columns);
  const spans = [
    line(
      runs.map(
        (run) => run.group && `\\multicolumn{${run.columns.length}}{c}{${escape(run.group)}}`,
      ),
    ),
    runs
      .flatMap(({ group, columns: own }) => {
        const first = columns.indexOf(own[0]) + 1;
        return group ? `\\cmidrule(lr){${first}-${first + own.length - 1}}` : [];
      })
      .join(' '),
  ];
  // A note is a paragraph of about the table's width, which takes no room, lest it stretch a column.
  const widths = columns.map(
    (i) => Math.max(...table.rows.map((row) => widthOf(row[i]))) + COLUMN_GAP / 2,
  );
  const noteWidth = Math.round(
    Math.min(
      Math.max(sum(widths) * (isNarrow ? FOOTNOTE_SIZE : 1), LEAST_NOTE_WIDTH),
      TEXT_WIDTH - COLUMN_GAP,
    ),
  );
  return [
    `\\begin{tabular}{${columns.map((i) => (i < table.textColumns ? 'l' : 'r')).join('')}}`,
    '\\toprule',
    ...(runs.some(({ group }) => group) ? spans : []),
    line(cut(table.head).map(heading)),
    '\\midrule',
    ...(table.footRows ? body.toSpliced(-table.footRows, 0, '\\midrule') : body),
    '\\bottomrule',
    ...footnotesOf({ ...table, rows: table.rows.map(cut) }).map(
      (note) =>
        `\\multicolumn{${columns.length}}{@{}l}{\\rlap{\\parbox[t]{${noteWidth}pt}{\\raggedright\\footnotesize\\strut ${escape(note)}\\strut}}} \\\\`,
    ),
    '\\end{tabular}',
  ].join('\n');
}

/**
 * A bare tabular for booktabs, to be put into a paper's own float. A wide one is set smaller, and
 * goes on below.
 */
export function toLatex(table: Table, rawNames: readonly string[] = []): string {
  const shownWidth = (text: string): number =>
    widthOf(rawNames.includes(text) ? text.replace(/\\\w+|[{}$]/g, '') : text);
  const all = columnBlocks(table, (text) => COLUMN_GAP + shownWidth(text), TEXT_WIDTH);
  if (all.length === 1) return `${tabular(table, all[0], { rawNames })}\n`;
  const widest = (head: string): string =>
    rawNames.includes(head) ? head : linesOf(head).sort((a, b) => widthOf(b) - widthOf(a))[0];
  const blocks = columnBlocks(
    { ...table, head: table.head.map(widest) },
    (text) => COLUMN_GAP / 2 + FOOTNOTE_SIZE * shownWidth(text),
    TEXT_WIDTH,
  ).map((columns, i, { length }) => {
    const part = i + 1 < length ? { ...table, notes: [] } : table;
    return `\\footnotesize\\setlength{\\tabcolsep}{3pt}%\n${tabular(part, columns, { rawNames, isNarrow: true })}`;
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
      const part = { ...table, rows, best, footRows: to >= table.rows.length ? table.footRows : 0 };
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
