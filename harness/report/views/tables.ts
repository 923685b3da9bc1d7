/** The two layouts of a view as a table: a row for each dataset, or a row of means for each compressor. */
import { groupBy } from '../../../support/group-by.js';
import { QUERIES } from '../../workload/queries.js';
import { unitOf, type Figure } from '../figures/figures.js';
import { describeSample } from '../figures/means.js';
import type { Results } from '../figures/results.js';
import { figure, MISSING, ratio } from '../formats/numbers.js';
import { marksOf, toCsvLines, type Heading, type Marked, type Table } from '../formats/table.js';
import {
  EACH_METHOD,
  headingOf,
  markedLike,
  meanOf,
  meansOf,
  sampleFor,
  seriesOf,
  type Mean,
  type View,
} from './view.js';

export const MEAN_ROW = 'geometric mean';

type Entry = Marked & Pick<Figure, 'value' | 'failure'>;

/** The least, and all that read the same. A whole process competes only with its like. */
function bestOf(entries: readonly Entry[], texts: readonly string[]): number[] {
  const known = [...entries.keys()].filter((i) => entries[i].value !== undefined);
  const calls = known.filter((i) => entries[i].clock !== 'process');
  const [least] = (calls.length > 0 ? calls : known).sort(
    (a, b) => (entries[a].value ?? 0) - (entries[b].value ?? 0),
  );
  return known.length > 1 ? known.filter((i) => texts[i] === texts[least]) : [];
}

/** One measure, with a row for each dataset and a column for each compressor. It also comes as CSV. */
export function byDataset(
  results: Results,
  view: View,
  heading?: Heading,
): Table & { csv: string } {
  const [series] = seriesOf(results, view);
  const sample = sampleFor(
    results,
    view,
    series.map((one) => [one]),
  );
  const datasets = (view.datasets ?? [...results.datasets.keys()]).filter((name) =>
    series.some(({ figures }) => figures.has(name)),
  );
  const means = series.map((one): Entry => ({
    value: meanOf(sample, one),
    ...markedLike(one),
  }));
  const entries = [
    ...datasets.map((dataset) => series.map(({ figures }): Entry => figures.get(dataset) ?? {})),
    means,
  ];
  const format = view.relative ? ratio : figure;
  const texts = entries.map((row) =>
    row.map((one) => one.failure ?? format(one.value) + marksOf(one.value ? [one] : [])),
  );
  const method = series.find(({ family }) => family !== 'baseline')?.method;
  const cover = describeSample(sample);
  const lacking = series.filter((_, i) => means[i].value === undefined).map(({ name }) => name);
  // The fields of a CSV file are plain numbers, so what a note would say goes into its head.
  const head = series.map((one) => {
    const { clock, varies } = markedLike(one);
    const remarks = [one.method, clock && 'whole process', varies && 'varies'].filter(Boolean);
    return one.name + (remarks.length > 0 ? ` (${remarks.join(', ')})` : '');
  });
  const valuesIn = (row: readonly Entry[]): unknown[] => row.map(({ value }) => value);
  return {
    name: view.measures[0],
    title: `${headingOf(view, 0, series)}, on ${view.encoding}`,
    caption: 'The least of each row is in bold.',
    ...heading,
    head: ['dataset', ...series.map(({ name }) => name)],
    rows: [...datasets, MEAN_ROW].map((name, i) => [name, ...texts[i]]),
    textColumns: 1,
    best: entries.map((row, i) => bestOf(row, texts[i]).map((column) => column + 1)),
    hasMeans: true,
    notes: [
      `Means over ${cover}.`,
      ...(lacking.length > 0
        ? [
            `Too few ${view.relative ? 'comparable ' : ''}figures for a mean: ${lacking.join(', ')}.`,
          ]
        : []),
      ...(method ? [`Grammars answer by the method ${method}.`] : []),
    ],
    csv: toCsvLines([
      ['dataset', ...head],
      ...[...datasets, `${MEAN_ROW} (${cover})`].map((name, i) => [name, ...valuesIn(entries[i])]),
    ]),
  };
}

/** A table of means. A measure such as `total size` is the sum over the datasets that the mean covers. */
export interface MeansView extends View, Heading {
  /** The heads of the columns whose measures do not speak for themselves. */
  readonly heads?: Readonly<Partial<Record<string, string>>>;
}

/** The notes on what the means of some columns cover. */
export function coverNotes(columns: readonly { head: string; cover: string }[]): string[] {
  return Array.from(
    groupBy(columns, ({ cover }) => cover),
    ([cover, own], i) =>
      i === 0 ? `Means over ${cover}.` : `For ${own.map(({ head }) => head).join(', ')}: ${cover}.`,
  );
}

export function byCompressor(results: Results, view: MeansView): Table {
  const all = view.measures.flatMap((wanted) => {
    const measure = wanted.replace(/^total /, '');
    const isTotal = measure !== wanted;
    const { sample, means } = meansOf(results, view, measure);
    if (means.length === 0 || (isTotal && sample.datasets.length === 1)) return [];
    const head =
      view.heads?.[wanted] ??
      (isTotal
        ? 'total'
        : Object.hasOwn(QUERIES, measure)
          ? `${measure}, ${unitOf(measure)}`
          : measure);
    return { head, isTotal, means, kind: sample.kind, cover: describeSample(sample) };
  });
  const columns = all.filter(({ kind }) => kind === all[0].kind);
  const second = view.method === EACH_METHOD ? 'method' : 'family';
  const labels = [
    ...new Set(
      results.cells.flatMap(({ encoding, compressor }) =>
        encoding === view.encoding ? compressor : [],
      ),
    ),
  ];
  const keyOf = (mean: Mean): string => `${mean[second]} ${mean.compressor}`;
  const shown = [
    ...groupBy(
      columns.flatMap(({ means }) => means),
      keyOf,
    ).values(),
  ]
    .map(([first]) => first)
    .sort((a, b) => labels.indexOf(a.compressor) - labels.indexOf(b.compressor));
  const rows = shown.map((first) => [
    [
      first.name,
      ...['not verified', 'one pass'].flatMap((note) =>
        first.note?.includes(note) ? `(${note})` : [],
      ),
    ].join(' '),
    first[second] ?? '',
    ...columns.map(({ means, isTotal }) => {
      const mean = means.find((one) => keyOf(one) === keyOf(first));
      return mean
        ? figure(isTotal ? mean.total : mean.value) + marksOf([markedLike(mean)])
        : MISSING;
    }),
  ]);
  return {
    ...view,
    head: ['compressor', second, ...columns.map(({ head }) => head)],
    rows,
    textColumns: 2,
    notes: coverNotes(columns.filter(({ isTotal }) => !isTotal)),
  };
}
