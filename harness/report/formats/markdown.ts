import { footnoteOf, styledRows, type Table } from './table.js';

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
    line(head.map(escapeMarkdown)),
    rule,
    ...body.map(line),
    '',
    escapeMarkdown(`${caption} ${footnoteOf(table)}`.trim()),
    '',
  ].join('\n');
}
