/** Size against time. A family's fastest member alone says little, since its grammars may be huge. */
import { realCellsByEncoding, type Results } from './results.js';
import { meanOf, summariesOf, type Summary } from './means.js';

export interface Point extends Pick<Summary, 'compressor' | 'family'> {
  readonly size: number;
  readonly ms: number;
  /** No other compressor is both smaller and faster. */
  readonly isOnFront: boolean;
}

/** Geometric means over the real datasets on which all were timed, the fastest first. */
export function pointsOf({ run, cells }: Results, encoding = ''): Point[] {
  const grammars = (realCellsByEncoding(run, cells).get(encoding) ?? []).filter(
    ({ family, compress_ms }) => family !== 'baseline' && compress_ms,
  );
  const points = summariesOf(grammars).flatMap(({ compressor, family, cells: own }) => {
    const [size, ms] = [meanOf(own, (cell) => cell.size), meanOf(own, (cell) => cell.compress_ms)];
    return size && ms ? { compressor, family, size, ms } : [];
  });
  return points
    .sort((a, b) => a.ms - b.ms)
    .map((point, i) => ({
      ...point,
      isOnFront: points.slice(0, i).every(({ size }) => size > point.size),
    }));
}
