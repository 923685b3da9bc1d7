/** Sets the families side by side: each measure, for each pairing, encoding and kind of tree. */
import { groupBy } from '../../../support/group-by.js';
import { DEFAULT_MARGIN } from '../../records/experiment.js';
import { failureOf, type CellRecord } from '../../records/records.js';
import { CLAIMS, MEASURES, type Measure } from './measures.js';
import { isMain, pairingsAcrossEncodings, pairingsOf, type Pairing } from './pairings.js';
import type { Results } from '../gathering/results.js';
import { copiesIn, leadingDatasets, leadingSet, setsOf } from '../gathering/sets.js';
import { judge, type Judgement } from './judge.js';
import { ALL, FAMILY, kindsIn, SHAPES, subsetsOf } from './subsets.js';

type Heading = Pick<Measure, 'claim' | 'measure'> &
  Pick<Pairing, 'comparison' | 'slp' | 'tslp'> & { readonly encoding: string };

export interface RatioRow extends Heading {
  readonly dataset: string;
  readonly slp_value?: number;
  readonly tslp_value?: number;
  /** Absent where a cell failed. */
  readonly ratio?: number;
  readonly same_machine: boolean;
  /** For times: the share by which the ratio typically differs from round to round. */
  readonly spread?: number;
  readonly slp_encoding: string;
  readonly tslp_encoding: string;
}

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

/** In place of an encoding, where each side takes its best. */
export const BEST_ENCODING = 'best';
/** No TSLP can share a row of siblings there, which is why nobody uses it for them. */
export const ONE_SIDED_ENCODING = 'arity';
const FALSE_VERDICTS = 0.05;
/** Times and memory within this share of each other are ties. */
const NOISE = 0.05;

/** Nothing where a side was not run, or never has this measure. */
function ratioOf(
  heading: Heading,
  pairing: Pairing,
  measure: Measure,
  cells: readonly CellRecord[],
): RatioRow[] {
  const [slp, tslp] = [
    pairing.choose(cells, 'slp', measure),
    pairing.choose(cells, 'tslp', measure),
  ];
  if (!slp || !tslp) return [];
  const [slp_value, tslp_value] = [measure.of(slp), measure.of(tslp)];
  const hasFailed = (cell: CellRecord): boolean =>
    measure.of(cell) === undefined && failureOf(cell) !== undefined;
  const ratio = slp_value && tslp_value ? slp_value / tslp_value : undefined;
  const wasAsked = measure.claim !== 'queries' || slp.queries.length + tslp.queries.length > 0;
  if (ratio === undefined && !(wasAsked && (hasFailed(slp) || hasFailed(tslp)))) return [];
  const row = {
    ...heading,
    slp: slp.compressor,
    tslp: tslp.compressor,
    dataset: slp.dataset,
    slp_encoding: slp.encoding,
    tslp_encoding: tslp.encoding,
  };
  const spread =
    ratio && measure.spreadOf && (measure.spreadOf(slp) ?? 0) + (measure.spreadOf(tslp) ?? 0);
  return [
    { ...row, slp_value, tslp_value, ratio, same_machine: slp.machine === tslp.machine, spread },
  ];
}

function objectionTo(
  ratios: readonly RatioRow[],
  measure: Measure,
  subset: string,
): string | undefined {
  if (subset.startsWith(FAMILY)) return 'generated trees are no sample of real ones';
  const isMixed =
    measure.spreadOf && ratios.some(({ ratio, same_machine }) => ratio && !same_machine);
  return isMixed ? 'the times come from different hardware' : undefined;
}

/** The first encoding on which the families meet, on real trees if they do, and fair if one is. */
function leadOf({ run, cells }: Results): Verdicts['lead'] {
  const generators = new Map(run.datasets.map(({ dataset, generator }) => [dataset, generator]));
  const meetings = [...groupBy(cells, ({ dataset, encoding }) => `${encoding} ${dataset}`).values()]
    .filter((own) => ['slp', 'tslp'].every((family) => own.some((cell) => cell.family === family)))
    .map(([{ dataset, encoding }]) => ({ dataset, encoding, generator: generators.get(dataset) }));
  const leading = leadingDatasets(run);
  const real = meetings.filter(({ dataset, generator }) => !generator && leading.has(dataset));
  const first =
    real.find(({ encoding }) => encoding !== ONE_SIDED_ENCODING) ?? real.at(0) ?? meetings.at(0);
  return {
    encoding: first?.encoding,
    subset: first?.generator ? FAMILY + first.generator : (leadingSet(run) ?? ALL),
  };
}

