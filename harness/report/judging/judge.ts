import { mean } from 'simple-statistics';
import { groupBy } from '../../../support/group-by.js';
import { intervalOf } from './interval.js';

/** With fewer, even a clean sweep has a good chance of being luck. */
const MIN_GROUPS = 5;

export const TIE = 'the interval includes a tie';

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
  /** The whole interval lies within the margin. */
  readonly equivalent: boolean;
}

export interface Evidence {
  /** SLP over TSLP, one a dataset. Below 1 speaks for the conjecture. A failed cell leaves none. */
  readonly samples: readonly { readonly ratio?: number; readonly group: string }[];
  /** Ratios within this share of 1 are ties. */
  readonly tolerance: number;
  /** A difference within this share does not matter. */
  readonly margin: number;
  readonly confidence: number;
  /** A reason to make no claim, whatever the figures. */
  readonly objection?: string;
}

/** The rule of docs/method.md. */
export function judge({ samples, tolerance, margin, confidence, objection }: Evidence): Judgement {
  const known = samples.flatMap(({ ratio, group }) => (ratio ? { ratio, group } : []));
  const logs = [...groupBy(known, ({ group }) => group).values()].map((members) =>
    mean(members.map(({ ratio }) => Math.log(ratio))),
  );
  const [below, above] = [1 / (1 + tolerance), 1 + tolerance];
  const wins = known.filter(({ ratio }) => ratio < below).length;
  const losses = known.filter(({ ratio }) => ratio > above).length;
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
