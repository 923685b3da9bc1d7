/** What is kept in memory to answer queries: each structure with its own size and its own times. */
import { sum } from 'simple-statistics';
import type { CellRecord, QueryRecord } from '../../records/records.js';
import { meanOf, querySummariesOf } from './means.js';

export const STRUCTURE_QUERIES = [
  { query: 'parent', unit: 'ns' },
  { query: 'walk', unit: 'ns a node' },
  { query: 'xpath', unit: 'µs' },
] as const;

type Asked = (typeof STRUCTURE_QUERIES)[number]['query'];

export const DOCUMENT = 'document';
export const POINTERS = 'pointers';
/** A label, a first child and a next sibling, of four bytes each. */
const POINTER_BYTES = 12;

export interface Structure {
  readonly compressor: string;
  readonly family: CellRecord['family'];
  readonly name: string;
  /** The geometric mean. */
  readonly bitsPerNode: number;
  readonly datasets: number;
  /** Of those together. */
  readonly bytes: number;
  /** Geometric means, in the units of `STRUCTURE_QUERIES`. */
  readonly times: Partial<Record<Asked, number>>;
}

interface Kind {
  readonly name: string;
  readonly method: string;
  /** The query whose `index_bytes` is the structure's size. */
  readonly sizedBy: string;
  readonly answers: readonly Asked[];
}

const KINDS: readonly Kind[] = [
  { name: 'slp-index', method: 'slp-index', sizedBy: 'parent', answers: ['parent'] },
  { name: 'tslp-index', method: 'tslp-index', sizedBy: 'parent', answers: ['parent'] },
  { name: 'index', method: 'index', sizedBy: 'parent', answers: ['parent'] },
  { name: DOCUMENT, method: 'index', sizedBy: 'walk', answers: ['walk'] },
  { name: 'with XPath', method: 'index', sizedBy: 'document-index', answers: ['walk', 'xpath'] },
];

function structureOf(cells: readonly CellRecord[], kind: Kind): Structure | [] {
  const rowOf = ({ queries }: CellRecord, query: string): QueryRecord | undefined =>
    queries.find((row) => row.query === query && row.method === kind.method && row.status === 'ok');
  const bytesOf = (cell: CellRecord): number | undefined => rowOf(cell, kind.sizedBy)?.index_bytes;
  const [bytes, nodes] = [meanOf(cells, bytesOf), meanOf(cells, (cell) => cell.nodes)];
  if (!bytes || !nodes) return [];
  const divisors = { parent: 1, walk: nodes, xpath: 1000 };
  const times = kind.answers.map((query) => {
    const nanoseconds = meanOf(cells, (cell) => rowOf(cell, query)?.ns_per_operation);
    return [query, nanoseconds && nanoseconds / divisors[query]];
  });
  return {
    compressor: cells[0].compressor,
    family: cells[0].family,
    name: kind.name,
    bitsPerNode: (8 * bytes) / nodes,
    datasets: cells.length,
    bytes: sum(cells.map((cell) => bytesOf(cell) as number)),
    times: Object.fromEntries(times) as Structure['times'],
  };
}

/** Of the cells of one encoding, over the datasets that all finished. The last one is computed. */
export function structuresOf(cells: readonly CellRecord[]): Structure[] {
  const summaries = querySummariesOf(cells);
  const measured = summaries.flatMap(({ cells: own }) =>
    KINDS.flatMap((kind) => structureOf(own, kind)),
  );
  if (measured.length === 0) return [];
  const nodes = Math.max(...summaries.map((one) => sum(one.cells.map((cell) => cell.nodes ?? 0))));
  const pointers: Structure = {
    compressor: POINTERS,
    family: 'baseline',
    name: 'computed',
    bitsPerNode: 8 * POINTER_BYTES,
    datasets: measured[0].datasets,
    bytes: POINTER_BYTES * nodes,
    times: {},
  };
  return [...measured, pointers];
}
