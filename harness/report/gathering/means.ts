import { mean } from 'simple-statistics';
import { groupBy } from '../../../support/group-by.js';
import type { CellRecord } from '../../records/records.js';

/** One contender over a common set of datasets. */
export interface Summary {
  readonly compressor: string;
  readonly family: CellRecord['family'];
  /** Its cells on those datasets. */
  readonly cells: readonly CellRecord[];
}

/**
 * Means can be compared only over the same datasets: here, those that every compressor finished. A
 * compressor that finished fewer than half as many as the most complete one is left out instead.
 */
export function summariesOf(cells: readonly CellRecord[]): Summary[] {
  const finished = cells.filter(({ status }) => status === 'ok');
  const groups = [...groupBy(finished, (cell) => cell.compressor).values()];
  const most = Math.max(...groups.map((group) => group.length));
  const kept = groups.filter((group) => 2 * group.length >= most);
  const finishers = groupBy(kept.flat(), (cell) => cell.dataset);
  return kept
    .map((group) => ({
      compressor: group[0].compressor,
      family: group[0].family,
      cells: group.filter(({ dataset }) => finishers.get(dataset)?.length === kept.length),
    }))
    .filter((summary) => summary.cells.length > 0);
}

/** The geometric mean, if every item has a value. */
export function meanOf<T>(
  items: readonly T[],
  valueOf: (item: T) => number | undefined,
): number | undefined {
  const values = items.flatMap((item) => valueOf(item) ?? []);
  if (values.length === 0 || values.length < items.length) return undefined;
  if (values.includes(0)) return 0;
  return values.length === 1 ? values[0] : Math.exp(mean(values.map(Math.log)));
}

/** The first with the least value. Those without one come last. */
export function leastBy<T>(
  items: readonly T[],
  valueOf: (item: T) => number | undefined,
): T | undefined {
  if (items.length < 2) return items[0];
  const values = items.map((item) => valueOf(item) ?? Infinity);
  return items[values.indexOf(Math.min(...values))];
}

/** Of one operation. */
export interface QueryTime {
  readonly query: string;
  readonly method: string;
  readonly nanoseconds: number;
}

/** Each contender that answered queries, with a time for each query and method. */
export function querySummariesOf(
  cells: readonly CellRecord[],
): (Summary & { times: QueryTime[] })[] {
  return summariesOf(cells.filter(({ queries }) => queries.length > 0)).map((summary) => {
    const rows = summary.cells
      .flatMap(({ queries }) => queries)
      .filter(({ status }) => status === 'ok');
    const times = [...groupBy(rows, ({ query, method }) => `${query} ${method}`).values()]
      .filter((group) => group.length === summary.cells.length)
      .map((group) => {
        const [{ query, method = '' }] = group;
        return { query, method, nanoseconds: meanOf(group, (row) => row.ns_per_operation) ?? 0 };
      });
    return { ...summary, times };
  });
}
