/** The plot that suits two axes. */
import { groupBy } from '../../../support/group-by.js';
import { plural } from '../formats/numbers.js';
import { optionsOf, withoutOption } from '../gathering/options.js';
import { cellPoints, meanPoints, type Point } from '../gathering/points.js';
import {
  meansOver,
  namedLabels,
  readingsIn,
  seriesOf,
  type Excerpt,
  type Reading,
} from '../gathering/readings.js';
import { frontPlot, linePlot, type Titles } from './figure-plots.js';
import type { Drawing } from './vega.js';

export interface Axis extends Reading {
  readonly isOption?: boolean;
}

/** An option takes the place of a figure of the same name, which few plots would want on an axis. */
export function axesIn({ cells }: Excerpt, method?: string): Record<string, Axis> {
  const options = new Set(cells.flatMap((cell) => Object.keys(optionsOf(cell))));
  const axisOf = (name: string): Axis => ({
    name,
    title: name,
    of: (cell) => optionsOf(cell)[name],
    isProcess: () => false,
    isOption: true,
  });
  return {
    ...readingsIn(cells, method),
    ...Object.fromEntries([...options].map((name) => [name, axisOf(name)])),
  };
}

/** The labels that differ in nothing but this option make one line, and have one name. */
function sweepPoints(
  excerpt: Excerpt,
  option: Axis,
  [x, y]: readonly Reading[],
): [Point[], datasets: number] {
  const swept = excerpt.cells.filter((cell) => option.of(cell) !== undefined);
  const lineOf = (label: string): string => withoutOption(label, option.name);
  const lines = groupBy(seriesOf(swept, [x, y]), ({ name }) => lineOf(name));
  const known = [...lines.keys()];
  const varied = known.filter((line) => (lines.get(line)?.length ?? 0) > 1);
  const naming = { ...excerpt, compressors: excerpt.compressors?.map(lineOf) };
  const series = namedLabels(known, varied.length > 0 ? varied : known, naming).flatMap(
    ([line, name]) => (lines.get(line) ?? []).map(({ cells }) => ({ name, cells })),
  );
  const means = meansOver(series, [x, y]);
  const points = series.flatMap((one) => {
    const [first] = cellPoints([one], x, y);
    const [across, up] = [x, y].map((axis) => (axis === option ? undefined : means.of(one, axis)));
    const isMissing = !first || (across ?? up) === undefined;
    return isMissing
      ? []
      : { ...first, dataset: undefined, x: across ?? first.x, y: up ?? first.y };
  });
  return [points, means.datasets.length];
}

/** Also says what a point is. */
export function drawingOf(
  excerpt: Excerpt,
  [x, plainY]: readonly Axis[],
): [Drawing, meaning: string] {
  const y = plainY.isOption ? plainY : excerpt.scaled(plainY);
  const titles: Titles = { x: x.title, y: y.title };
  const means = (count: number): string => `geometric means over ${plural(count, 'dataset')}`;
  const option = [x, plainY].find(({ isOption }) => isOption);
  if (option) {
    const [points, count] = sweepPoints(excerpt, option, [x, y]);
    return [linePlot(points, titles, { ticksAtPoints: option === x }), means(count)];
  }
  const series = seriesOf(excerpt.cells, [x, plainY], excerpt);
  if ([x.name, y.name].includes('nodes')) {
    return [linePlot(cellPoints(series, x, y), titles), 'a point for each dataset'];
  }
  return [
    frontPlot(meanPoints(series, x, y), titles),
    means(meansOver(series, [x, y]).datasets.length),
  ];
}
