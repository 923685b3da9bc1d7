/** The one table of figures. Every number of a run is a row of it, and so is one of a published table. */
import { groupBy } from '../../../support/group-by.js';
import { onlyAnswers } from '../../contenders/contenders.js';
import { kindOfMachine, lacksWebAssembly } from '../../records/machine.js';
import { MEASURE_NAMES, rowOf } from '../../records/measures.js';
import {
  ENTROPIES,
  ENTROPY_ORDERS,
  failureOf,
  type CellName,
  type Dataset,
  type QueryRecord,
  type Result,
} from '../../records/records.js';
import type { Run } from '../../store/result-folder.js';
import { QUERIES, QUERY_NAMES } from '../../workload/queries.js';

/** What is measured: a column of sizes.csv or datasets.csv, or the time or the space of a query. */
export interface Metric {
  readonly measure: string;
  /** The way in which a query was answered. */
  readonly method?: string;
}

/** One number. A fact about a dataset has an empty encoding and an empty compressor. */
export interface Figure
  extends CellName, Metric, Partial<Pick<Result, 'family' | 'settings' | 'note' | 'range'>> {
  /** The number itself, or else the status of the failure that has left none. */
  readonly value?: number;
  readonly failure?: string;
  /** What a time or a memory is of. Other figures are the same on every machine, and have no clock. */
  readonly clock?: 'call' | 'call without WebAssembly' | 'process';
  readonly spread?: number;
  /** Whether it is a length that other calls of the compressor would not repeat. */
  readonly varies?: boolean;
  /** The kind of machine. */
  readonly machine?: string;
  /** The checksum of the dataset's tree. */
  readonly tree?: string;
}

/** The facts about a dataset, each with its heading. The last two are about its encoded tree. */
export const FACTS: Readonly<Record<string, string>> = {
  elements: 'elements',
  labels: 'labels',
  height: 'height',
  max_children: 'most children',
  mean_depth: 'mean depth',
  parse_ms: 'parsing (ms)',
  ...Object.fromEntries(ENTROPY_ORDERS.map((k, i) => [ENTROPIES[i], `order-${k} entropy (bits)`])),
  nodes: 'nodes',
  alphabet: 'symbols',
};
const COLUMNS = [...MEASURE_NAMES, 'nodes', 'alphabet', 'repeats'] as const;
export const INDEX_BYTES = 'index_bytes';

/** The method of a grammar in a folder of an earlier release, where each family had one index. */
export const OWN_INDEX = 'own-index';

/** The name that a method has for both families. */
export const commonName = (method?: string): string | undefined =>
  method === 'native' || method === 'theorem-8' ? 'tslp' : method;

const isAtNode = (query: string): boolean => QUERIES[query]?.scope === 'node';

/** The measure of the memory that a query needs, in bytes or in bits a node. */
export const spaceOf = (query: string, unit: 'bytes' | 'bits' = 'bytes'): string =>
  `${isAtNode(query) ? 'index' : query}_${unit}`;

/** The measures of cells that a user can name. */
export const MEASURES_OF_CELLS: readonly string[] = [
  ...COLUMNS,
  ...QUERY_NAMES,
  ...new Set(QUERY_NAMES.map((query) => spaceOf(query))),
];

/** The one unit of a query's time. It is for one query, however many a call asks. */
export const unitOf = (query: string): string => (isAtNode(query) ? 'ns' : 'ms');

/** A measure in words, with its unit: as the heading of a column, and as a title that stands alone. */
export function wordsFor(measure: string): Record<'head' | 'title', string> {
  const [, query, unit] = /^(.*?)(?:_(bytes|bits))?$/.exec(measure) ?? [];
  if (!Object.hasOwn(QUERIES, query)) {
    const { head, title = head } = rowOf(measure) ?? {
      head: measure === 'repeats' ? 'timed calls' : measure,
      title: undefined,
    };
    return { head, title };
  }
  if (unit) {
    const title = `space for ${query === 'index' ? 'the index' : query} (${unit === 'bits' ? 'bits a node' : unit})`;
    return { head: title, title };
  }
  const tree = QUERIES[query].scope === 'document' ? '' : ' in the encoded tree';
  return {
    head: `${query} (${unitOf(query)})`,
    title: `${query}${tree} (${unitOf(query)} a query)`,
  };
}

