import type { QueryRecord } from '../../records/records.js';
import { QUERIES } from '../../workload/queries.js';

/** In folders of earlier releases, each family was navigated by its own kind of index. */
export const OWN_INDEX = 'own-index';

/** How a grammar answered a query, by a name that is the same for both families. */
export function methodOf({
  query,
  method,
}: Pick<QueryRecord, 'query' | 'method'>): string | undefined {
  if (method === 'native' || method === 'theorem-8') return 'tslp';
  return method === 'index' && QUERIES[query]?.scope !== 'document' ? OWN_INDEX : method;
}