/** The cells of each encoding, and then those of the datasets that have several, with their pairings. */
function contestsOf({ run, cells }: Results): [string, readonly CellRecord[], Pairing[]][] {
  const { headline } = run.experiment;
  const withChoice = [...groupBy(cells, ({ dataset }) => dataset).values()].filter((own) =>
    own.some(({ encoding }) => encoding !== own[0].encoding),
  );
  return [
    ...[...groupBy(cells, ({ encoding }) => encoding)].map(
      ([encoding, own]): [string, CellRecord[], Pairing[]] => [
        encoding,
        own,
        pairingsOf(own, headline),
      ],
    ),
    [BEST_ENCODING, withChoice.flat(), pairingsAcrossEncodings(headline)],
  ];
}

export function verdictsOf(results: Results): Verdicts {
  const { run } = results;
  const { margin = DEFAULT_MARGIN } = run.experiment;
  const lead = leadOf(results);
  const [sets, leading] = [setsOf(run), leadingSet(run)];
  const copies = copiesIn(run);
  const distinct = run.datasets.filter(({ dataset }) => !copies.has(dataset));
  const groups = new Map(distinct.map(({ dataset, group = dataset }) => [dataset, group]));

  const rowOf = (
    heading: Heading,
    measure: Measure,
    subset: string,
    within: RatioRow[],
  ): VerdictRow => {
    const isClaim = heading.comparison === 'headline' && CLAIMS.some((claim) => claim === measure);
    const isLead = heading.encoding === lead.encoding && subset === (sets.at(0) ?? ALL);
    const exploratory = !isClaim || !isLead || lead.encoding === ONE_SIDED_ENCODING;
    const judgement = judge({
      samples: within.map(({ ratio, dataset }) => ({
        ratio,
        group: groups.get(dataset) ?? dataset,
      })),
      tolerance: measure.isLength ? 0 : NOISE,
      margin: (measure.isLength ? margin.size : margin.time) / 100,
      // Bonferroni's correction: the four claims share one chance of error.
      confidence: 1 - FALSE_VERDICTS / (exploratory ? 1 : CLAIMS.length),
      objection: objectionTo(within, measure, subset),
    });
    return { ...heading, subset, exploratory, ...judgement };
  };

  const [ratios, rows]: [RatioRow[], VerdictRow[]] = [[], []];
  for (const [encoding, cells, pairings] of contestsOf(results)) {
    const byDataset = groupBy(cells, (cell) => cell.dataset);
    const memberships = new Map(
      distinct.map((d) => [d.dataset, subsetsOf(d, byDataset.get(d.dataset) ?? [], leading)]),
    );
    const subsets = new Set([
      ALL,
      ...sets,
      ...Object.keys(SHAPES),
      ...(encoding === lead.encoding ? kindsIn(distinct) : []),
      ...distinct.flatMap(({ generator }) => (generator ? FAMILY + generator : [])),
    ]);
    for (const pairing of pairings) {
      const { comparison, slp, tslp } = pairing;
      for (const measure of MEASURES) {
        const heading = {
          claim: measure.claim,
          measure: measure.measure,
          comparison,
          encoding,
          slp,
          tslp,
        };
        const found = [...byDataset.values()].flatMap((own) =>
          ratioOf(heading, pairing, measure, own),
        );
        found.forEach((row) => ratios.push(row));
        for (const subset of measure.claim !== 'queries' && isMain(pairing)
          ? subsets
          : [ALL, ...sets]) {
          const within = found.filter(({ dataset }) => memberships.get(dataset)?.includes(subset));
          if (within.length > 0) rows.push(rowOf(heading, measure, subset, within));
        }
      }
    }
  }
  return { lead, ratios, rows };
}

/** The four claims for the headline pair and the lengths for the best of each family, set by set. */
export function claimRows({ run }: Results, { lead, rows }: Verdicts): VerdictRow[] {
  const subsets = leadingSet(run) ? setsOf(run) : [ALL, ...setsOf(run)];
  return rows.filter(
    (row) =>
      row.encoding === lead.encoding &&
      isMain(row) &&
      subsets.includes(row.subset) &&
      CLAIMS.some(
        ({ measure, isLength }) =>
          measure === row.measure && (isLength || row.comparison === 'headline'),
      ),
  );
}
