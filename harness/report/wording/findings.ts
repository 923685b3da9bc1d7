/** The verdict in plain sentences, each with the size of its effect first. */
import { groupBy } from '../../../support/group-by.js';
import { interval, percent, plural, ratio } from '../formats/numbers.js';
import { sizeAgainstTime } from '../gathering/points.js';
import type { Results } from '../gathering/results.js';
import { leadingSet } from '../gathering/sets.js';
import { NOISE } from '../judging/duel.js';
import { TIE, type Judgement } from '../judging/judge.js';
import { CLAIMS, type Claim } from '../judging/measures.js';
import { BEST_ENCODING, ONE_SIDED_ENCODING } from '../judging/pairings.js';
import { ALL, FAMILY } from '../judging/subsets.js';
import { headlineOf, isClaim, type VerdictRow, type Verdicts } from '../judging/verdicts.js';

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

/** More of the user's compressors than this are left to the table. */
const MOST_NAMED = 3;

/** Why nothing is said on the conjecture. */
export function noVerdict({ lead }: Verdicts): string {
  return lead.encoding
    ? 'There is no verdict on the conjecture: both families ran, but on no whole document that it could count.'
    : 'There is no verdict on the conjecture: it takes an SLP and a TSLP compressor on the same dataset and encoding.';
}

export function pairOf({ comparison, slp, tslp }: VerdictRow): string {
  if (slp === 'best') return 'best of each';
  return comparison === 'smallest' ? 'smallest grammars' : `${slp} / ${tslp}`;
}

export function verdictInWords({ verdict, equivalent, margin }: Judgement): string {
  if (!equivalent) return verdict;
  return `${verdict === 'inconclusive' ? '' : `${verdict}, but `}equivalent within ${percent(margin)}`;
}

function reasonOf({ reason, ci_low = 1, ci_high = 1 }: Judgement): string {
  if (reason !== TIE) return reason;
  if (ci_low <= 1 && ci_high >= 1) return 'the interval includes 1';
  return `the difference may be under ${percent(NOISE)}, which counts as a tie`;
}

/** `other` is who the figure is divided by. */
function findingOf(row: Judgement, claim: Claim, other: string): Finding {
  const { geomean, ci_low, wins, ties, losses, failed, datasets, verdict, equivalent } = row;
  if (!geomean) {
    return {
      claim: claim.title,
      effect: 'unknown',
      doubt: 'cells failed, and no dataset has both figures',
    };
  }
  const range = ci_low ? ` (${interval(row)})` : '';
  const level = ci_low ? `The interval is at ${percent(row.confidence)}. ` : '';
  return {
    claim: claim.title,
    effect: `${ratio(geomean)} times ${other}'s ${claim.noun}${range}, ahead on ${wins} of ${datasets}`,
    verdict: verdictInWords(row),
    details: `${level}Tied on ${ties}, and behind on ${losses}${failed > 0 ? `; ${failed} failed` : ''}.`,
    doubt: verdict === 'inconclusive' && !equivalent ? reasonOf(row) : undefined,
  };
}

const findingsOf = (rows: readonly (Judgement & { measure: string })[], other: string): Finding[] =>
  CLAIMS.flatMap((claim) =>
    rows
      .filter(({ measure }) => measure === claim.measure)
      .map((row) => findingOf(row, claim, other)),
  );

function over({ datasets, failed, groups }: Judgement, subset: string): string {
  const set = subset === ALL ? '' : `of the ${subset} set `;
  const source = subset.startsWith(FAMILY)
    ? `of the ${subset}`
    : `${set}in ${plural(groups, 'group')}`;
  return `over ${plural(datasets + failed, 'dataset')} ${source}`;
}

/** The user's own compressors against the reference, or else the only other contenders. */
export function versusStatements({ run }: Results, { versus }: Verdicts): Statement[] {
  const { reference, brought, rows } = versus;
  const claims = rows.filter(({ measure }) => CLAIMS.some((claim) => claim.measure === measure));
  const own = claims.filter(({ compressor }) => brought.includes(compressor));
  const named = (own.length > 0 ? own : claims).filter(
    ({ encoding }, _, all) => encoding === all[0].encoding,
  );
  const pairs = [...groupBy(named, ({ compressor }) => compressor).values()];
  return (versus.leads && pairs.length <= MOST_NAMED ? pairs : []).map((pair) => {
    const [first] = pair;
    return {
      heading: `${first.compressor} against ${reference}, on ${first.encoding}, ${over(first, leadingSet(run) ?? ALL)}`,
      findings: findingsOf(pair, reference),
    };
  });
}

function frontOf(results: Results, encoding?: string): Finding[] {
  const points = sizeAgainstTime(results, encoding);
  const front = points.flatMap(({ name, isOnFront }) => (isOnFront ? name : []));
  const effect = `none beats ${front.join(', ').replace(/, (?!.*, )/, ' or ')} in both`;
  const details = 'These compressors are the front, from the fastest to the smallest.';
  return points.length > 2 ? [{ claim: 'Size against time', effect, details }] : [];
}

const NOT_ON_ARITY: Finding = {
  claim: 'No headline',
  effect: `on ${ONE_SIDED_ENCODING} a TSLP cannot share a row of siblings; add --encodings fcns`,
};

function statementOf(pair: string, rows: VerdictRow[], more: Finding[]): Statement {
  const [first] = rows;
  const findings = findingsOf(rows, first.tslp === 'best' ? 'the TSLP' : first.tslp).map(
    (finding) =>
      first.encoding === ONE_SIDED_ENCODING ? { ...finding, verdict: undefined } : finding,
  );
  return {
    heading: `${pair}, ${over(first, first.subset)}${first.exploratory ? ' (exploratory)' : ''}`,
    findings: [...findings, ...more],
  };
}

/** The first pairing, and each further one that has a verdict and does not repeat the first. */
export function statementsOf(results: Results, verdicts: Verdicts): Statement[] {
  const {
    lead: { encoding, subset },
    rows,
  } = verdicts;
  const { slp, tslp } = headlineOf(results, verdicts);
  const claims = rows.filter((row) => row.subset === subset && isClaim(row));
  const pairings = [
    {
      pair: `${slp} against ${tslp}, on ${encoding}`,
      own: claims.filter((row) => row.comparison === 'headline' && row.encoding === encoding),
      more: encoding === ONE_SIDED_ENCODING ? [NOT_ON_ARITY] : [],
    },
    {
      pair: `The best SLP against the best TSLP, on ${encoding}`,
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
