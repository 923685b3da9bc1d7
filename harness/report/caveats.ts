/** The verdict and its caveats in plain sentences. */
import { describeMachine } from '../records/machine.js';
import { describeCell, failureOf } from '../records/records.js';
import { interval, plural, ratio } from './format.js';
import { CLAIMS } from './measures.js';
import { copiesIn, type Results } from './results.js';
import { ALL, type VerdictRow, type Verdicts } from './verdict.js';

export interface Finding {
  readonly claim: string;
  readonly verdict: VerdictRow['verdict'];
  readonly sentence: string;
}

export interface Statement {
  readonly heading: string;
  readonly findings: readonly Finding[];
}

/** A median whose samples deviate by more than this share of it is not to be trusted. */
const NOISY_SPREAD = 0.1;
const NAMED_EXAMPLES = 3;

/** The encoding that the report leads with: the first on which the families meet. */
export function mainEncoding({ rows }: Verdicts): string | undefined {
  return (rows.find(({ subset }) => subset === ALL) ?? rows.at(0))?.encoding;
}

function sentenceOf(row: VerdictRow, noun: string): string {
  const { geomean, ci_low, wins, ties, losses, failed, verdict, reason } = row;
  if (geomean === undefined) return 'No dataset has both figures, because cells failed.';
  const bounds = ci_low === undefined ? '' : ` (95% interval ${interval(row)})`;
  const doubt = verdict === 'inconclusive' ? ` No claim: ${reason}.` : '';
  const counts = `${plural(wins, 'win')}, ${plural(ties, 'tie')}, ${losses} ${losses === 1 ? 'loss' : 'losses'}`;
  return `The SLP's ${noun} is ${ratio(geomean)} times the TSLP's${bounds}; ${counts}${failed > 0 ? `, ${failed} failed` : ''}.${doubt}`;
}

export function statementsOf(verdicts: Verdicts): Statement[] {
  const encoding = mainEncoding(verdicts);
  const inEncoding = verdicts.rows.filter((row) => row.encoding === encoding);
  const subset = inEncoding.some((row) => row.subset === ALL) ? ALL : inEncoding.at(0)?.subset;
  return (['headline', 'best'] as const).flatMap((comparison) => {
    const rows = inEncoding.filter((row) => row.comparison === comparison && row.subset === subset);
    const findings = CLAIMS.flatMap(({ title, noun, measure }) =>
      rows
        .filter((row) => row.measure === measure)
        .map((row) => ({ claim: title, verdict: row.verdict, sentence: sentenceOf(row, noun) })),
    );
    if (findings.length === 0) return [];
    const [{ slp, tslp, datasets, failed }] = rows;
    const pair =
      comparison === 'best' ? 'The best of each family on each claim' : `${slp} against ${tslp}`;
    const over = plural(datasets + failed, 'dataset') + (subset === ALL ? '' : ` of the ${subset}`);
    return [{ heading: `${pair}, on ${encoding}, over ${over}`, findings }];
  });
}

export const NO_VERDICT =
  'There is no verdict: it takes an SLP and a TSLP compressor on the same dataset and encoding.';

/** What is wrong with a run, as [what, status, cause]. */
export function failuresOf({ run, allCells }: Results): string[][] {
  return [
    ...run.datasets
      .filter(({ status }) => status !== 'ok')
      .map(({ dataset, status, error = '' }) => [dataset, status, error]),
    ...allCells.flatMap((cell) => {
      const failure = failureOf(cell);
      return failure
        ? [
            [
              describeCell(cell) + (failure === cell ? '' : ' (queries)'),
              failure.status,
              failure.error ?? '',
            ],
          ]
        : [];
    }),
  ];
}

const someOf = (items: readonly string[]): string =>
  items.slice(0, NAMED_EXAMPLES).join(', ') + (items.length > NAMED_EXAMPLES ? ', …' : '');

/** Reasons to read the figures with care. */
export function caveatsOf({ run, allCells, cells, queries }: Results): string[] {
  const caveats: string[] = [];
  const copies = [...copiesIn(run)].map(([copy, first]) => `${copy} = ${first}`);
  if (copies.length > 0) {
    caveats.push(
      `Equal trees count once, so the verdict leaves out ${plural(copies.length, 'dataset')} (${someOf(copies)}).`,
    );
  }
  const machines = Object.entries(run.machines).filter(([id]) =>
    allCells.some(({ machine }) => machine === id),
  );
  if (machines.length > 1) {
    const list = machines.map(([id, machine]) => `${id} (${describeMachine(machine)})`).join('; ');
    caveats.push(
      `Times come from different hardware, and can be compared only within one machine: ${list}.`,
    );
  }
  for (const count of new Set(run.shards.map(([, shards]) => shards))) {
    const present = run.shards.filter(([, shards]) => shards === count).length;
    if (present < count) {
      caveats.push(`This is only ${present} of ${count} shards; "slpbench report" merges them.`);
    }
  }
  if (allCells.some(({ jobs = 1 }) => jobs > 1)) {
    caveats.push('Datasets were timed side by side (--jobs), so they competed for the machine.');
  }
  const split = [
    ...new Set(allCells.filter(({ batch = 1 }) => batch > 1).map(({ dataset }) => dataset)),
  ];
  if (split.length > 0) {
    caveats.push(
      `The cells of ${someOf(split)} did not fit in memory together. Only those of one batch took turns.`,
    );
  }
  const untimed = cells.filter(
    ({ status, compress_ms, note }) => status === 'ok' && !compress_ms && note !== 'computed',
  );
  if (untimed.length > 0 && run.experiment.timing !== false) {
    caveats.push(
      `Times are still missing for ${plural(untimed.length, 'cell')}; the same run adds them.`,
    );
  }
  const noisy = cells
    .filter(({ compress_spread = 0 }) => compress_spread > NOISY_SPREAD)
    .map(describeCell);
  const noisyQueries = queries.filter(({ spread = 0 }) => spread > NOISY_SPREAD).length;
  if (noisy.length + noisyQueries > 0) {
    const examples = noisy.length > 0 ? ` (${someOf(noisy)})` : '';
    caveats.push(
      `${noisy.length} of ${cells.length} compression times${examples} and ${noisyQueries} of ${queries.length} query times are noisy: ` +
        `their spread is over ${100 * NOISY_SPREAD}%. Raise --repeat, or use a quieter machine.`,
    );
  }
  return caveats;
}
