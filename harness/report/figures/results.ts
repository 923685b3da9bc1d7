/** A result folder as a report sees it: every planned cell, with its times and its figures. */
import { groupBy } from '../../../support/group-by.js';
import { ARRAYS } from '../../contenders/contenders.js';
import { MEASURE_NAMES, MEASURES, type MeasureName } from '../../records/measures.js';
import {
  COMPRESS,
  type QueryRecord,
  type Result,
  type StoredCell,
  type StoredQuery,
  type Turn,
} from '../../records/records.js';
import type { JournalEntry, Run, Stored } from '../../store/result-folder.js';
import { corpusOf, type Corpus } from './corpus.js';
import { estimate, type Estimate } from './estimate.js';
import { figuresOf, type Figure } from './figures.js';

export interface Results extends Corpus {
  readonly run: Run;
  /** The rows of the CSV files. Whatever is divided, averaged or shown comes from `figures`. */
  readonly cells: readonly Result[];
  readonly figures: readonly Figure[];
}

type Timed = Pick<JournalEntry, 'key' | 'cell' | 'timedIn'>;

/** The estimate for each stored list of turns. Tasks that shared their rounds are estimated together. */
function estimatesOf(entries: readonly Timed[]): Map<Turn[] | undefined, Estimate> {
  const tasks = entries.flatMap(({ key, cell, timedIn = key }) =>
    [{ query: COMPRESS, turns: cell.turns }, ...cell.queries].flatMap(({ query, turns }) =>
      turns ? { rounds: `${timedIn} ${query}`, turns } : [],
    ),
  );
  return new Map(
    [...groupBy(tasks, ({ rounds }) => rounds).values()].flatMap((rivals) =>
      estimate(rivals.map(({ turns }) => turns)).map((own, i) => [rivals[i].turns, own]),
    ),
  );
}

/** The columns that a failure empties. A cell that gave one wrong grammar is not trusted with its size. */
function lostBy({ status }: StoredCell): Partial<Result> {
  const isLost = (name: string): boolean =>
    status === 'error' ? !/^(lower_bound|lz77)/.test(name) : /^(compress|peak)_/.test(name);
  const lost =
    status === 'ok' ? [] : [...MEASURE_NAMES.filter(isLost), 'repeats', 'clock', 'peak_clock'];
  return Object.fromEntries(lost.map((name) => [name, undefined]));
}

/** The cells with their times. Those from a folder of version 1 have them already. */
export function withTimes(entries: readonly Timed[]): Result[] {
  const estimates = estimatesOf(entries);
  const timedQuery = ({ turns, ...query }: StoredQuery): QueryRecord => {
    const own = estimates.get(turns);
    if (!own) return query;
    const { ms, spread, calls: repeats } = own;
    return {
      ...query,
      ms,
      ns_per_operation: (1e6 * ms) / (query.operations ?? 1),
      spread,
      repeats,
    };
  };
  return entries.map(({ cell }) => {
    const own = estimates.get(cell.turns);
    const times = own && {
      compress_ms: own.ms,
      compress_min_ms: own.minMs,
      compress_spread: own.spread,
      repeats: own.calls,
      range: own.range,
    };
    const relativeError = own ? own.relativeError : cell.compress_spread;
    return {
      ...cell,
      ...times,
      relativeError,
      note:
        [cell.note, cell.sizes && `varies from ${cell.sizes.join(' to ')}`]
          .filter(Boolean)
          .join('; ') || undefined,
      ...lostBy(cell),
      queries: cell.queries.map(timedQuery),
    };
  });
}

/** The cells, with each answer set against that of the plain arrays. Without those, it stays open. */
function crossChecked(cells: readonly Result[]): Result[] {
  const question = ({ dataset, encoding }: Result, { query }: QueryRecord): string =>
    JSON.stringify([dataset, encoding, query]);
  const expected = new Map(
    cells
      .filter(({ compressor }) => compressor === ARRAYS)
      .flatMap((cell) =>
        cell.queries.map((query) => [question(cell, query), query.answer] as const),
      ),
  );
  return cells.map((cell) => ({
    ...cell,
    queries: cell.queries.map((query): QueryRecord => {
      const answer = expected.get(question(cell, query));
      if (query.status !== 'ok' || answer === undefined) return query;
      if (answer === query.answer) return { ...query, verified: true };
      const error = `${query.query} differs from the plain arrays' answer`;
      return { ...query, status: 'error', verified: false, error };
    }),
  }));
}

/** The measures that follow from others, so that every folder has them. */
function derivedFor(cell: Result, elements = NaN): Partial<Result> {
  const derived = MEASURE_NAMES.flatMap((name) => {
    const [base, factor] = MEASURES[name].scales ?? [];
    const value =
      (cell[base as MeasureName] ?? NaN) * (factor?.(cell.nodes ?? NaN, elements) ?? NaN);
    return Number.isFinite(value) ? [[name, value] as const] : [];
  });
  return Object.fromEntries(derived);
}

const UNFINISHED = { status: 'error', error: 'not finished', verified: false } as const;

export function resultsOf({ run, entries }: Stored): Results {
  const latest = run.cells.map(
    (cell) =>
      entries.get(cell.key) ?? { key: cell.key, cell: { ...cell, ...UNFINISHED, queries: [] } },
  );
  const corpus = corpusOf(run);
  const cells = crossChecked(withTimes(latest)).map((cell, i) => ({
    ...cell,
    ...derivedFor(cell, corpus.datasets.get(cell.dataset)?.elements),
    settings: run.cells[i].settings,
  }));
  return { ...corpus, run, cells, figures: figuresOf(run, cells) };
}
