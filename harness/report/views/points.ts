/** The three layouts of a view as points: one for each compressor, for each dataset, or for each setting. */
import { groupBy } from '../../../support/group-by.js';
import { optionsOf, withoutOption } from '../figures/labels.js';
import { describeSample } from '../figures/means.js';
import type { Results } from '../figures/results.js';
import type { Marked } from '../formats/table.js';
import {
  EACH_METHOD,
  headingOf,
  markedLike,
  meanOf,
  namedLabels,
  sampleFor,
  seriesOf,
  type Series,
  type View,
} from './view.js';

export interface Point extends Pick<Series, 'name' | 'compressor' | 'family'> {
  readonly x: number;
  readonly y: number;
  /** Its dataset, unless it is a mean. */
  readonly dataset?: string;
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
}

/** The two series of each compressor, or of each of its methods, and the titles of the axes. */
function axesOf(results: Results, view: View): [Series[][], Scatter['titles']] {
  const [across, up] = seriesOf(results, view);
  const isByMethod = view.method === EACH_METHOD;
  const pairs = up.map((y) => {
    const x = across.find(
      ({ compressor, method }) =>
        compressor === y.compressor && (!isByMethod || method === y.method),
    );
    const name = isByMethod && y.method?.endsWith('-index') ? `${y.name}, ${y.method}` : y.name;
    return [x ?? { ...y, figures: new Map() }, { ...y, name }];
  });
  const [x, y] = [across, up].map((series, i) => headingOf(view, i, isByMethod ? [] : series));
  return [pairs, { x, y }];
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

export function datasetPoints(results: Results, view: View): Scatter {
  const [pairs, titles] = axesOf(results, view);
  const points = pairs.flatMap(([x, y]) =>
    [...y.figures].flatMap(([dataset, { value }]) =>
      pointOf([x, y], x.figures.get(dataset)?.value, value).map((point) => ({ ...point, dataset })),
    ),
  );
  return { points, titles };
}

/** The means of two measures, from left to right. A whole process competes only with its like. */
export function meanPoints(results: Results, view: View): Scatter {
  const [pairs, titles] = axesOf(results, view);
  const sample = sampleFor(results, view, pairs);
  const points = pairs
    .flatMap(([x, y]) => pointOf([x, y], meanOf(sample, x), meanOf(sample, y)))
    .sort((a, b) => a.x - b.x || a.y - b.y);
  const calls = points.filter((point) => !isOfProcess(point));
  const rivals = calls.length > 0 ? calls : points;
  const front = rivals.filter((point, i) => rivals.slice(0, i).every(({ y }) => y > point.y));
  return {
    points: points.map((point) => ({ ...point, isOnFront: front.includes(point) })),
    titles,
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

/** The means of one measure against an option. Labels that differ in nothing else make one line. */
export function sweepPoints(results: Results, view: View, option: string): Scatter {
  const [all] = seriesOf(results, { ...view, compressors: undefined, names: undefined });
  const lineOf = (label: string): string => withoutOption(label, option);
  const lines = groupBy(
    all.filter((series) => option in optionsOf(series)),
    ({ compressor }) => lineOf(compressor),
  );
  const known = [...lines.keys()];
  const varied = known.filter((line) => (lines.get(line)?.length ?? 0) > 1);
  const names = namedLabels(known, varied.length > 0 ? varied : known, {
    ...view,
    compressors: view.compressors?.map(lineOf),
  });
  const series = [...names].flatMap(([line, name]) =>
    (lines.get(line) ?? []).map((one) => ({ ...one, name })),
  );
  const sample = sampleFor(
    results,
    view,
    series.map((one) => [one]),
  );
  return {
    points: series.flatMap((one) => pointOf([one], optionsOf(one)[option], meanOf(sample, one))),
    titles: { x: option, y: headingOf(view, 0, series) },
    cover: describeSample(sample),
  };
}
