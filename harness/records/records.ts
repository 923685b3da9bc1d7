/** What a run records. The field names are the CSV columns; docs/tables.md says what each means. */
import { z } from 'zod';

const figure = z.number().optional();
const text = z.string().optional();
const flag = z.boolean().optional();
const status = z.enum(['ok', 'timeout', 'out-of-memory', 'error']);

export const datasetSchema = z.object({
  dataset: z.string(),
  kind: z.enum(['document', 'tree', 'family']),
  status: z.enum(['ok', 'error']),
  elements: figure,
  labels: figure,
  height: figure,
  max_children: figure,
  mean_depth: figure,
  parse_ms: figure,
  parser: text,
  cached: flag,
  charset: text,
  forest: flag,
  attributes: flag,
  text: flag,
  local_names: flag,
  generator: text,
  n: figure,
  grammar_size: figure,
  source: z.string(),
  sha256: text,
  tree_sha256: text,
  warnings: text,
  error: text,
  format: text,
  skipped: figure,
  group: text,
  domain: text,
  set: text,
  keys: flag,
  entropy_bits_1: figure,
  entropy_bits_2: figure,
  entropy_bits_4: figure,
  entropy_bits_8: figure,
});

export const ENTROPY_ORDERS = [1, 2, 4, 8] as const;
export const ENTROPIES = ENTROPY_ORDERS.map((k) => `entropy_bits_${k}` as const);

export const querySchema = z.object({
  query: z.string(),
  method: text,
  status,
  operations: figure,
  ms: figure,
  ns_per_operation: figure,
  spread: figure,
  repeats: figure,
  index_bytes: figure,
  answer: figure,
  verified: flag,
  error: text,
});

export const cellSchema = z.object({
  dataset: z.string(),
  encoding: z.string(),
  compressor: z.string(),
  family: z.enum(['slp', 'tslp', 'baseline']),
  status,
  nodes: figure,
  size: figure,
  edges: figure,
  rules: figure,
  bytes: figure,
  compress_ms: figure,
  peak_mb: figure,
  verified: z.boolean(),
  alphabet: figure,
  unpruned_size: figure,
  unpruned_rules: figure,
  native_size: figure,
  fixed_bytes: figure,
  compress_min_ms: figure,
  compress_spread: figure,
  repeats: figure,
  machine: text,
  jobs: figure,
  note: text,
  error: text,
  batch: figure,
  lower_bound: figure,
  lz77_phrases: figure,
  plain_bytes: figure,
  bounds: z.object({ phrases: z.number(), slp: z.number(), tslp: z.number() }).optional(),
  queries: z.array(querySchema),
});

export type DatasetRecord = z.infer<typeof datasetSchema>;
export type QueryRecord = z.infer<typeof querySchema>;
export type CellRecord = z.infer<typeof cellSchema>;
export type CellName = Pick<CellRecord, 'dataset' | 'encoding' | 'compressor'>;

/** Baselines with queries and no size. All answers must equal those of the first. */
export const INDEX_BASELINES = ['arrays', 'succinct'];

/** The cell that finds a tree's lower bounds, for the rows of all others. */
export const LOWER_BOUND = 'lower-bound';

/** False for the cells that only serve others, and have no row in sizes.csv. */
export function hasRow({ compressor }: Pick<CellName, 'compressor'>): boolean {
  return compressor !== LOWER_BOUND && !INDEX_BASELINES.includes(compressor);
}

export function identityOf({ dataset, encoding, compressor }: CellName): string {
  return JSON.stringify([dataset, encoding, compressor]);
}

export function describeCell({ dataset, encoding, compressor }: CellName): string {
  return `${dataset} ${encoding} ${compressor}`;
}

/** The cell itself, or the first of its queries, that did not end well. */
export function failureOf(cell: CellRecord): CellRecord | QueryRecord | undefined {
  return [cell, ...cell.queries].find((part) => part.status !== 'ok');
}
