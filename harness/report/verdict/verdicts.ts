/** The conjecture: the families side by side, for each encoding, pairing, metric and subset. */
import { groupBy } from '../../../support/group-by.js';
import { identityOf } from '../../records/records.js';
import type { Figure, Metric } from '../figures/figures.js';
import { samplesOf, type Ratio } from '../figures/means.js';
import type { Results } from '../figures/results.js';
import {
  CLAIMED_COLUMNS,
  claimOf,
  CLAIMS,
  evidenceOf,
  isLength,
  judgeRatios,
  metricsOf,
} from './comparison.js';
import type { Judgement } from './judge.js';
import {
  BEST_ENCODING,
  candidatesOf,
  isMain,
  ONE_SIDED_ENCODING,
  pairingsOf,
  representative,
  type CellFigures,
  type Pairing,
} from './pairings.js';
import { ALL, FAMILY, subsetsOf } from './subsets.js';
import { versusOf, type Versus, type VersusRow } from './versus.js';

const FAMILIES = ['slp', 'tslp'] as const;

/** One pairing by one metric, on one encoding. */
interface Comparison extends Metric, Pairing {
  readonly claim: string;
  readonly encoding: string;
}

/** A comparison on one dataset. */
export interface RatioRow extends Comparison, Ratio {
  readonly sides: readonly [slp: Figure, tslp: Figure];
}

export interface VerdictRow extends Comparison, Judgement {
  readonly subset: string;
  /** Whether it is none of the four claims for the headline pair. */
  readonly exploratory: boolean;
}

export interface Verdicts {
  /** What the report leads with. */
  readonly lead: { readonly encoding?: string; readonly subset: string };
  readonly ratios: readonly RatioRow[];
  readonly rows: readonly VerdictRow[];
  readonly versus: Versus;
}

/** The first encoding on which the families meet: on the weightiest sample, and a fair one if any is. */
function leadOf(results: Results, cells: readonly CellFigures[]): Verdicts['lead'] {
  const meetings = [
    ...groupBy(cells, ([{ dataset, encoding }]) => `${encoding} ${dataset}`).values(),
  ]
    .filter((own) => new Set(own.map(([{ family }]) => family)).size === FAMILIES.length)
    .map(([[first]]) => first);
  const sample =
    samplesOf(
      results,
      meetings.map(({ dataset }) => dataset),
    ).at(0)?.datasets ?? [];
  const within = meetings.filter(({ dataset }) => sample.some((one) => one.dataset === dataset));
  const first = within.find(({ encoding }) => encoding !== ONE_SIDED_ENCODING) ?? within.at(0);
  const generator = results.datasets.get(first?.dataset ?? '')?.generator;
  return {
    encoding: first?.encoding,
    subset: generator ? FAMILY + generator : (results.leadingSet ?? ALL),
  };
}

/** The cells of each encoding, and then those of the datasets that have several to choose from. */
function byEncoding(cells: readonly CellFigures[]): Map<string, CellFigures[]> {
  const withChoice = [...groupBy(cells, ([{ dataset }]) => dataset).values()].filter((own) =>
    own.some(([{ encoding }]) => encoding !== own[0][0].encoding),
  );
  return groupBy(cells, ([{ encoding }]) => encoding).set(BEST_ENCODING, withChoice.flat());
}

/** The ratios of a comparison. Each dataset brings its candidates for the two families. */
function ratiosOf(comparison: Comparison, datasets: readonly CellFigures[][][]): RatioRow[] {
  return datasets.flatMap((candidates) => {
    const [slp, tslp] = candidates.map((own) => representative(comparison, own, comparison));
    const ratio = evidenceOf(slp, tslp);
    if (!ratio || !slp || !tslp) return [];
    return {
      ...comparison,
      ...ratio,
      slp: slp.compressor,
      tslp: tslp.compressor,
      sides: [slp, tslp],
    };
  });
}

/** The verdicts of a comparison. All get one on each set, and the main ones on the narrower subsets too. */
function rowsOf(
  comparison: Comparison,
  ratios: readonly Ratio[],
  subsets: ReadonlyMap<string, ReadonlySet<string>>,
  results: Results,
  isLeadEncoding: boolean,
): VerdictRow[] {
  const { measure, claim, encoding } = comparison;
  const isDivided = isMain(comparison) && claim !== 'queries';
  const isPlanned =
    comparison.comparison === 'headline' &&
    CLAIMS.some((one) => one.measure === measure) &&
    isLeadEncoding &&
    encoding !== ONE_SIDED_ENCODING;
  return (isDivided ? [...subsets.keys()] : [ALL, ...results.sets]).flatMap((subset) => {
    const within = ratios.filter(({ dataset }) => subsets.get(subset)?.has(dataset));
    if (within.length === 0) return [];
    const exploratory = !isPlanned || subset !== (results.sets.at(0) ?? ALL);
    const judgement = judgeRatios(within, measure, results, {
      claims: exploratory ? 1 : CLAIMS.length,
      objection: subset.startsWith(FAMILY)
        ? 'generated trees are no sample of real ones'
        : undefined,
    });
    return { ...comparison, subset, exploratory, ...judgement };
  });
}

