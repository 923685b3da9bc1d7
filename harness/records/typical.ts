/** The typical one of a few times, and how far it can be trusted. */
import { median } from 'simple-statistics';

export interface Scatter {
  /** The share by which a typical turn is off. */
  readonly spread?: number;
  /** The standard error of the typical time, as a share of it. */
  readonly relativeError?: number;
}

/** The factor from the median deviation to the standard error of a median, if the noise is normal. */
const ERROR_PER_DEVIATION = 1.86;
const QUIET = 0.1;

/** Noise only adds time, so of two in the middle the lower counts. */
export const typicalOf = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

/** The scatter of some times, from their logarithms. One alone shows no scatter. */
export function scatterOf(logs: readonly number[]): Scatter {
  if (logs.length < 2) return {};
  const typical = typicalOf(logs);
  const spread = Math.expm1(median(logs.map((log) => Math.abs(log - typical))));
  return { spread, relativeError: (ERROR_PER_DEVIATION * spread) / Math.sqrt(logs.length) };
}

/** Whether few turns are disturbed. Where more are, even the others are less sure. */
export const isQuiet = (turns: readonly { disturbed?: boolean }[]): boolean =>
  turns.filter(({ disturbed }) => disturbed).length <= QUIET * turns.length;
