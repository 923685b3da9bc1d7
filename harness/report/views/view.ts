/** A view says which figures to show. Tables and plots are laid out from its series. */
import { among, UsageError } from '../../../support/errors.js';
import { groupBy } from '../../../support/group-by.js';
import { OWN_INDEX, wordsFor, type Figure } from '../figures/figures.js';
import {
  commonSample,
  divide,
  meanOver,
  type Choice,
  type Ratio,
  type Sample,
} from '../figures/means.js';
import type { Results } from '../figures/results.js';
import type { Marked } from '../formats/table.js';

export interface View extends Choice {
  readonly encoding: string;
  readonly measures: readonly string[];
  /** Facts about each dataset, which stand before the compressors. */
  readonly facts?: readonly string[];
  /** What to call the compressors, in their order. */
  readonly names?: readonly string[];
  /** The method by which all grammars answer a query, or `EACH_METHOD`. */
  readonly method?: string;
  /** The compressor by whose figures those of the others are divided. */
  readonly relative?: string;
}

/** The method of a view in which each method makes a series of its own. */
export const EACH_METHOD = '*';

/** The methods in the order of preference: first those by which the library answers. */
const METHODS = ['slp-index', 'tslp-index', OWN_INDEX, 'tslp', 'stream', 'caterpillars', 'index'];

/** The figures of one compressor by one metric. */
export interface Series extends Pick<
  Figure,
  'compressor' | 'family' | 'method' | 'settings' | 'note'
> {
  readonly name: string;
  /** Its figures by dataset. */
  readonly figures: ReadonlyMap<string, Figure>;
  /** If those are divided: how that went. */
  readonly ratios?: readonly Ratio[];
}

/** The labels that a view asks for, or else the usual ones, each with its name. */
export function namedLabels(
  known: readonly string[],
  usual: readonly string[],
  { compressors = usual, names = compressors }: Pick<View, 'compressors' | 'names'>,
): Map<string, string> {
  if (names.length !== compressors.length) {
    throw new UsageError(`--names must have one name for each of ${compressors.join(', ')}`);
  }
  const twice = [...compressors, ...names].find(
    (name, i, all) => all.indexOf(name, i < names.length ? 0 : names.length) < i,
  );
  if (twice !== undefined) throw new UsageError(`"${twice}" is given twice`);
  return new Map(compressors.map((label, i) => [among('compressor', label, known), names[i]]));
}

export function figuresIn(
  { figures }: Results,
  { encoding, datasets }: Pick<View, 'encoding' | 'datasets'>,
): Figure[] {
  const wanted = datasets && new Set(datasets);
  return figures.filter(
    (figure) => figure.encoding === encoding && (wanted?.has(figure.dataset) ?? true),
  );
}

function seriesIn(figures: readonly Figure[]): Series[] {
  return Array.from(
    groupBy(figures, ({ compressor, method }) => `${method} ${compressor}`).values(),
    (own) => {
      const [{ compressor, family, method, settings, note }] = own;
      return {
        name: compressor,
        compressor,
        family,
        method,
        settings,
        note,
        figures: new Map(own.map((one) => [one.dataset, one])),
      };
    },
  );
}

/** The series of one method: the one that is asked for, or else the first that all of these grammars have. */
function byOneMethod(
  all: readonly Series[],
  { method, compressors, relative }: View,
): readonly Series[] {
  if (method === EACH_METHOD) return all;
  const grammars = all.filter(
    ({ family, compressor }) =>
      family !== 'baseline' &&
      (compressor === relative || (compressors?.includes(compressor) ?? true)),
  );
  const takers = (wanted?: string): number =>
    grammars.filter((series) => series.method === wanted).length;
  const isThere = method !== undefined && all.some((series) => series.method === method);
  const chosen = isThere ? method : METHODS.toSorted((a, b) => takers(b) - takers(a))[0];
  return all.filter(
    (series) => !series.method || series.method === chosen || series.family === 'baseline',
  );
}

