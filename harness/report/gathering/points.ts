/** What plots show: a point for each compressor, for each of its cells, or for each of its settings. */
import type { CellRecord } from '../../records/records.js';
import { summariesOf } from './means.js';
import { columnReading, meansOver, seriesOf, type Reading, type Series } from './readings.js';
import { realCellsByEncoding, type Results } from './results.js';

export interface Point {
  readonly name: string;
  readonly family: CellRecord['family'];
  readonly x: number;
  readonly y: number;
  /** Absent for a mean. */
  readonly dataset?: string;
  readonly isProcess: boolean;
  /** No other is better in both. */
  readonly isOnFront?: boolean;
}

export function cellPoints(all: readonly Series[], across: Reading, up: Reading): Point[] {
  return all.flatMap(({ name, cells }) =>
    [...cells.values()].flatMap((cell) => {
      const [x, y, { family, dataset }] = [across.of(cell), up.of(cell), cell];
      const isProcess = across.isProcess(cell) || up.isProcess(cell);
      return x === undefined || y === undefined ? [] : { name, family, dataset, x, y, isProcess };
    }),
  );
}

/** Geometric means over the datasets that all have, from left to right. */
export function meanPoints(all: readonly Series[], across: Reading, up: Reading): Point[] {
  const means = meansOver(all, [across, up]);
  const points = all.flatMap((series): Point | [] => {
    const [x, y] = [means.of(series, across), means.of(series, up)];
    if (x === undefined || y === undefined) return [];
    const own = cellPoints([series], across, up);
    return {
      name: series.name,
      family: own[0].family,
      x,
      y,
      isProcess: own.some(({ isProcess }) => isProcess),
    };
  });
  return withFront(points);
}

/** From left to right. */
export function withFront<P extends Point>(given: readonly P[]): (P & Point)[] {
  const points = given.toSorted((a, b) => a.x - b.x || a.y - b.y);
  // A whole process competes only with its like.
  const calls = points.filter(({ isProcess }) => !isProcess);
  const rivals = calls.length > 0 ? calls : points;
  const front = rivals.filter((point, i) => rivals.slice(0, i).every(({ y }) => y > point.y));
  return points.map((point) => ({ ...point, isOnFront: front.includes(point) }));
}

export const SIZE_AGAINST_TIME = [columnReading('compress_ms'), columnReading('size')] as const;

/** A family's fastest member alone says little, since its grammars may be huge. */
export function sizeAgainstTime({ run, cells }: Results, encoding = ''): Point[] {
  const grammars = (realCellsByEncoding(run, cells).get(encoding) ?? []).filter(
    ({ family, compress_ms }) => family !== 'baseline' && compress_ms,
  );
  const complete = summariesOf(grammars).flatMap((summary) => summary.cells);
  return meanPoints(seriesOf(complete, SIZE_AGAINST_TIME), ...SIZE_AGAINST_TIME);
}
