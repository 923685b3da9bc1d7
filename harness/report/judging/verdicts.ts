/** Judges each contest, on each subset of the datasets. */
import { groupBy } from '../../../support/group-by.js';
import { isPrefix } from '../gathering/groups.js';
import type { Results } from '../gathering/results.js';
import { leadingDatasets, leadingSet, setsOf } from '../gathering/sets.js';
import { contestsOf, type Contest, type Heading, type RatioRow } from './contests.js';
import { judgeDuels } from './duel.js';
import type { Judgement } from './judge.js';
import { CLAIMS } from './measures.js';
import { isMain, ONE_SIDED_ENCODING } from './pairings.js';
import { ALL, FAMILY, type Subset } from './subsets.js';
import { versusOf, type Versus } from './versus.js';

export interface VerdictRow extends Heading, Judgement {
  readonly subset: string;
  /** All rows are, but the four claims for the headline pair. */
  readonly exploratory: boolean;
}

export interface Verdicts {
  /** What the report leads with. */
  readonly lead: { readonly encoding?: string; readonly subset: string };
  readonly ratios: readonly RatioRow[];
  readonly rows: readonly VerdictRow[];
  readonly versus: Versus;
}

/** The first encoding on which the families meet, on real trees if they do, and fair if one is. */
function leadOf({ run, datasets, cells }: Results): Verdicts['lead'] {
  const meetings = [...groupBy(cells, ({ dataset, encoding }) => `${encoding} ${dataset}`).values()]
    .filter((own) => ['slp', 'tslp'].every((family) => own.some((cell) => cell.family === family)))
    .map(([{ dataset, encoding }]) => ({
      dataset,
      encoding,
      generator: datasets.get(dataset)?.generator,
    }));
  const leading = leadingDatasets(run);
  const real = meetings.filter(({ dataset, generator }) => !generator && leading.has(dataset));
  const first =
    real.find(({ encoding }) => encoding !== ONE_SIDED_ENCODING) ??
    real.at(0) ??
    meetings.find(({ dataset }) => !isPrefix(dataset)) ??
    meetings.at(0);
  return {
    encoding: first?.encoding,
    subset: first?.generator ? FAMILY + first.generator : (leadingSet(run) ?? ALL),
  };
}

/** Nothing where the subset has none of the contest's datasets. */
function verdictOn(
  { heading, measure, ratios }: Contest,
  subset: Subset,
  results: Results,
  lead: Verdicts['lead'],
): VerdictRow[] {
  const within = ratios.filter(({ dataset }) => subset.datasets.has(dataset));
  if (within.length === 0) return [];
  const isPlanned = heading.comparison === 'headline' && CLAIMS.some((claim) => claim === measure);
  const isLead =
    heading.encoding === lead.encoding && subset.name === (setsOf(results.run).at(0) ?? ALL);
  const exploratory = !isPlanned || !isLead || lead.encoding === ONE_SIDED_ENCODING;
  const judgement = judgeDuels(within, measure, results, {
    claims: exploratory ? 1 : CLAIMS.length,
    objection: subset.name.startsWith(FAMILY)
      ? 'generated trees are no sample of real ones'
      : undefined,
  });
  return [{ ...heading, subset: subset.name, exploratory, ...judgement }];
}

export function verdictsOf(results: Results): Verdicts {
  const lead = leadOf(results);
  const contests = contestsOf(results, lead.encoding);
  return {
    lead,
    versus: versusOf(results),
    ratios: contests.flatMap(({ ratios }) => ratios),
    rows: contests.flatMap((contest) =>
      contest.subsets.flatMap((subset) => verdictOn(contest, subset, results, lead)),
    ),
  };
}

/**
 * What a reader is shown. With one compressor a side there is no choice, so "the best of each"
 * goes, or stands for the headline pair if that is not these two.
 */
export function worthShowing({ cells }: Results, verdicts: Verdicts): Verdicts {
  const [slps, tslps] = ['slp', 'tslp'].map((side) => [
    ...new Set(cells.flatMap(({ family, compressor }) => (family === side ? compressor : []))),
  ]);
  if (slps.length > 1 || tslps.length > 1) return verdicts;
  const pair = { slp: slps[0], tslp: tslps[0] };
  const hasHeadline = verdicts.ratios.some(({ comparison }) => comparison === 'headline');
  const shown = <Row extends Heading>(rows: readonly Row[]): Row[] =>
    rows.flatMap((row) => {
      if (row.comparison === 'best') {
        return hasHeadline ? [] : { ...row, ...pair, comparison: 'headline' };
      }
      if (row.comparison === 'smallest' || (hasHeadline && row.slp === 'best')) return [];
      return { ...row, ...pair };
    });
  return { ...verdicts, ratios: shown(verdicts.ratios), rows: shown(verdicts.rows) };
}

export const headlineOf = ({ run }: Results, { ratios }: Verdicts): Pick<Heading, 'slp' | 'tslp'> =>
  ratios.find(({ comparison }) => comparison === 'headline') ?? run.experiment.headline;

/** The headline pair is held to all four claims, and any other pairing to the two lengths. */
export const isClaim = (row: VerdictRow): boolean =>
  CLAIMS.some(
    ({ measure, isLength }) =>
      measure === row.measure && (isLength || row.comparison === 'headline'),
  );

/** The claims for the headline pair and the best of each family, set by set. */
export function claimRows({ run }: Results, { lead, rows }: Verdicts): VerdictRow[] {
  const subsets = leadingSet(run) ? setsOf(run) : [ALL, ...setsOf(run)];
  return rows.filter(
    (row) =>
      row.encoding === lead.encoding && isMain(row) && subsets.includes(row.subset) && isClaim(row),
  );
}