/** The clock of a column, if it has one. */
export function clockOf(
  cell: { clock?: string; peak_clock?: string },
  measure: string,
  call: Figure['clock'] = 'call',
): Figure['clock'] {
  if (measure !== 'peak_mb' && !/^compress_.*ms$/.test(measure)) return undefined;
  return cell[measure === 'peak_mb' ? 'peak_clock' : 'clock'] === 'process' ? 'process' : call;
}

type Reading = Omit<Figure, keyof CellName>;

function ofQuery(cell: Result, row: QueryRecord, clock: Figure['clock']): Reading[] {
  const { query, ms, operations = 1, spread, index_bytes: bytes } = row;
  const isOwnIndex =
    row.method === 'index' && cell.family !== 'baseline' && QUERIES[query]?.scope !== 'document';
  const method = isOwnIndex ? OWN_INDEX : commonName(row.method);
  return [
    {
      measure: query,
      method,
      value: ms && ((isAtNode(query) ? 1e6 : 1) * ms) / operations,
      spread,
      clock,
    },
    { measure: spaceOf(query), method, value: bytes },
    {
      measure: spaceOf(query, 'bits'),
      method,
      value: bytes && cell.nodes && (8 * bytes) / cell.nodes,
    },
  ];
}

/** The first of each metric. */
const distinct = <M extends Metric>(metrics: readonly M[]): M[] =>
  Array.from(
    groupBy(metrics, ({ measure, method }) => `${measure} ${method}`).values(),
    ([first]) => first,
  );

function readingsOf(cell: Result, call: Figure['clock']): Reading[] {
  if (cell.status !== 'ok') return [];
  const columns = COLUMNS.map((measure) => {
    const base = rowOf(measure)?.scales?.[0] ?? measure;
    return {
      measure,
      value: cell[measure],
      clock: clockOf(cell, base, call),
      varies: cell.sizes && (rowOf(base)?.kind === 'length' || rowOf(base)?.of !== undefined),
      ...(measure === 'compress_ms' && { spread: cell.compress_spread, range: cell.range }),
    };
  });
  const queries = cell.queries.flatMap((row) =>
    row.status === 'ok' ? ofQuery(cell, row, call) : [],
  );
  return distinct([...columns, ...queries].filter(({ value }) => value !== undefined));
}

/** The figures that a failure has cost a cell: those that others of its kind have. */
function failuresOf(cell: Result, ofItsKind: readonly Metric[]): Reading[] {
  const least = onlyAnswers(cell) ? [] : cell.family === 'baseline' ? ['bytes'] : ['size', 'bytes'];
  const expected: Metric[] = [...least.map((measure) => ({ measure })), ...ofItsKind];
  return expected
    .filter(({ method }) => method || cell.status !== 'ok')
    .map(({ measure, method }) => ({ measure, method, failure: failureOf(cell)?.status }));
}

function factsOf(record: Dataset): Figure[] {
  const { dataset, status, tree_sha256: tree } = record;
  const failure = status === 'ok' ? undefined : status;
  const names = { dataset, encoding: '', compressor: '', tree, failure };
  return Object.keys(FACTS).flatMap((measure) => {
    const value = record[measure as keyof Dataset] as number | undefined;
    return failure || value !== undefined ? { ...names, measure, value } : [];
  });
}

export function figuresOf({ datasets, machines }: Run, cells: readonly Result[]): Figure[] {
  const trees = new Map(datasets.map(({ dataset, tree_sha256 }) => [dataset, tree_sha256]));
  const read = cells.map((cell) => {
    const call = lacksWebAssembly(machines[cell.machine ?? ''])
      ? 'call without WebAssembly'
      : 'call';
    const kind = `${cell.encoding} ${cell.family === 'baseline'} ${onlyAnswers(cell)}`;
    return { cell, kind, readings: readingsOf(cell, call) };
  });
  const metrics = new Map(
    Array.from(
      groupBy(read, ({ kind }) => kind),
      ([kind, like]) => [kind, distinct(like.flatMap(({ readings }) => readings))],
    ),
  );
  const ofCells = read.flatMap(({ cell, kind, readings }) => {
    const { dataset, encoding, compressor, family, settings, note } = cell;
    const [tree, machine] = [trees.get(dataset), kindOfMachine(machines, cell.machine)];
    const own = failureOf(cell)
      ? distinct([...readings, ...failuresOf(cell, metrics.get(kind) ?? [])])
      : readings;
    return own.map((reading) => ({
      dataset,
      encoding,
      compressor,
      family,
      settings,
      note,
      tree,
      machine,
      ...reading,
    }));
  });
  return [...datasets.flatMap(factsOf), ...ofCells];
}
