/** The verdict in plain sentences, each with the size of its effect first. */
import { groupBy } from '../../../support/group-by.js';
import { describeCover } from '../figures/means.js';
import type { Results } from '../figures/results.js';
import { interval, percent, ratio } from '../formats/numbers.js';
import { marksOf } from '../formats/table.js';
import { CLAIMS, NOISE, type Claim } from './comparison.js';
import { TIE, type Judgement } from './judge.js';
import { BEST_ENCODING, ONE_SIDED_ENCODING } from './pairings.js';
import { ALL, FAMILY } from './subsets.js';
import {
  askedRows,
  headlineOf,
  isClaim,
  isSameCode,
  type VerdictRow,
  type Verdicts,
} from './verdicts.js';

export interface Finding {
  readonly claim: string;
  readonly effect: string;
  readonly verdict?: string;
  /** What only the page has room for. */
  readonly details?: string;
  /** The reason why there is no claim. */
  readonly reason?: string;
}

export interface Statement {
  readonly heading: string;
  readonly findings: readonly Finding[];
}

/** The most of the user's compressors that get a statement. More are left to the table. */
const MOST_NAMED = 8;

/** The reason why nothing is said on the conjecture. */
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

/** The finding on one claim. `other` is the one whose figure is the divisor. */
function findingOf(row: Judgement, claim: Claim, other: string): Finding {
  const { geomean, ci_low, wins, ties, losses, failed, datasets, verdict, equivalent } = row;
  if (!geomean) {
    return {
      claim: claim.title,
      effect: 'unknown',
      reason: 'cells failed, and no dataset has both figures',
    };
  }
  const range = ci_low ? ` (${interval(row)})` : '';
  const level = ci_low ? `The interval is at ${percent(row.confidence)}. ` : '';
  return {
    claim: claim.title,
    effect: `${ratio(geomean)}${marksOf([row])} times ${other}'s ${claim.noun}${range}, ahead on ${wins} of ${datasets}`,
    verdict: verdictInWords(row),
    details: `${level}Tied on ${ties}, and behind on ${losses}${failed > 0 ? `; ${failed} failed` : ''}.`,
    reason: verdict === 'inconclusive' && !equivalent ? reasonOf(row) : undefined,
  };
}

const findingsOf = (rows: readonly (Judgement & { measure: string })[], other: string): Finding[] =>
  CLAIMS.flatMap((claim) =>
    rows
      .filter(({ measure }) => measure === claim.measure)
      .map((row) => findingOf(row, claim, other)),
  );

function coverOf({ groups, datasets, subset }: VerdictRow): string {
  if (subset.startsWith(FAMILY)) {
    return `${describeCover(groups, datasets, { kind: 'generated tree' })} of the ${subset}`;
  }
  return describeCover(groups, datasets, {
    kind: 'document',
    set: subset === ALL ? undefined : subset,
  });
}

const over = (cover: string, { failed }: Judgement): string =>
  `over ${cover}${failed > 0 ? `; ${failed} more failed` : ''}`;

/** The user's question. Of very many compressors, those with the smallest grammars or files are named. */
export function versusStatements(verdicts: Verdicts): Statement[] {
  const { reference } = verdicts.versus;
  const pairs = [...groupBy(askedRows(verdicts), ({ compressor }) => compressor).values()];
  const best = pairs
    .toSorted(([a], [b]) => (a.geomean ?? 0) - (b.geomean ?? 0))
    .slice(0, MOST_NAMED);
  return pairs
    .filter((pair) => best.includes(pair))
    .map((pair) => {
      const [first] = pair;
      return {
        heading: `${first.compressor} against ${reference}, on ${first.encoding}, ${over(first.cover, first)}`,
        findings: findingsOf(pair, reference),
      };
    });
}

/** The finding on the front, which lists its compressors from the fastest to the smallest. */
function frontFinding(front: readonly string[]): Finding[] {
  const [fastest, smallest] = [front[0], front.at(-1)];
  const effect =
    front.length === 1
      ? `${fastest} is the fastest, and has the smallest grammars`
      : `${fastest} is the fastest, and ${smallest} has the smallest grammars`;
  const details = `No compressor is both faster and smaller than any of these: ${front.join(', ')}.`;
  return front.length > 0 ? [{ claim: 'Size against time', effect, details }] : [];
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
    heading: `${pair}, ${over(coverOf(first), first)}${first.exploratory ? ' (exploratory)' : ''}`,
    findings: [...findings, ...more],
  };
}

/** The first pairing, and each further one that has a verdict and does not repeat the first. */
export function statementsOf(
  results: Results,
  verdicts: Verdicts,
  front: readonly string[] = [],
): Statement[] {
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
      more: frontFinding(front),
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
  const sameCode = groupBy(
    claims.filter((row) => isSameCode(row) && row.encoding === encoding),
    (row) => `The same code on both sides: ${row.slp} against ${row.tslp}, on ${encoding}`,
  );
  return [
    ...pairings
      .filter(({ own }, i) => i === 0 || own.some(isNews))
      .map(({ pair, own, more }) => statementOf(pair, own, more)),
    ...[...sameCode].slice(0, MOST_NAMED).map(([pair, own]) => statementOf(pair, own, [])),
  ];
}
