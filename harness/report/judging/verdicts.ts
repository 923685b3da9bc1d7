/** Judges each contest, on each subset of the datasets. */
import { groupBy } from '../../../support/group-by.js';
import { DEFAULT_MARGIN } from '../../records/experiment.js';
import type { Results } from '../gathering/results.js';
import { leadingDatasets, leadingSet, setsOf } from '../gathering/sets.js';
import { contestsOf, type Contest, type Heading, type RatioRow } from './contests.js';
import { judge, type Judgement } from './judge.js';
import { CLAIMS, type Measure } from './measures.js';
import { isMain, ONE_SIDED_ENCODING } from './pairings.js';
import { ALL, FAMILY, type Subset } from './subsets.js';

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
}

const FALSE_VERDICTS = 0.05;
/** Times and memory within this share of each other are ties. */
const NOISE = 0.05;

function objectionTo(ratios: RatioRow[], measure: Measure, subset: string): string | undefined {
  if (subset.startsWith(FAMILY)) return 'generated trees are no sample of real ones';
  const isMixed =
    measure.spreadOf && ratios.some(({ ratio, same_machine }) => ratio && !same_machine);
  return isMixed ? 'the times come from different hardware' : undefined;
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
    real.find(({ encoding }) => encoding !== ONE_SIDED_ENCODING) ?? real.at(0) ?? meetings.at(0);
  return {
    encoding: first?.encoding,
    subset: first?.generator ? FAMILY + first.generator : (leadingSet(run) ?? ALL),
  };
}

/** Nothing where the subset has none of the contest's datasets. */
function verdictOn(
  { heading, measure, ratios }: Contest,
  subset: Subset,
  { run, datasets }: Results,
  lead: Verdicts['lead'],
): VerdictRow[] {
  const within = ratios.filter(({ dataset }) => subset.datasets.has(dataset));
  if (within.length === 0) return [];
  const { margin = DEFAULT_MARGIN } = run.experiment;
  const isPlanned = heading.comparison === 'headline' && CLAIMS.some((claim) => claim === measure);
  const isLead = heading.encoding === lead.encoding && subset.name === (setsOf(run).at(0) ?? ALL);
  const exploratory = !isPlanned || !isLead || lead.encoding === ONE_SIDED_ENCODING;
  const judgement = judge({
    samples: within.map(({ ratio, dataset }) => ({
      ratio,
      group: datasets.get(dataset)?.group ?? dataset,
    })),
    tolerance: measure.isLength ? 0 : NOISE,
    margin: (measure.isLength ? margin.size : margin.time) / 100,
    // Bonferroni's correction: the four claims share one chance of error.
    confidence: 1 - FALSE_VERDICTS / (exploratory ? 1 : CLAIMS.length),
    objection: objectionTo(within, measure, subset.name),
  });
  return [{ ...heading, subset: subset.name, exploratory, ...judgement }];
}

export function verdictsOf(results: Results): Verdicts {
  const lead = leadOf(results);
  const contests = contestsOf(results, lead.encoding);
  return {
    lead,
    ratios: contests.flatMap(({ ratios }) => ratios),
    rows: contests.flatMap((contest) =>
      contest.subsets.flatMap((subset) => verdictOn(contest, subset, results, lead)),
    ),
  };
}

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