/** The series of each measure. By default they are those of the compressors that have all the measures. */
export function seriesOf(results: Results, view: View): Series[][] {
  const { measures } = view;
  const figures = figuresIn(results, view);
  const byMeasure = measures.map((wanted) =>
    byOneMethod(seriesIn(figures.filter(({ measure }) => measure === wanted)), view),
  );
  const known = [...new Set(figures.map(({ compressor }) => compressor))];
  const isIn =
    (label: string) =>
    (all: readonly Series[]): boolean =>
      all.some(({ compressor }) => compressor === label);
  const usual = known.filter((label) => byMeasure.every(isIn(label)));
  const names = [...namedLabels(known, usual, view)];
  const [lacking] =
    names.find(([label]) => measures.length > 0 && !byMeasure.some(isIn(label))) ?? [];
  if (lacking) {
    throw new UsageError(`${lacking} has no ${measures.join(' or ')}; ${usual.join(', ')} have`);
  }
  return byMeasure.map((all) =>
    names.flatMap(([label, name]) =>
      all.flatMap((series) => (series.compressor === label ? { ...series, name } : [])),
    ),
  );
}

/** The series of one measure as a view shows them, with the words for them. Those name the method and the divisor. */
export function shown(
  results: Results,
  view: View,
  measure: string,
  all: readonly Series[],
): { series: readonly Series[]; head: string; title: string } {
  const { relative } = view;
  const method =
    view.method === EACH_METHOD
      ? undefined
      : all.find(({ family }) => family !== 'baseline')?.method;
  const { head, title: plain } = wordsFor(measure);
  const title = plain + (method ? `, by ${method}` : '');
  if (!relative) return { series: all, head, title };
  const single = {
    ...view,
    measures: [measure],
    compressors: [relative],
    names: undefined,
    method,
  };
  const [[divisor]] = seriesOf(results, single);
  const series = all.map((one) => {
    const pairs = [...one.figures].map(([dataset, figure]) => {
      const other = divisor.figures.get(dataset);
      const ratio = other && divide(figure, other);
      const value = ratio?.value === Infinity ? undefined : ratio?.value;
      return { ratio, entry: [dataset, { ...figure, varies: ratio?.varies, value }] as const };
    });
    return {
      ...one,
      figures: new Map(pairs.map(({ entry }) => entry)),
      ratios: pairs.flatMap(({ ratio }) => ratio ?? []),
    };
  });
  const name = all.find(({ compressor }) => compressor === relative)?.name ?? relative;
  const withoutUnit = (words: string): string => words.replace(/ \(.*?\)/, '');
  return { series, head: withoutUnit(head), title: `${withoutUnit(title)}, over that of ${name}` };
}

/** A fact, by dataset. One about the encoded tree comes with each of its cells. */
export function factOf(
  { figures }: Results,
  { encoding }: Pick<View, 'encoding'>,
  fact: string,
): Map<string, Figure> {
  const own = figures.filter(
    (one) =>
      one.measure === fact &&
      !one.method &&
      one.value !== undefined &&
      ['', encoding].includes(one.encoding),
  );
  return new Map(own.map((one) => [one.dataset, one]));
}

/** The marks that a mean of a series takes over from its figures. */
export function markedLike({ figures }: Series): Marked {
  const all = [...figures.values()];
  return {
    clock: all.find(({ clock }) => clock === 'process')?.clock,
    varies: all.some(({ varies }) => varies),
  };
}

export const meanOf = (sample: Sample, { figures }: Series): number | undefined =>
  meanOver(sample, (dataset) => figures.get(dataset)?.value);

/** The sample for the means of some rivals. A rival with several series needs a figure in each. */
export function sampleFor(
  results: Results,
  view: View,
  rivals: readonly (readonly Series[])[],
): Sample {
  const datasetsOf = (own: readonly Series[]): string[] =>
    [...own[0].figures.keys()].filter((dataset) =>
      own.every(({ figures }) => figures.get(dataset)?.value !== undefined),
    );
  return commonSample(results, rivals.map(datasetsOf), view);
}

export interface Mean extends Series {
  readonly value: number;
  readonly total: number;
}

/** The means of one measure, side by side. */
export function meansOf(
  results: Results,
  view: Omit<View, 'measures'>,
  measure: string,
): { sample: Sample; means: Mean[] } {
  const single = { ...view, measures: [measure] };
  const [all] = seriesOf(results, single);
  const sample = sampleFor(
    results,
    single,
    all.map((series) => [series]),
  );
  const means = all.flatMap((series) => {
    const value = meanOf(sample, series);
    const total = sample.datasets.reduce(
      (sum, { dataset }) => sum + (series.figures.get(dataset)?.value ?? 0),
      0,
    );
    return value === undefined ? [] : { ...series, value, total };
  });
  return { sample, means };
}
