/** The two layouts of a view as a table: a row for each dataset, or a row of means for each compressor. */
import { groupBy } from '../../../support/group-by.js';
import { FACTS, wordsFor, type Figure } from '../figures/figures.js';
import { describeSample, type Sample } from '../figures/means.js';
import type { Results } from '../figures/results.js';
import { columnFormat, MISSING } from '../formats/numbers.js';
import {
  flatHead,
  marksOf,
  toCsvLines,
  type Heading,
  type Marked,
  type Table,
} from '../formats/table.js';
import { judgeRatios } from '../verdict/comparison.js';
import {
  EACH_METHOD,
  factOf,
  markedLike,
  meanOf,
  meansOf,
  sampleFor,
  seriesOf,
  shown,
  type Mean,
  type Series,
  type View,
} from './view.js';

export const MEAN_ROW = 'geometric mean';

type Entry = Marked & Pick<Figure, 'value' | 'failure'>;

/** A column of figures. Those of one measure share their decimals, and compete for the bold type. */
export interface Column {
  readonly head: string;
  readonly entries: ReadonlyMap<string, Entry>;
  readonly series?: Series;
  readonly mean?: Entry;
  readonly interval?: readonly (number | undefined)[];
}

export const factColumns = (results: Results, view: Pick<View, 'encoding' | 'facts'>): Column[] =>
  (view.facts ?? []).map((fact) => ({ head: FACTS[fact], entries: factOf(results, view, fact) }));

/** The least, and all that read the same. A whole process competes only with its like, and a ratio with its divisor. */
function bestOf(
  entries: readonly Entry[],
  format: (value?: number) => string,
  isRatio: boolean,
): boolean[] {
  const known = entries.filter(({ value }) => value !== undefined);
  const calls = known.filter(({ clock }) => clock !== 'process');
  const rivals = calls.length > 0 ? calls : known;
  const least = format(
    Math.min(isRatio ? 1 : Infinity, ...rivals.map(({ value }) => value as number)),
  );
  return entries.map(
    (one) => known.length > 1 && rivals.includes(one) && format(one.value) === least,
  );
}

/** The texts of rival columns, each with a row for each dataset, for the mean and for the interval. */
export function textsOf(
  rivals: readonly Column[],
  datasets: readonly string[],
): Map<Column, { texts: string[]; best: boolean[] }> {
  const rows = datasets.map((dataset) =>
    rivals.map(({ entries }): Entry => entries.get(dataset) ?? {}),
  );
  const isRatio = rivals.some(({ series }) => series?.ratios);
  const format = columnFormat(
    rows.flat().map(({ value }) => value),
    isRatio,
  );
  rows.push(rivals.map(({ mean }) => mean ?? {}));
  const best = rows.map((row) => bestOf(row, format, isRatio));
  const textOf = (one: Entry): string =>
    one.failure ?? format(one.value) + marksOf(one.value ? [one] : []);
  return new Map(
    rivals.map((column, i) => {
      const { series, interval = [] } = column;
      const texts = [
        ...rows.map((row) => textOf(row[i])),
        interval[0] ? interval.map(format).join('–') : MISSING,
      ];
      return [
        column,
        {
          texts: series ? texts : texts.fill('', datasets.length),
          best: best.map((row) => row[i]),
        },
      ];
    }),
  );
}

/** The interval of a mean ratio, as versus.csv has it. Only documents are a sample. */
function intervalOf(
  results: Results,
  { datasets, kind }: Sample,
  measure: string,
  { ratios = [] }: Series,
): Column['interval'] {
  const names = new Set(datasets.map(({ dataset }) => dataset));
  const own = ratios.filter(
    ({ dataset, value }) => names.has(dataset) && value && value < Infinity,
  );
  if (kind !== 'document' || own.length < names.size) return [];
  const { ci_low, ci_high } = judgeRatios(own, measure, results, {});
  return [ci_low, ci_high];
}

/** The columns of each measure, with what their means cover. */
function measureColumns(
  results: Results,
  view: View,
): { title: string; head: string; cover: string; columns: Column[] }[] {
  return seriesOf(results, view).map((all, i) => {
    const { series, head, title } = shown(results, view, view.measures[i], all);
    const sample = sampleFor(
      results,
      view,
      series.map((one) => [one]),
    );
    const columns = series.map((one) => ({
      head,
      entries: one.figures,
      series: one,
      mean: { ...markedLike(one), value: meanOf(sample, one) },
      interval:
        one.compressor === view.relative ? [] : intervalOf(results, sample, view.measures[i], one),
    }));
    return { title, head, cover: describeSample(sample), columns };
  });
}

