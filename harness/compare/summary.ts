/** What `compare` prints, and what `--check` holds against A. */
import { groupBy } from '../../support/group-by.js';
import { printable } from '../../support/text.js';
import type { DEFAULT_MARGIN } from '../records/experiment.js';
import type { PlannedCell } from '../records/records.js';
import { resultsOf, type Results } from '../report/figures/results.js';
import { figure, plural, ratio as ratioText } from '../report/formats/numbers.js';
import { marksOf, toTerminal } from '../report/formats/table.js';
import type { Stored } from '../store/result-folder.js';
import {
  compare,
  COMPARED,
  COSTS,
  describeRow,
  meanRatiosOf,
  type MeanRatio,
  type Pair,
} from './compare.js';

const MOST_DIFFERENCES = 10;
const MOST_NAMED = 5;

/** The meaning of each note, but for the one that is harmless. */
const GAPS = {
  'only in B': 'only B has the figures',
  'another tree': 'A and B have different trees under that name',
  'another clock':
    'the times and the memory could not be compared, since only one side is of a whole process',
  'another machine':
    'the times and the memory could not be compared, since the machines may differ',
};
const NOTES = { 'failed in A': 'A has failed', 'only in A': 'only A has the figures', ...GAPS };

const markedRatio = (one: Pick<Pair, 'ratio' | 'varies'> = {}): string =>
  one.ratio === Infinity ? '∞' : ratioText(one.ratio) + marksOf([one]);

function meanTable(
  title: string,
  names: ('compressor' | 'encoding')[],
  means: MeanRatio[] = [],
): string[] {
  const measures = COMPARED.filter((name) => means.some(({ measure }) => measure === name));
  const words = [...names, 'cover'] as const;
  const rows = Array.from(
    groupBy(means, (mean) => words.map((word) => mean[word]).join()).values(),
    (own) => [
      ...words.map((word) => own[0][word]),
      ...measures.map((name) => markedRatio(own.find(({ measure }) => measure === name))),
    ],
  );
  const head = [...names, 'over', ...measures];
  return rows.length > 0 ? [toTerminal({ title, head, rows, textColumns: words.length })] : [];
}

