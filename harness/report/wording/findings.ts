/** The verdict in plain sentences, each with the size of its effect first. */
import { interval, percent, plural, ratio } from '../formats/numbers.js';
import { pointsOf } from '../gathering/size-against-time.js';
import { CLAIMS, type Claim } from '../judging/measures.js';
import type { Results } from '../gathering/results.js';
import { ALL, FAMILY } from '../judging/subsets.js';
import { BEST_ENCODING, ONE_SIDED_ENCODING } from '../judging/pairings.js';
import { isClaim, type VerdictRow, type Verdicts } from '../judging/verdicts.js';

export interface Finding {
  readonly claim: string;
  readonly effect: string;
  /** Absent where none is given. */
  readonly verdict?: string;
  /** For the page alone. */
  readonly details?: string;
  /** Why there is no claim. */
  readonly doubt?: string;
}

export interface Statement {
  readonly heading: string;
  readonly findings: readonly Finding[];
}

export const NO_VERDICT =
  'There is no verdict: it takes an SLP and a TSLP compressor on the same dataset and encoding.';

/** How far a ratio lies from 1. */
function difference(value: number): string {
  const share = Math.abs(value - 1);
  return `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;
}

function effectOf(geomean: number, noun: string): string {
  if (geomean >= 2) return `the SLP's ${noun} is ${ratio(geomean)} times the TSLP's`;
  const share = difference(geomean);
  return `the SLP's ${noun} is ${share === '0.0%' ? 'the same' : `${share} ${geomean < 1 ? 'less' : 'more'}`}`;
}

const signed = (value: number): string => (value < 1 ? '-' : '+') + difference(value);

export function pairOf({ comparison, slp, tslp }: VerdictRow): string {
  if (slp === 'best') return 'best of each';
  return comparison === 'smallest' ? 'smallest grammars' : `${slp} / ${tslp}`;
}

export function verdictInWords({ verdict, equivalent, margin }: VerdictRow): string {
  if (!equivalent) return verdict;
  return `${verdict === 'inconclusive' ? '' : `${verdict}, but `}equivalent within ${percent(margin)}`;
}

function findingOf(row: VerdictRow, { title: claim, noun }: Claim): Finding {
  const { geomean, ci_low, ci_high, wins, ties, losses, failed, verdict, equivalent } = row;
  if (!geomean) {
    return {
      claim,
      effect: 'unknown',
      doubt: 'No dataset has both figures, because cells failed.',
    };
  }
  const range = ci_low && ci_high ? ` (${signed(ci_low)} to ${signed(ci_high)})` : '';
  const bounds = range && ` (${percent(row.confidence)} interval ${interval(row)})`;
  const counts = `${plural(wins, 'win')}, ${plural(ties, 'tie')}, ${losses} ${losses === 1 ? 'loss' : 'losses'}`;
  return {
    claim,
    effect: effectOf(geomean, noun) + range,
    verdict: row.encoding === ONE_SIDED_ENCODING ? undefined : verdictInWords(row),
    details: `Ratio ${ratio(geomean)}${bounds}; ${counts}${failed > 0 ? `, ${failed} failed` : ''}.`,
    doubt: verdict === 'inconclusive' && !equivalent ? `Inconclusive: ${row.reason}.` : undefined,
  };
}

function frontOf(results: Results, encoding?: string): Finding[] {
  const points = pointsOf(results, encoding);
  const front = points.flatMap(({ compressor, isOnFront }) => (isOnFront ? compressor : []));
  const effect = `none beats ${front.join(', ').replace(/, (?!.*, )/, ' or ')} in both`;
  const details = 'These compressors are the front, from the fastest to the smallest.';
  return points.length > 2 ? [{ claim: 'Size against time', effect, details }] : [];
}

const NOT_ON_ARITY: Finding = {
  claim: 'No headline',
  effect: `${ONE_SIDED_ENCODING} alone is no fair contest`,
  doubt: 'A TSLP cannot share a row of siblings there. Add --encodings fcns.',
};

function statementOf(pair: string, rows: VerdictRow[], more: Finding[]): Statement {
  const [{ subset, datasets, failed, groups, exploratory }] = rows;
  const set = subset === ALL ? '' : `of the ${subset} set `;
  const source = subset.startsWith(FAMILY)
    ? `of the ${subset}`
    : `${set}in ${plural(groups, 'group')}`;
  const findings = CLAIMS.flatMap((claim) =>
    rows.filter(({ measure }) => measure === claim.measure).map((row) => findingOf(row, claim)),
  );
  return {
    heading: `${pair}, over ${plural(datasets + failed, 'dataset')} ${source}${exploratory ? ' (exploratory)' : ''}`,
    findings: [...findings, ...more],
  };
}

/** The first pairing, and each further one that has a verdict and does not repeat the first. */
export function statementsOf(results: Results, { lead, rows }: Verdicts): Statement[] {
  const { encoding, subset } = lead;
  const { slp, tslp } = results.run.experiment.headline;
  const claims = rows.filter((row) => row.subset === subset && isClaim(row));
  const pairings = [
    {
      pair: `${slp} against ${tslp}, on ${encoding}`,
      own: claims.filter((row) => row.comparison === 'headline' && row.encoding === encoding),
      more: encoding === ONE_SIDED_ENCODING ? [NOT_ON_ARITY] : [],
    },
    {
      pair: `The best of each family, on ${encoding}`,
      own: claims.filter((row) => row.comparison === 'best' && row.encoding === encoding),
      more: frontOf(results, encoding),
    },
    {
      pair: `${slp} against ${tslp}, each on its best encoding`,
      own: claims.filter((row) => row.encoding === BEST_ENCODING && row.slp !== 'best'),
      more: [],
    },
  ].filter(({ own }) => own.length > 0);
  const isNews = ({ measure, geomean, ci_low }: VerdictRow): boolean =>
    ci_low !== undefined &&
    !pairings[0].own.some((row) => row.measure === measure && row.geomean === geomean);
  return pairings
    .filter(({ own }, i) => i === 0 || own.some(isNews))
    .map(({ pair, own, more }) => statementOf(pair, own, more));
}
