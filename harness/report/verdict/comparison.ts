/** Two sides compared on many datasets: for the conjecture, and for any other pair. */
import { groupBy } from '../../../support/group-by.js';
import { DEFAULT_MARGIN } from '../../records/experiment.js';
import { MEASURE_NAMES, MEASURES, rowOf } from '../../records/measures.js';
import { queriesAbout } from '../../workload/queries.js';
import { INDEX_BYTES, type Figure, type Metric } from '../figures/figures.js';
import { divide, type Ratio } from '../figures/means.js';
import type { Results } from '../figures/results.js';
import { judge, type Judgement } from './judge.js';

/** The chance of a false verdict. */
const ERROR = 0.05;
/** The share within which two times, or two memories, are tied. */
export const NOISE = 0.05;

/** The conjecture's four claims, each with the measure that decides it. */
export const CLAIMS = [
  { title: 'Smaller grammars', noun: 'size', measure: 'size' },
  { title: 'Faster compression', noun: 'time', measure: 'compress_ms' },
  { title: 'Less memory', noun: 'peak memory', measure: 'peak_mb' },
  { title: 'Shorter files', noun: 'file length', measure: 'bytes' },
] as const;

export type Claim = (typeof CLAIMS)[number];

/** The claim that a measure bears on. */
export const claimOf = (measure: string): string => rowOf(measure)?.claim ?? 'queries';

/** Whether a measure is a size or a number of bytes, which the machine has no part in. */
export const isLength = (measure: string): boolean =>
  measure === INDEX_BYTES || rowOf(measure)?.kind === 'length';

/** The columns that bear on the conjecture, its four claims first. */
export const CLAIMED_COLUMNS = [
  ...new Set([
    ...CLAIMS.map(({ measure }) => measure),
    ...MEASURE_NAMES.filter((name) => MEASURES[name].claim),
  ]),
];

/** These columns, and then each query by each method that both sides have. */
export function metricsOf(columns: readonly string[], ...sides: (readonly Figure[])[]): Metric[] {
  const [first, second] = sides.map((side) => groupBy(side, ({ measure }) => measure));
  const methodsOf = (figures: readonly Figure[] = []): Set<string | undefined> =>
    new Set(figures.map(({ method }) => method));
  const queries = [...queriesAbout('node'), ...queriesAbout('tree', 'document'), INDEX_BYTES];
  return [...columns, ...queries].flatMap((measure) => {
    const theirs = methodsOf(second.get(measure));
    return [...methodsOf(first.get(measure))].flatMap((method) =>
      theirs.has(method) ? { measure, method } : [],
    );
  });
}

export const isOf =
  ({ measure, method }: Metric) =>
  (figure: Figure): boolean =>
    figure.measure === measure && figure.method === method;

/** The ratio of two figures as evidence. A failure counts, but a zero says nothing about a factor. */
export function evidenceOf(a?: Figure, b?: Figure): Ratio | undefined {
  const ratio = a && b && divide(a, b);
  return ratio?.obstacle === 'failure' || (ratio?.value && a?.value && b?.value)
    ? ratio
    : undefined;
}

/** The judgement on some ratios. So many `claims` share one chance of error, by Bonferroni's correction. */
export function judgeRatios(
  ratios: readonly Ratio[],
  measure: string,
  { run, datasets }: Results,
  { claims = 1, objection }: { claims?: number; objection?: string },
): Judgement {
  const { margin = DEFAULT_MARGIN } = run.experiment;
  const isMixed =
    !isLength(measure) && ratios.some(({ value, isSameMachine }) => value && !isSameMachine);
  const judgement = judge({
    samples: ratios.map(({ value, dataset }) => ({
      ratio: value,
      group: datasets.get(dataset)?.group ?? dataset,
    })),
    tolerance: isLength(measure) ? 0 : NOISE,
    margin: (isLength(measure) ? margin.size : margin.time) / 100,
    confidence: 1 - ERROR / claims,
    objection: objection ?? (isMixed ? 'the times come from different hardware' : undefined),
  });
  return { ...judgement, varies: ratios.some(({ varies }) => varies) };
}
