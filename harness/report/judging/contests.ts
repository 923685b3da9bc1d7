/** Sets the families side by side: dataset by dataset, for each encoding, pairing and measure. */
import type { Family } from '../../../grammars/core/grammar.js';
import { groupBy } from '../../../support/group-by.js';
import { isOfProcess, type CellRecord } from '../../records/records.js';
import type { Run } from '../../store/result-folder.js';
import { leastBy } from '../gathering/means.js';
import type { Results } from '../gathering/results.js';
import { duelOf, type Duel } from './duel.js';
import { measuresFor, type Measure } from './measures.js';
import { BEST_ENCODING, isMain, pairingsOf, type Pairing } from './pairings.js';
import { subsetsOf, type Subset } from './subsets.js';

export type Heading = Pick<Measure, 'claim' | 'measure' | 'method'> &
  Pick<Pairing, 'comparison' | 'slp' | 'tslp'> & { readonly encoding: string };

export interface RatioRow extends Heading, Duel {
  readonly slp_value?: number;
  readonly tslp_value?: number;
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

/** A whole process stands for a family only for want of a call. */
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
  const duel = slp && tslp && duelOf(measure, [slp, tslp], machines);
  if (!slp || !tslp || !duel) return [];
  const names = { slp: slp.compressor, tslp: tslp.compressor };
  const encodings = { slp_encoding: slp.encoding, tslp_encoding: tslp.encoding };
  const values = { slp_value: measure.of(slp), tslp_value: measure.of(tslp) };
  return [{ ...heading, ...names, ...encodings, ...values, ...duel }];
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
