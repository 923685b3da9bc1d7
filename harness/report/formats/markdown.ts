import type { Table } from './table.js';

/** A backslash keeps punctuation literal, also where it would begin a link, HTML or a formula. */
function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~$@#]|:(?=\/\/)|(?<=www)\./g, '\\$&').replace(/\p{Cc}/gu, ' ');
}

export function toMarkdown({ title, caption, head, rows, textColumns }: Table): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const rule = line(head.map((_, i) => (i < textColumns ? '---' : '--:')));
  const [header, ...body] = [head, ...rows].map((row) => line(row.map(escapeMarkdown)));
  return [
    `### ${escapeMarkdown(title)}`,
    '',
    header,
    rule,
    ...body,
    '',
    escapeMarkdown(caption),
    '',
  ].join('\n');
}
