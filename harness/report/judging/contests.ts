/** Sets the families side by side: dataset by dataset, for each encoding, pairing and measure. */
import type { Family } from '../../../grammars/core/grammar.js';
import { groupBy } from '../../../support/group-by.js';
import { lacksWebAssembly } from '../../records/machine.js';
import { failureOf, isOfProcess, type CellRecord } from '../../records/records.js';
import type { Run } from '../../store/result-folder.js';
import { leastBy } from '../gathering/means.js';
import type { Results } from '../gathering/results.js';
import { measuresFor, type Measure } from './measures.js';
import { BEST_ENCODING, isMain, pairingsOf, type Pairing } from './pairings.js';
import { subsetsOf, type Subset } from './subsets.js';

export type Heading = Pick<Measure, 'claim' | 'measure' | 'method'> &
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

/** One pairing by one measure, on one encoding. */
export interface Contest {
  readonly heading: Heading;
  readonly measure: Measure;
  /** One for each dataset on which both sides were run. */
  readonly ratios: readonly RatioRow[];
  /** Each of these gets a verdict. */
  readonly subsets: readonly Subset[];
}

/** Of one dataset, the cells that may stand for each family. */
type Candidates = Record<Family, readonly CellRecord[]>;

/** Nothing where a side was not run, never has this measure, ran on another engine, or alone is a whole process. */
function ratioOf(
  heading: Heading,
  { rank }: Pairing,
  measure: Measure,
  candidates: Candidates,
  machines: Run['machines'],
): RatioRow[] {
  const isProcess = (cell: CellRecord): boolean => isOfProcess(cell, measure.measure);
  const [slp, tslp] = [candidates.slp, candidates.tslp].map((all) => {
    const calls = all.filter((cell) => !isProcess(cell));
    return leastBy(calls.length > 0 ? calls : all, (cell) => rank(cell, measure));
  });
  if (!slp || !tslp || isProcess(slp) !== isProcess(tslp)) return [];
  const [isSlow, isOtherSlow] = [slp, tslp].map(({ machine = '' }) =>
    lacksWebAssembly(machines[machine]),
  );
  if (!measure.isLength && isSlow !== isOtherSlow) return [];
  const [slp_value, tslp_value] = [measure.of(slp), measure.of(tslp)];
  const ratio = slp_value && tslp_value ? slp_value / tslp_value : undefined;
  const hasFailed = (cell: CellRecord): boolean =>
    measure.of(cell) === undefined && failureOf(cell) !== undefined;
  const wasAsked = measure.claim !== 'queries' || slp.queries.length + tslp.queries.length > 0;
  if (!ratio && !(wasAsked && (hasFailed(slp) || hasFailed(tslp)))) return [];
  const spread =
    ratio && measure.spreadOf && (measure.spreadOf(slp) ?? 0) + (measure.spreadOf(tslp) ?? 0);
  const names = { slp: slp.compressor, tslp: tslp.compressor, dataset: slp.dataset };
  const encodings = { slp_encoding: slp.encoding, tslp_encoding: tslp.encoding };
  const same_machine = slp.machine === tslp.machine;
  return [
    { ...heading, ...names, ...encodings, slp_value, tslp_value, ratio, spread, same_machine },
  ];
}

/** The cells of each encoding, and then those of the datasets that have several to choose from. */
function byEncoding(cells: readonly CellRecord[]): Map<string, CellRecord[]> {
  const withChoice = [...groupBy(cells, ({ dataset }) => dataset).values()].filter((own) =>
    own.some(({ encoding }) => encoding !== own[0].encoding),
  );
  return groupBy(cells, ({ encoding }) => encoding).set(BEST_ENCODING, withChoice.flat());
}

export function contestsOf({ run, cells: all }: Results, leadEncoding?: string): Contest[] {
  return [...byEncoding(all)].flatMap(([encoding, cells]) => {
    const byDataset = groupBy(cells, ({ dataset }) => dataset);
    const measures = measuresFor(cells);
    const { broad, narrow } = subsetsOf(run, byDataset, encoding === leadEncoding);

    const contestsFor = (pairing: Pairing): Contest[] => {
      const { comparison, slp, tslp } = pairing;
      const candidates = [...byDataset.values()].map((own) => ({
        slp: pairing.candidates(own, 'slp'),
        tslp: pairing.candidates(own, 'tslp'),
      }));
      return measures.map((measure) => {
        const { claim, method } = measure;
        const heading = {
          claim,
          measure: measure.measure,
          method,
          comparison,
          encoding,
          slp,
          tslp,
        };
        const ratios = candidates.flatMap((own) =>
          ratioOf(heading, pairing, measure, own, run.machines),
        );
        const isDivided = isMain(pairing) && claim !== 'queries';
        return { heading, measure, ratios, subsets: isDivided ? [...broad, ...narrow] : broad };
      });
    };
    return pairingsOf(encoding, cells, run.experiment.headline).flatMap(contestsFor);
  });
}