export function verdictsOf(results: Results): Verdicts {
  const grammars = results.figures.filter(({ family }) => family && family !== 'baseline');
  const all = [...groupBy(grammars, identityOf).values()];
  const lead = leadOf(results, all);
  const [ratios, rows]: [RatioRow[], VerdictRow[]] = [[], []];
  for (const [encoding, cells] of byEncoding(all)) {
    const figures = cells.flat();
    const byDataset = [...groupBy(cells, ([{ dataset }]) => dataset).values()];
    const sides = FAMILIES.map((side) => figures.filter(({ family }) => family === side));
    const metrics = metricsOf(CLAIMED_COLUMNS, ...sides);
    const subsets = subsetsOf(results, figures, encoding === lead.encoding);
    for (const pairing of pairingsOf(encoding, figures, results.run.experiment.headline)) {
      const candidates = byDataset.map((own) =>
        FAMILIES.map((side) => candidatesOf(pairing, own, side)),
      );
      for (const metric of metrics) {
        const comparison = { ...pairing, ...metric, claim: claimOf(metric.measure), encoding };
        const own = ratiosOf(comparison, candidates);
        ratios.push(...own);
        rows.push(...rowsOf(comparison, own, subsets, results, encoding === lead.encoding));
      }
    }
  }
  return { lead, ratios, rows, versus: versusOf(results) };
}

export const isSameCode = ({ comparison }: Pairing): boolean => comparison === 'same-code';

/**
 * What a reader is shown. After the user's own question, the conjecture follows only if its pair ran.
 * With one compressor a side there is no choice, so "the best of each"
 * goes, or stands for the headline pair if that is not these two.
 */
export function worthShowing({ cells }: Results, verdicts: Verdicts): Verdicts {
  const hasHeadline = verdicts.ratios.some(({ comparison }) => comparison === 'headline');
  if (verdicts.versus.leads && !hasHeadline) {
    return { ...verdicts, ratios: [], rows: verdicts.rows.filter(isSameCode) };
  }
  const [slps, tslps] = FAMILIES.map((side) => [
    ...new Set(cells.flatMap(({ family, compressor }) => (family === side ? compressor : []))),
  ]);
  if (slps.length > 1 || tslps.length > 1) return verdicts;
  const pair = { slp: slps[0], tslp: tslps[0] };
  const shown = <Row extends Comparison>(rows: readonly Row[]): Row[] =>
    rows.flatMap((row) => {
      if (hasHeadline ? row.isOpen : row.comparison === 'smallest') return [];
      return { ...row, ...pair, ...(row.comparison === 'best' && { comparison: 'headline' }) };
    });
  return { ...verdicts, ratios: shown(verdicts.ratios), rows: shown(verdicts.rows) };
}

export const headlineOf = ({ run }: Results, { ratios }: Verdicts): Pick<Pairing, 'slp' | 'tslp'> =>
  ratios.find(({ comparison }) => comparison === 'headline') ?? run.experiment.headline;

/** The rows of the user's question, on the first encoding that has any. */
export function askedRows({ versus: { rows, subjects } }: Verdicts): VersusRow[] {
  const own = rows.filter(
    ({ compressor, measure }) =>
      subjects.includes(compressor) && CLAIMS.some((claim) => claim.measure === measure),
  );
  return own.filter(({ encoding }) => encoding === own[0].encoding);
}

/** The encoding of what a report opens with. */
export const leadingEncoding = ({ cells }: Results, verdicts: Verdicts): string =>
  askedRows(verdicts).at(0)?.encoding ?? verdicts.lead.encoding ?? cells.at(0)?.encoding ?? '';

/** Whether a row is a claim: any of the four for the headline pair or the same code, else a length. */
export const isClaim = (row: VerdictRow): boolean =>
  CLAIMS.some((claim) => claim.measure === row.measure) &&
  (isLength(row.measure) || row.comparison === 'headline' || isSameCode(row));

/** The claims for the headline pair and the best of each family, set by set. */
export function claimRows({ sets, leadingSet }: Results, { lead, rows }: Verdicts): VerdictRow[] {
  const subsets = leadingSet ? sets : [ALL, ...sets];
  return rows.filter(
    (row) =>
      row.encoding === lead.encoding && isMain(row) && subsets.includes(row.subset) && isClaim(row),
  );
}