/** The rows that differ, each with the measure by which it differs most. */
function differenceTable(pairs: readonly Pair[]): string {
  const distance = ({ ratio = 1 }: Pair): number => Math.max(ratio, 1 / ratio);
  const differing = pairs
    .filter((pair) => distance(pair) > 1)
    .sort((a, b) => distance(b) - distance(a));
  const rows = [...groupBy(differing, describeRow)].map(([row, [pair]]) => [
    row,
    pair.measure,
    figure(pair.a),
    figure(pair.b),
    markedRatio(pair),
  ]);
  if (rows.length === 0) return 'All figures that could be compared are equal.';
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

/** The rows that have a note. One that is partly compared names the measures. */
function rowsWith(pairs: readonly Pair[], note: string): string[] {
  const compared = new Set(pairs.filter(({ ratio }) => ratio !== undefined).map(describeRow));
  return [
    ...groupBy(
      pairs.filter((pair) => pair.note === note),
      describeRow,
    ),
  ].map(([row, gaps]) =>
    compared.has(row) ? `${row} (${gaps.map(({ measure }) => measure).join(', ')})` : row,
  );
}

export function summaryOf(results: Results, pairs: readonly Pair[]): string {
  const means = groupBy(meanRatiosOf(results, pairs), ({ compressor }) => compressor !== '');
  const notes = Object.entries(NOTES).flatMap(([note, meaning]) => {
    const rows = rowsWith(pairs, note);
    const named = [...rows.slice(0, MOST_NAMED), ...(rows.length > MOST_NAMED ? ['…'] : [])];
    const lines = [
      `In ${plural(rows.length, 'row')}, ${meaning}`,
      ...named.map((row) => `  ${row}`),
    ];
    return rows.length > 0 ? lines.map(printable).join('\n') : [];
  });
  return [
    ...meanTable('The datasets: A over B, as geometric means', [], means.get(false)),
    ...meanTable(
      'The compressors: A over B, as geometric means',
      ['compressor', 'encoding'],
      means.get(true),
    ),
    ...(means.size > 0 ? [differenceTable(pairs)] : []),
    ...notes,
  ].join('\n\n');
}

/** A line for each of the user's compressors that was measured again, such as "mine: size 0.970 of the last run's, …". */
export function movesOf(results: Results, before: Stored, now: Stored): string[] {
  const isNew = ({ key, settings }: PlannedCell): boolean =>
    settings !== undefined && now.entries.get(key) !== before.entries.get(key);
  const labels = new Set(now.run.cells.filter(isNew).map(({ compressor }) => compressor));
  const earlier = resultsOf(before).figures.filter(({ compressor }) => labels.has(compressor));
  const pairs = compare(results, earlier);
  const means = groupBy(
    meanRatiosOf(results, pairs),
    ({ compressor, encoding }) => `${compressor} on ${encoding}`,
  );
  return Array.from(means, ([name, own]) => {
    const [size, bytes, time] = ['size', 'bytes', 'compress_ms'].map((wanted) =>
      own.find(({ measure }) => measure === wanted),
    );
    const { compressor, encoding, measure, ratio, sample } = size ?? bytes ?? own[0];
    const ratios = sample.datasets.map(
      ({ dataset }) =>
        pairs.find(
          (pair) =>
            pair.measure === measure &&
            describeRow(pair) === describeRow({ dataset, encoding, compressor }),
        )?.ratio ?? 1,
    );
    const [smaller, larger] = [ratios.filter((one) => one < 1), ratios.filter((one) => one > 1)];
    const counts =
      smaller.length + larger.length === 0
        ? `the same on all ${ratios.length}`
        : `smaller on ${smaller.length} of ${ratios.length}${larger.length > 0 ? `, larger on ${larger.length}` : ''}`;
    const times = time ? `; time ${ratioText(time.ratio)}` : '';
    return `  ${printable(means.size > labels.size ? name : compressor)}: ${measure} ${ratioText(ratio)} of the last run's, ${counts}${times}`;
  });
}

/** The complaints, any of which fails the check, and the warnings. The margin is in per cent. */
export function check(
  results: Results,
  pairs: readonly Pair[],
  { margin, complete }: { margin: typeof DEFAULT_MARGIN; complete: boolean },
): Record<'complaints' | 'warnings', string[]> {
  const isBeyond = ({ measure }: MeanRatio, ratio: number): boolean =>
    ratio > 1 + (COSTS.includes(measure) ? margin.time : margin.size) / 100;
  const describe = ({ compressor, encoding, measure, ratio, cover }: MeanRatio): string =>
    `the ${measure} of ${compressor} on ${encoding} is ${ratioText(ratio)} times B's, over ${cover}`;
  const compared = pairs.filter(({ compressor, ratio }) => compressor && ratio !== undefined);
  const worse = meanRatiosOf(results, compared).filter((mean) => isBeyond(mean, mean.ratio));
  const sure = worse.filter((mean) => isBeyond(mean, mean.leastRatio));
  const gaps = Object.entries(GAPS).flatMap(([note, meaning]) => {
    const rows = rowsWith(pairs, note);
    return rows.length > 0
      ? `not checked in ${plural(rows.length, 'row')}, such as ${rows[0]}: ${meaning}`
      : [];
  });
  return {
    complaints: [
      ...rowsWith(pairs, 'failed in A').map((row) => `A is worse: ${row} failed`),
      ...sure.map((mean) => `A is worse: ${describe(mean)}`),
      ...compared
        .filter(({ ratio }) => ratio === Infinity)
        .map(
          (pair) =>
            `A is worse: the ${pair.measure} of ${describeRow(pair)} is ${pair.a}, and B's is 0`,
        ),
      ...(compared.length === 0 ? ["no compressor's figure was compared"] : []),
      ...(complete ? gaps.map((gap) => `${gap}; --no-complete allows that`) : []),
    ],
    warnings: [
      ...worse
        .filter((mean) => !sure.includes(mean))
        .map((mean) => `${describe(mean)}, but the runs were too noisy to tell`),
      ...(complete ? [] : gaps),
    ],
  };
}
