/** The three layouts of a view as points: one for each compressor, for each dataset, or for each setting. */
import { groupBy } from '../../../support/group-by.js';
import { UsageError } from '../../../support/errors.js';
import { documentOf, isPrefix } from '../../records/records.js';
import { FACTS } from '../figures/figures.js';
import { optionsOf, withoutOption } from '../figures/labels.js';
import { describeSample } from '../figures/means.js';
import type { Results } from '../figures/results.js';
import type { Marked } from '../formats/table.js';
import {
  EACH_METHOD,
  factOf,
  markedLike,
  meanOf,
  namedLabels,
  sampleFor,
  seriesOf,
  shown,
  type Series,
  type View,
} from './view.js';

export interface Point extends Pick<Series, 'name' | 'compressor' | 'family'> {
  readonly x: number;
  readonly y: number;
  /** Its dataset, unless it is a mean. */
  readonly dataset?: string;
  /** The document or the family on whose line it lies. */
  readonly line?: string;
  /** Whether it only ends a level line. */
  readonly isLevel?: boolean;
  readonly marked: readonly [x: Marked, y: Marked];
  /** Whether no other is better in both. */
  readonly isOnFront?: boolean;
}

export const isOfProcess = ({ marked }: Point): boolean => marked.some(({ clock }) => clock);

export interface Scatter {
  readonly points: readonly Point[];
  readonly titles: Record<'x' | 'y', string>;
  /** What the means cover, in words, if the points are means. */
  readonly cover?: string;
  /** Whether x is an option of the compressors. */
  readonly hasOption?: boolean;
}

/** The series of each measure, of which every compressor must have all. Only the last is divided. */
function axesOf(results: Results, view: View): ReturnType<typeof shown>[] {
  const { measures, compressors } = view;
  for (const measure of compressors ? measures : []) {
    seriesOf(results, { ...view, measures: [measure] });
  }
  return seriesOf(results, view).map((all, i) =>
    shown(
      results,
      i + 1 < measures.length ? { ...view, relative: undefined } : view,
      measures[i],
      all,
    ),
  );
}

function pointOf(own: readonly Series[], x?: number, y?: number): Point[] {
  const { name, compressor, family } = own[own.length - 1];
  return x === undefined || y === undefined
    ? []
    : [
        {
          name,
          compressor,
          family,
          x,
          y,
          marked: [markedLike(own[0]), markedLike(own[own.length - 1])],
        },
      ];
}

/** One measure against a fact, with a point for each dataset. Each document's prefixes and each family have a line. */
export function datasetPoints(results: Results, view: View, fact: string): Scatter {
  const [{ series, title }] = axesOf(results, view);
  const across = factOf(results, view, fact);
  const cut = new Set(
    series.flatMap(({ figures }) => [...figures.keys()].filter(isPrefix).map(documentOf)),
  );
  const lineOf = (dataset: string): string | undefined =>
    cut.has(documentOf(dataset)) ? documentOf(dataset) : results.datasets.get(dataset)?.generator;
  const points = series.flatMap((one) =>
    [...one.figures].flatMap(([dataset, { value }]) =>
      pointOf([one], across.get(dataset)?.value, value).map((point) => ({
        ...point,
        dataset,
        line: lineOf(dataset),
      })),
    ),
  );
  return { points, titles: { x: FACTS[fact], y: title } };
}

/** The means of two measures, from left to right. A whole process competes only with its like. */
export function meanPoints(results: Results, view: View): Scatter {
  const [across, up] = axesOf(results, view);
  const isByMethod = view.method === EACH_METHOD;
  const pairs = up.series.map((y) => {
    const x = across.series.find(
      ({ compressor, method }) =>
        compressor === y.compressor && (!isByMethod || method === y.method),
    );
    const name = isByMethod && y.method?.endsWith('-index') ? `${y.name}, ${y.method}` : y.name;
    return [x ?? { ...y, figures: new Map() }, { ...y, name }];
  });
  const sample = sampleFor(results, view, pairs);
  const points = pairs
    .flatMap(([x, y]) => pointOf([x, y], meanOf(sample, x), meanOf(sample, y)))
    .sort((a, b) => a.x - b.x || a.y - b.y);
  const calls = points.filter((point) => !isOfProcess(point));
  const rivals = calls.length > 0 ? calls : points;
  const front = rivals.filter((point, i) => rivals.slice(0, i).every(({ y }) => y > point.y));
  return {
    points: points.map((point) => ({ ...point, isOnFront: front.includes(point) })),
    titles: { x: across.title, y: up.title },
    cover: describeSample(sample),
  };
}

/** The view of the front. A family's fastest member alone says little, since its grammars may be huge. */
export const sizeAgainstTime = (results: Results, encoding = ''): Scatter =>
  meanPoints(results, { encoding, measures: ['compress_ms', 'size'] });

/** The compressors on the front, where there is a choice of more than a pair. */
export function frontOf(results: Results, encoding?: string): string[] {
  const { points } = sizeAgainstTime(results, encoding);
  return points.length > 2 ? points.flatMap(({ name, isOnFront }) => (isOnFront ? name : [])) : [];
}

/**
 * The means of one measure against an option. Labels that differ in nothing else make one line, and a
 * compressor without the option makes a level one.
 */
export function sweepPoints(results: Results, view: View, option: string): Scatter {
  const [all] = seriesOf(results, { ...view, compressors: undefined, names: undefined });
  const lineOf = (label: string): string => withoutOption(label, option);
  const lines = groupBy(all, ({ compressor }) => lineOf(compressor));
  const known = [...lines.keys()];
  const set = known.filter((line) => lines.get(line)?.some((one) => option in optionsOf(one)));
  const varied = set.filter((line) => (lines.get(line)?.length ?? 0) > 1);
  const names = namedLabels(known, varied.length > 0 ? varied : set, {
    ...view,
    compressors: view.compressors?.map(lineOf),
  });
  const named = [...names].flatMap(([line, name]) =>
    (lines.get(line) ?? []).map((one) => ({ ...one, name })),
  );
  const { series, title } = shown(results, view, view.measures[0], named);
  const values = series.flatMap((one) => optionsOf(one)[option] ?? []);
  if (!values.every((value) => typeof value === 'number')) {
    throw new UsageError(
      `the values of ${option} are words, which make no axis; "slpbench table" shows them`,
    );
  }
  const sample = sampleFor(
    results,
    view,
    series.map((one) => [one]),
  );
  const points = series.flatMap((one) => {
    const own = optionsOf(one)[option] as number | undefined;
    const places = own === undefined ? [...new Set(values)] : [own];
    return places
      .flatMap((x) => pointOf([one], x, meanOf(sample, one)))
      .map((point) => ({ ...point, isLevel: own === undefined }));
  });
  return {
    points,
    titles: { x: option, y: title },
    cover: describeSample(sample),
    hasOption: true,
  };
}
