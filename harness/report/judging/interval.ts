/**
 * Student's interval for a mean, widened for skew. On skewed values the plain one misses far too
 * often, nearly always on the side of the long tail, and a small sample tends to hide that tail. So
 * each end moves out by the first Cornish–Fisher term, for a skewness well beyond the observed one.
 */
import jStat from 'jstat';
import { mean, sampleSkewness, sampleStandardDeviation } from 'simple-statistics';

const HIDDEN_SKEWNESS = 1.5;

/** Takes three values or more. */
export function intervalOf(values: number[], confidence: number): [low: number, high: number] {
  const [centre, root] = [mean(values), Math.sqrt(values.length)];
  const error = sampleStandardDeviation(values) / root;
  const skewness = sampleSkewness(values) || 0;
  const t = jStat.studentt.inv((1 + confidence) / 2, values.length - 1);
  const reach = (side: number): number =>
    error * (t + (Math.max(0, HIDDEN_SKEWNESS + side * skewness) * (2 * t * t + 1)) / (6 * root));
  return [centre - reach(-1), centre + reach(1)];
}
