/** Sets the families side by side: each measure, for each pairing, encoding and kind of tree. */
import { groupBy } from '../../support/group-by.js';
import { failureOf, type CellRecord, type DatasetRecord } from '../records/records.js';
import { MEASURES, type Measure } from './measures.js';
import { isMain, pairingsOf, type Pairing } from './pairings.js';
import { copiesIn, type Results } from './results.js';
import { judge, type Judgement } from './statistics.js';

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
}

export interface VerdictRow extends Heading, Judgement {
  readonly subset: string;
}

export interface Verdicts {
  readonly ratios: readonly RatioRow[];
  readonly rows: readonly VerdictRow[];
}

export const ALL = 'all';
const DEEP = 8;
const LONG_LIST = 1000;
/** Of the smaller grammar, to the nodes. */
const REGULAR = 0.01;

function shapesOf(
  { height = 0, max_children = 0, elements = 0 }: DatasetRecord,
  cells: readonly CellRecord[],
): string[] {
  const smallest = Math.min(...cells.map(({ size }) => size ?? Infinity));
  return [
    height < DEEP ? 'shallow' : 'deep',
    max_children < LONG_LIST ? 'short lists' : 'long lists',
    smallest < REGULAR * elements ? 'regular' : 'irregular',
  ];
}

export const SHAPES: Readonly<Record<string, string>> = {
  shallow: `height below ${DEEP}`,
  deep: `height ${DEEP} or more`,
  'short lists': `every element has fewer than ${LONG_LIST} children`,
  'long lists': `some element has ${LONG_LIST} children or more`,
  regular: `some grammar is below ${100 * REGULAR}% of the tree`,
  irregular: 'no grammar is that small',
};

/** Nothing where a side was not run, or never has this measure. */
function ratioOf(
  heading: Heading,
  pairing: Pairing,
  measure: Measure,
  cells: readonly CellRecord[],
): RatioRow[] {
  const [slp, tslp] = (['slp', 'tslp'] as const).map((family, i) =>
    pairing.sides[i](
      cells.filter((cell) => cell.family === family),
      measure,
    ).at(0),
  );
  if (!slp || !tslp) return [];
  const [slp_value, tslp_value] = [measure.of(slp), measure.of(tslp)];
  const hasFailed = (cell: CellRecord): boolean =>
    measure.of(cell) === undefined && failureOf(cell) !== undefined;
  const ratio = slp_value && tslp_value ? slp_value / tslp_value : undefined;
  const wasAsked = measure.claim !== 'queries' || slp.queries.length + tslp.queries.length > 0;
  if (ratio === undefined && !(wasAsked && (hasFailed(slp) || hasFailed(tslp)))) return [];
  const row = { ...heading, slp: slp.compressor, tslp: tslp.compressor, dataset: slp.dataset };
  const spread =
    ratio && measure.spreadOf && (measure.spreadOf(slp) ?? 0) + (measure.spreadOf(tslp) ?? 0);
  return [
    { ...row, slp_value, tslp_value, ratio, same_machine: slp.machine === tslp.machine, spread },
  ];
}

function judgeRatios(
  ratios: readonly RatioRow[],
  measure: Measure,
  isGenerated: boolean,
  seed: number,
): Judgement {
  const values = ratios.flatMap(({ ratio }) => ratio ?? []);
  const isMixed =
    measure.spreadOf && ratios.some(({ ratio, same_machine }) => ratio && !same_machine);
  const objection = isGenerated
    ? 'generated trees are no sample of real ones'
    : isMixed
      ? 'the times come from different hardware'
      : undefined;
  return judge(
    {
      ratios: values,
      failed: ratios.length - values.length,
      tolerance: measure.tolerance,
      objection,
    },
    seed,
  );
}

export function verdictsOf({ run, cells }: Results): Verdicts {
  const { headline, seed } = run.experiment;
  const copies = copiesIn(run);
  const [ratios, rows]: [RatioRow[], VerdictRow[]] = [[], []];
  for (const [encoding, ofEncoding] of groupBy(cells, (cell) => cell.encoding)) {
    const byDataset = groupBy(ofEncoding, (cell) => cell.dataset);
    const subsetsOf = new Map(
      run.datasets
        .filter(({ dataset }) => !copies.has(dataset))
        .map((d) => [
          d.dataset,
          d.generator
            ? [`family ${d.generator}`]
            : [ALL, ...shapesOf(d, byDataset.get(d.dataset) ?? [])],
        ]),
    );
    const subsets = new Set([ALL, ...Object.keys(SHAPES), ...[...subsetsOf.values()].flat()]);
    for (const pairing of pairingsOf(ofEncoding, headline)) {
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
        const isDetailed = measure.claim !== 'queries' && isMain(pairing);
        for (const subset of isDetailed ? subsets : [ALL]) {
          const within = found.filter(({ dataset }) => subsetsOf.get(dataset)?.includes(subset));
          const isGenerated = subset !== ALL && !(subset in SHAPES);
          if (within.length > 0) {
            rows.push({ ...heading, subset, ...judgeRatios(within, measure, isGenerated, seed) });
          }
        }
      }
    }
  }
  return { ratios, rows };
}
