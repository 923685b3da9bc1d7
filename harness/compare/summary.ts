/** What `compare` prints. */
import { groupBy } from '../../support/group-by.js';
import { printable } from '../../support/text.js';
import { figure, plural, ratio as ratioText } from '../report/formats/numbers.js';
import { toTerminal } from '../report/formats/terminal-table.js';
import { describeRow, meansOf, type Mean, type Pair } from './compare.js';
import { MEASURES } from './figures.js';

const MOST_DIFFERENCES = 10;
const MOST_NAMED = 5;

const NOTES: Record<NonNullable<Pair['note']>, string> = {
  'failed in A': 'Failed in A',
  'only in A': 'Only in A',
  'only in B': 'Only in B',
  'another tree': 'Compared, though A and B have different trees under this name',
  'another clock': 'Times and memory not compared, since only one side is of a whole process',
  'another machine': 'Times and memory not compared, since the machines may differ',
};

function meanTable(title: string, names: ('compressor' | 'encoding')[], means: Mean[]): string[] {
  const measures = MEASURES.filter((name) => means.some(({ measure }) => measure === name));
  const groups = groupBy(means, (mean) => names.map((name) => mean[name]).join(' '));
  const rows = [...groups.values()].map((own) => [
    ...names.map((name) => own[0][name] ?? ''),
    figure(Math.max(...own.map(({ datasets }) => datasets))),
    ...measures.map((name) => ratioText(own.find(({ measure }) => measure === name)?.ratio)),
  ]);
  const head = [...names, 'datasets', ...measures];
  return rows.length > 0 ? [toTerminal({ title, head, rows, textColumns: names.length })] : [];
}

/** Each row once, with the measure by which it differs most. */
function differenceTable(pairs: readonly Pair[]): string {
  const distance = ({ ratio = 1 }: Pair): number => Math.max(ratio, 1 / ratio);
  const differing = pairs
    .filter((pair) => distance(pair) > 1)
    .sort((a, b) => distance(b) - distance(a));
  const rows = [...groupBy(differing, describeRow)].map(([row, [{ measure, a, b, ratio }]]) => [
    row,
    measure,
    figure(a),
    figure(b),
    ratio === Infinity ? '∞' : ratioText(ratio),
  ]);
  if (rows.length === 0) return 'All figures that both sides have are equal.';
  return toTerminal({
    title:
      rows.length > MOST_DIFFERENCES
        ? `Of ${rows.length} rows that differ, these do most`
        : 'The rows that differ',
    head: ['row', 'measure', 'A', 'B', 'A / B'],
    rows: rows.slice(0, MOST_DIFFERENCES),
    textColumns: 2,
  });
}

function notesOn(pairs: readonly Pair[]): string[] {
  const comparedRows = new Set(pairs.filter(({ ratio }) => ratio !== undefined).map(describeRow));
  return Object.entries(NOTES).flatMap(([note, title]) => {
    const own = pairs.filter((pair) => pair.note === note);
    const rows = [...groupBy(own, describeRow)].map(([row, gaps]) =>
      comparedRows.has(row) && gaps[0].ratio === undefined
        ? `${row} (${gaps.map(({ measure }) => measure).join(', ')})`
        : row,
    );
    const named = [...rows.slice(0, MOST_NAMED), ...(rows.length > MOST_NAMED ? ['…'] : [])];
    const lines = [`${title}: ${plural(rows.length, 'row')}`, ...named.map((row) => `  ${row}`)];
    return rows.length > 0 ? lines.map(printable).join('\n') : [];
  });
}

export function summaryOf(pairs: readonly Pair[]): string {
  const means = groupBy(meansOf(pairs), ({ compressor }) => compressor !== undefined);
  return [
    ...meanTable('The datasets: A over B, as geometric means', [], means.get(false) ?? []),
    ...meanTable(
      'The compressors: A over B, as geometric means',
      ['compressor', 'encoding'],
      means.get(true) ?? [],
    ),
    ...(means.size > 0 ? [differenceTable(pairs)] : []),
    ...notesOn(pairs),
  ].join('\n\n');
}
