import { mean, quantileSorted } from 'simple-statistics';
import { seededRandom } from '../../support/random.js';

/** With fewer datasets, even a clean sweep has a chance above 5% of being luck. */
const MIN_DATASETS = 5;
const RESAMPLES = 4000;
const CONFIDENCE = 0.95;

export interface Judgement {
  readonly datasets: number;
  readonly failed: number;
  readonly geomean?: number;
  readonly ci_low?: number;
  readonly ci_high?: number;
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
  readonly verdict: 'supported' | 'refuted' | 'inconclusive';
  readonly reason: string;
}

export interface Evidence {
  /** SLP over TSLP, one a dataset. Below 1 speaks for the conjecture. */
  readonly ratios: readonly number[];
  /** Datasets that have no ratio because a cell failed. */
  readonly failed: number;
  /** Ratios within this share of 1 are ties. */
  readonly tolerance: number;
  /** A reason to make no claim, whatever the figures. */
  readonly objection?: string;
}

/** The percentile bootstrap of the geometric mean, resampling datasets. */
function bootstrap(logs: readonly number[], seed: number): number[] {
  const random = seededRandom(seed);
  const means = new Float64Array(RESAMPLES).map(() => {
    let sum = 0;
    for (let draw = 0; draw < logs.length; draw++) sum += logs[random(logs.length)];
    return sum / logs.length;
  });
  const sorted = [...means.sort()];
  const tail = (1 - CONFIDENCE) / 2;
  return [tail, 1 - tail].map((p) => Math.exp(quantileSorted(sorted, p)));
}

/** The rule of docs/method.md. */
export function judge({ ratios, failed, tolerance, objection }: Evidence, seed: number): Judgement {
  // Sorted, so that the order of the datasets cannot move the interval.
  const logs = ratios.map(Math.log).sort((a, b) => a - b);
  const [below, above] = [1 / (1 + tolerance), 1 + tolerance];
  const wins = ratios.filter((ratio) => ratio < below).length;
  const losses = ratios.filter((ratio) => ratio > above).length;
  const open = {
    datasets: ratios.length,
    failed,
    geomean: ratios.length > 0 ? Math.exp(mean(logs)) : undefined,
    wins,
    ties: ratios.length - wins - losses,
    losses,
    verdict: 'inconclusive',
  } as const;
  if (objection) return { ...open, reason: objection };
  if (ratios.length < MIN_DATASETS) {
    return { ...open, reason: `fewer than ${MIN_DATASETS} datasets` };
  }
  const [low, high] = bootstrap(logs, seed);
  const bounded = { ...open, ci_low: low, ci_high: high };
  if (failed > 0 && failed >= Math.abs(wins - losses)) {
    return { ...bounded, reason: 'the failed cells could overturn the majority' };
  }
  if (high < below) {
    return { ...bounded, verdict: 'supported', reason: 'the interval lies below a tie' };
  }
  if (low > above) {
    return { ...bounded, verdict: 'refuted', reason: 'the interval lies above a tie' };
  }
  return { ...bounded, reason: 'the interval includes a tie' };
}
