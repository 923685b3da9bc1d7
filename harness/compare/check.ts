/** Whether A may pass beside B. */
import type { DEFAULT_MARGIN } from '../records/experiment.js';
import { plural, ratio as ratioText } from '../report/formats/numbers.js';
import { describeRow, meansOf, type Mean, type Pair } from './compare.js';
import { COSTS, isAmong } from './figures.js';

export interface Check {
  /** Any of these fails it. */
  readonly complaints: readonly string[];
  readonly warnings: readonly string[];
}

const describeMean = ({ compressor, encoding, measure, ratio }: Mean): string =>
  `the ${measure} of ${compressor} on ${encoding} is ${ratioText(ratio)} times B's`;

/** The margin is in per cent. If A must be `complete`, it needs every figure that B has. */
export function check(
  pairs: readonly Pair[],
  margin: typeof DEFAULT_MARGIN,
  complete: boolean,
): Check {
  const rowsWith = (note: Pair['note']): string[] => [
    ...new Set(pairs.filter((pair) => pair.note === note).map(describeRow)),
  ];
  const isBeyond = ({ measure }: Mean, ratio: number): boolean =>
    ratio > 1 + (isAmong(COSTS, measure) ? margin.time : margin.size) / 100;
  const compared = pairs.filter(({ compressor, ratio }) => compressor && ratio !== undefined);
  const worse = meansOf(compared).filter((mean) => isBeyond(mean, mean.ratio));
  const sure = worse.filter((mean) => isBeyond(mean, mean.leastRatio));
  const missing = rowsWith('only in B');
  const gaps =
    missing.length > 0
      ? [`A lacks figures of ${plural(missing.length, 'row')} of B, such as ${missing[0]}`]
      : [];
  const uncompared = [...rowsWith('another machine'), ...rowsWith('another clock')];
  return {
    complaints: [
      ...rowsWith('failed in A').map((row) => `A is worse: ${row} failed`),
      ...sure.map((mean) => `A is worse: ${describeMean(mean)}`),
      ...compared
        .filter(({ ratio }) => ratio === Infinity)
        .map(
          (pair) =>
            `A is worse: the ${pair.measure} of ${describeRow(pair)} is ${pair.a}, and B's is 0`,
        ),
      ...(compared.length === 0 ? ["no compressor's figure was compared"] : []),
      ...(complete ? gaps : []),
    ],
    warnings: [
      ...worse
        .filter((mean) => !sure.includes(mean))
        .map((mean) => `${describeMean(mean)}, but the runs were too noisy to tell`),
      ...(complete ? [] : gaps.map((gap) => `${gap}; --complete fails on that`)),
      ...(uncompared.length > 0
        ? [`the times and memory of ${plural(uncompared.length, 'row')} were not checked`]
        : []),
    ],
  };
}
