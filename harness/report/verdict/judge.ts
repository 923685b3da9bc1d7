/** From the ratios on many datasets to a judgement, by the rule of docs/method.md. */
import jStat from 'jstat';
import { mean, sampleSkewness, sampleStandardDeviation } from 'simple-statistics';
import { logsByGroup } from '../figures/means.js';

/** The fewest groups for a verdict. With fewer, even a clean sweep has a good chance of being luck. */
const MIN_GROUPS = 5;
const HIDDEN_SKEWNESS = 1.5;

export const TIE = 'the interval includes a tie';

/**
 * Student's interval for the mean of three values or more, widened for skew. On skewed values the plain
 * one misses far too often, nearly always on the side of the long tail, and a small sample tends to
 * hide that tail. So each end moves out by the first Cornish–Fisher term, for a skewness well beyond
 * the observed one.
 */
export function intervalOf(values: number[], confidence: number): [low: number, high: number] {
  const [centre, root] = [mean(values), Math.sqrt(values.length)];
  const error = sampleStandardDeviation(values) / root;
  const skewness = sampleSkewness(values) || 0;
  const t = jStat.studentt.inv((1 + confidence) / 2, values.length - 1);
  const reach = (side: number): number =>
    error * (t + (Math.max(0, HIDDEN_SKEWNESS + side * skewness) * (2 * t * t + 1)) / (6 * root));
  return [centre - reach(-1), centre + reach(1)];
}

export interface Judgement {
  readonly datasets: number;
  readonly groups: number;
  readonly failed: number;
  readonly geomean?: number;
  readonly confidence: number;
  readonly ci_low?: number;
  readonly ci_high?: number;
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
  readonly verdict: 'supported' | 'refuted' | 'inconclusive';
  readonly reason: string;
  readonly margin: number;
  /** Whether the whole interval lies within the margin. */
  readonly equivalent: boolean;
  /** Whether some of its figures vary from call to call. */
  readonly varies?: boolean;
}

export interface Evidence {
  /** The ratios, one a dataset. Below 1 speaks for the claim. A failed cell leaves none. */
  readonly samples: readonly { readonly ratio?: number; readonly group: string }[];
  /** The share within which a ratio is tied with 1. */
  readonly tolerance: number;
  /** The share within which a difference does not matter. */
  readonly margin: number;
  readonly confidence: number;
  /** A reason to make no claim, whatever the figures. */
  readonly objection?: string;
}

export function judge({ samples, tolerance, margin, confidence, objection }: Evidence): Judgement {
  const known = samples.flatMap(({ ratio, group }) => (ratio ? { value: ratio, group } : []));
  const logs = logsByGroup(known);
  const [below, above] = [1 / (1 + tolerance), 1 + tolerance];
  const wins = known.filter(({ value }) => value < below).length;
  const losses = known.filter(({ value }) => value > above).length;
  const failed = samples.length - known.length;
  const open = {
    datasets: known.length,
    groups: logs.length,
    failed,
    geomean: logs.length > 0 ? Math.exp(mean(logs)) : undefined,
    confidence,
    wins,
    ties: known.length - wins - losses,
    losses,
    verdict: 'inconclusive',
    margin,
    equivalent: false,
  } as const;
  if (objection) return { ...open, reason: objection };
  if (logs.length < MIN_GROUPS) {
    const noun = known.length < MIN_GROUPS ? 'datasets' : 'groups';
    return { ...open, reason: `fewer than ${MIN_GROUPS} ${noun}` };
  }
  const [ci_low, ci_high] = intervalOf(logs, confidence).map(Math.exp);
  if (failed > 0 && failed >= Math.abs(wins - losses)) {
    return { ...open, ci_low, ci_high, reason: 'the failed cells could overturn the majority' };
  }
  const equivalent = ci_low > 1 / (1 + margin) && ci_high < 1 + margin;
  const bounded = { ...open, ci_low, ci_high, equivalent };
  if (ci_high < below) {
    return { ...bounded, verdict: 'supported', reason: 'the interval lies below a tie' };
  }
  if (ci_low > above) {
    return { ...bounded, verdict: 'refuted', reason: 'the interval lies above a tie' };
  }
  return { ...bounded, reason: TIE };
}
