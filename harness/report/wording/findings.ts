/** The verdict in plain sentences, each with the size of its effect first. */
import { interval, percent, plural, ratio } from '../formats/numbers.js';
import { pointsOf } from '../gathering/size-against-time.js';
import { CLAIMS } from '../judging/measures.js';
import type { Results } from '../gathering/results.js';
import { ALL, FAMILY } from '../judging/subsets.js';
import {
  BEST_ENCODING,
  ONE_SIDED_ENCODING,
  type VerdictRow,
  type Verdicts,
} from '../judging/verdicts.js';

export interface Finding {
  readonly claim: string;
  readonly effect: string;
  /** Absent where none is given. */
  readonly verdict?: string;
  readonly sentence: string;
}

export interface Statement {
  readonly heading: string;
  readonly findings: readonly Finding[];
}

export const NO_VERDICT =
  'There is no verdict: it takes an SLP and a TSLP compressor on the same dataset and encoding.';

function effectOf(geomean: number, noun: string): string {
  if (geomean >= 2) return `the SLP's ${noun} is ${ratio(geomean)} times the TSLP's`;
  const difference = Math.abs(geomean - 1);
  const share = `${(100 * difference).toFixed(difference < 0.1 ? 1 : 0)}%`;
  return `the SLP's ${noun} is ${share === '0.0%' ? 'the same' : `${share} ${geomean < 1 ? 'less' : 'more'}`}`;
}

export function pairOf({ comparison, slp, tslp }: VerdictRow): string {
  if (slp === 'best') return 'best of each';
  return comparison === 'smallest' ? 'smallest grammars' : `${slp} / ${tslp}`;
}

export function verdictInWords({ verdict, equivalent, margin }: VerdictRow): string {
  if (!equivalent) return verdict;
  return `${verdict === 'inconclusive' ? '' : `${verdict}, but `}level within ${percent(margin)}`;
}

function findingOf(row: VerdictRow, { title, noun }: (typeof CLAIMS)[number]): Finding {
  const { geomean, ci_low, confidence, wins, ties, losses, failed, verdict, equivalent, reason } =
    row;
  if (geomean === undefined) {
    return {
      claim: title,
      effect: 'unknown',
      sentence: 'No dataset has both figures, because cells failed.',
    };
  }
  const bounds = ci_low === undefined ? '' : ` (${percent(confidence)} interval ${interval(row)})`;
  const doubt = verdict === 'inconclusive' && !equivalent ? ` No claim: ${reason}.` : '';
  const counts = `${plural(wins, 'win')}, ${plural(ties, 'tie')}, ${losses} ${losses === 1 ? 'loss' : 'losses'}`;
  return {
    claim: title,
    effect: effectOf(geomean, noun),
    verdict: row.encoding === ONE_SIDED_ENCODING ? undefined : verdictInWords(row),
    sentence: `Ratio ${ratio(geomean)}${bounds}; ${counts}${failed > 0 ? `, ${failed} failed` : ''}.${doubt}`,
  };
}

function frontOf(results: Results, encoding?: string): Finding[] {
  const points = pointsOf(results, encoding);
  const front = points.filter(({ isOnFront }) => isOnFront);
  if (points.length <= 2) return [];
  const count = (family: string): string =>
    plural(front.filter((point) => point.family === family).length, family.toUpperCase());
  const order = front.map(({ compressor }) => compressor).join(', ');
  return [
    {
      claim: 'Size against time',
      effect: `the front has ${count('slp')} and ${count('tslp')}`,
      sentence: `From fastest to smallest: ${order}. Each of the others is both slower and larger than one of these.`,
    },
  ];
}

const NOT_ON_ARITY: Finding = {
  claim: 'No headline',
  effect: `${ONE_SIDED_ENCODING} alone is no fair contest`,
  sentence: 'A TSLP cannot share a row of siblings there. Add --encodings fcns.',
};

export function statementsOf(results: Results, { lead, rows }: Verdicts): Statement[] {
  const statement = (
    pair: (row: VerdictRow) => string,
    fits: (row: VerdictRow) => boolean,
    claims: typeof CLAIMS,
    more: Finding[] = [],
  ): Statement[] => {
    const own = rows.filter((row) => row.subset === lead.subset && fits(row));
    const findings = claims.flatMap((claim) =>
      own.filter(({ measure }) => measure === claim.measure).map((row) => findingOf(row, claim)),
    );
    if (findings.length === 0) return [];
    const [{ datasets, failed, groups, exploratory }] = own;
    const set = lead.subset === ALL ? '' : `of the ${lead.subset} set `;
    const source = lead.subset.startsWith(FAMILY)
      ? `of the ${lead.subset}`
      : `${set}in ${plural(groups, 'group')}`;
    const over = `${plural(datasets + failed, 'dataset')} ${source}`;
    return [
      {
        heading: `${pair(own[0])}, over ${over}${exploratory ? ' (exploratory)' : ''}`,
        findings: [...findings, ...more],
      },
    ];
  };
  const isLead = (comparison: string) => (row: VerdictRow) =>
    row.comparison === comparison && row.encoding === lead.encoding;
  const lengths = CLAIMS.filter(({ isLength }) => isLength);
  const names = ({ slp, tslp }: VerdictRow): string => `${slp} against ${tslp}`;
  return [
    ...statement(
      (row) => `${names(row)}, on ${lead.encoding}`,
      isLead('headline'),
      CLAIMS,
      lead.encoding === ONE_SIDED_ENCODING ? [NOT_ON_ARITY] : [],
    ),
    ...statement(
      () => `The best of each family, on ${lead.encoding}`,
      isLead('best'),
      lengths,
      frontOf(results, lead.encoding),
    ),
    ...statement(
      (row) => `${names(row)}, each on its best encoding`,
      (row) => row.encoding === BEST_ENCODING && row.slp !== 'best',
      lengths,
    ),
  ];
}
