/** Gives stored cells their times. Those from a folder of version 1 have them already. */
import { groupBy } from '../../../support/group-by.js';
import { COMPRESS } from '../../records/job.js';
import type { CellRecord, QueryRecord, StoredQuery, Turn } from '../../records/records.js';
import type { JournalEntry } from '../../store/result-folder.js';
import { estimate, type Estimate } from './estimate.js';

type Timed = Pick<JournalEntry, 'key' | 'cell' | 'timedIn'>;

/** For each list of turns, as it is stored. */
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

const NO_COSTS = {
  compress_ms: undefined,
  compress_min_ms: undefined,
  compress_spread: undefined,
  repeats: undefined,
  peak_mb: undefined,
  clock: undefined,
  peak_clock: undefined,
};

export function withTimes(entries: readonly Timed[]): CellRecord[] {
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
  return entries.map(({ cell: { turns, ...cell } }) => {
    const own = estimates.get(turns);
    const times = own
      ? {
          compress_ms: own.ms,
          compress_min_ms: own.minMs,
          compress_spread: own.spread,
          repeats: own.calls,
          doubt: own.doubt,
          range: own.range,
        }
      : { doubt: cell.compress_spread };
    const queries = cell.queries.map(timedQuery);
    return { ...cell, ...(cell.status === 'ok' ? times : NO_COSTS), queries };
  });
}