function notesOn(measures: ReturnType<typeof measureColumns>, { relative }: View): string[] {
  const columns = measures.flatMap((measure) => measure.columns);
  const distinct = (texts: (string | undefined)[]): string =>
    [...new Set(texts.filter(Boolean))].join(', ');
  const lacking = distinct(
    columns.map(({ mean, series }) => (mean?.value === undefined ? series?.name : '')),
  );
  const methods = distinct(
    columns.map(({ series }) => (series?.family === 'baseline' ? '' : series?.method)),
  );
  const hasIntervals = columns.some(({ interval }) => interval?.[0]);
  return [
    ...coverNotes(measures),
    lacking && `Too few ${relative ? 'comparable ' : ''}figures for a mean: ${lacking}.`,
    methods && `Grammars answer by the method ${methods}.`,
    relative && !hasIntervals ? 'An interval takes five groups of documents.' : '',
  ].filter(Boolean);
}

/** The fields of a CSV file are plain numbers, so what a note would say goes into its first row and column. */
function csvOf(
  columns: readonly Column[],
  head: readonly string[],
  datasets: readonly string[],
  foot: readonly string[],
): string {
  const remarked = columns.map(({ series, mean }, i) => {
    const remarks = [
      series?.method,
      mean?.clock && 'whole process',
      mean?.varies && 'varies',
    ].filter(Boolean);
    return head[i] + (remarks.length > 0 ? ` (${remarks.join(', ')})` : '');
  });
  return toCsvLines([
    ['dataset', ...remarked],
    ...datasets.map((name) => [name, ...columns.map(({ entries }) => entries.get(name)?.value)]),
    ...foot.map((name, i) => [
      name,
      ...columns.map(({ mean, interval = [] }) => [mean?.value, ...interval][i]),
    ]),
  ]);
}

/** A row for each dataset: its facts, and then a group of columns for each compressor. It also comes as CSV. */
export function byDataset(
  results: Results,
  view: View,
  heading?: Heading,
): Table & { csv: string } {
  const [facts, measures] = [factColumns(results, view), measureColumns(results, view)];
  const isGrouped = measures.length > 0 && facts.length + measures.length > 1;
  const order =
    view.compressors ?? measures.at(0)?.columns.map(({ series }) => series?.compressor) ?? [];
  const own = order.flatMap((label) =>
    measures.flatMap(({ columns }) => columns.filter(({ series }) => series?.compressor === label)),
  );
  const columns = [...facts, ...own];
  const datasets = (view.datasets ?? [...results.datasets.keys()]).filter((name) =>
    (own.length > 0 ? own : facts).some(({ entries }) => entries.has(name)),
  );
  const cells = new Map(
    [...facts.map((fact) => [fact]), ...measures.map((one) => one.columns)].flatMap((rivals) => [
      ...textsOf(rivals, datasets),
    ]),
  );
  const foot = [MEAN_ROW, '95% interval'].slice(
    0,
    measures.length === 0 ? 0 : view.relative ? 2 : 1,
  );
  const covers = [...new Set(measures.map(({ cover }) => cover))].join('; ');
  const csvFoot = [`${MEAN_ROW} (${covers})`, '95% interval from', '95% interval to'].slice(
    0,
    foot.length + Number(foot.length > 1),
  );
  const layout = {
    head: [
      'dataset',
      ...columns.map(({ head, series }) => (isGrouped ? head : (series?.name ?? head))),
    ],
    groups: isGrouped ? ['', ...columns.map(({ series }) => series?.name ?? '')] : undefined,
  };
  const names = [...datasets, ...foot];
  return {
    name: view.measures[0],
    title:
      measures.length > 0
        ? `${measures.map(({ title }) => title).join('; ')}, on ${view.encoding}`
        : 'The datasets',
    caption:
      measures.length > 0
        ? `The least of each row${measures.length > 1 ? ' and measure' : ''} is in bold.`
        : '',
    ...heading,
    ...layout,
    rows: names.map((name, row) => [
      name,
      ...columns.map((column) => cells.get(column)?.texts[row] ?? ''),
    ]),
    textColumns: 1,
    best: names.map((_, row) =>
      columns.flatMap((column, i) => (cells.get(column)?.best[row] ? i + 1 : [])),
    ),
    footRows: foot.length,
    notes: notesOn(measures, view),
    csv: csvOf(columns, flatHead(layout).slice(1), datasets, csvFoot),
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
    const head = view.heads?.[wanted] ?? (isTotal ? 'total' : wordsFor(measure).head);
    const valueOf = (mean: Mean): number => (isTotal ? mean.total : mean.value);
    const isCount = means.every(({ total }) => Number.isInteger(total));
    const format = columnFormat(isCount ? [] : means.map(valueOf));
    const textOf = (mean?: Mean): string =>
      mean ? format(valueOf(mean)) + marksOf([markedLike(mean)]) : MISSING;
    return { head, isTotal, means, textOf, kind: sample.kind, cover: describeSample(sample) };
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
    ...columns.map(({ means, textOf }) => textOf(means.find((one) => keyOf(one) === keyOf(first)))),
  ]);
  return {
    ...view,
    head: ['compressor', second, ...columns.map(({ head }) => head)],
    rows,
    textColumns: 2,
    notes: coverNotes(columns.filter(({ isTotal }) => !isTotal)),
  };
}
