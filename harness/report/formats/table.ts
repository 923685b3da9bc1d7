/** A table as plain text, which each output format escapes in its own way. */
export interface Table {
  /** Safe as the name of a file. */
  readonly name: string;
  readonly title: string;
  readonly caption: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** How many columns at the left hold words. The others hold figures. */
  readonly textColumns: number;
  /** For each row, the columns that are in bold. */
  readonly best?: readonly (readonly number[])[];
  /** The last row sums up the others. */
  readonly hasMeans?: boolean;
}

/** It follows a figure that is of a whole process, and not of a call. */
export const PROCESS_MARK = '*';
export const PROCESS_NOTE = `${PROCESS_MARK} a whole process, with its start`;

/** What must stand below the table, in every format. */
export function footnoteOf({ rows, textColumns }: Pick<Table, 'rows' | 'textColumns'>): string {
  const isMarked = rows.some((row) => row.slice(textColumns).join().includes(PROCESS_MARK));
  return isMarked ? PROCESS_NOTE : '';
}

/** The rows, with each cell as a format writes it. */
export const styledRows = <Styled>(
  { rows, best }: Pick<Table, 'rows' | 'best'>,
  style: (text: string, isBest: boolean) => Styled,
): Styled[][] =>
  rows.map((row, i) =>
    row.map((text, column) => style(text, best?.[i]?.includes(column) ?? false)),
  );

/** Groups of columns that fit a width. Each begins with the words, if those leave room for figures. */
export function columnBlocks(
  { head, rows, textColumns }: Pick<Table, 'head' | 'rows' | 'textColumns'>,
  widthOf: (text: string) => number,
  room: number,
): number[][] {
  const widths = head.map((name, i) =>
    Math.max(widthOf(name), ...rows.map((row) => widthOf(row[i]))),
  );
  const fits = (columns: readonly number[], share = 1): boolean =>
    columns.reduce((sum, i) => sum + widths[i], 0) <= share * room;
  const words = [...head.keys()].slice(0, textColumns);
  if (!fits(words, 0.75)) return [[...head.keys()]];
  const blocks = [[...words]];
  for (let i = textColumns; i < head.length; i++) {
    const last = blocks[blocks.length - 1];
    if (last.length === words.length || fits([...last, i])) last.push(i);
    else blocks.push([...words, i]);
  }
  return blocks;
}
