/** What a run records. The field names are the CSV columns; docs/tables.md says what each means. */
import { z } from 'zod';
import { sha256 } from '../../support/checksum.js';
import { optionSchema } from './experiment.js';
import { MEASURE_NAMES, measuresOfKind, type MeasureName } from './measures.js';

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

/** The place in the whole experiment, so that merged shards come out in the order of one run. */
const order = z.array(z.int());

export const storedDatasetSchema = datasetSchema.extend({ order, member: text, vocabulary: text });

/** The document of a dataset: NAME for the prefix `NAME@N`, and otherwise the dataset itself. */
export const documentOf = (dataset: string): string => dataset.replace(/(?<=.)@\d+$/, '');

export const isPrefix = (dataset: string): boolean => documentOf(dataset) !== dataset;

/** A vocabulary. Its hashes are long enough to tell schemas apart, and so short that many names share each. */
export const hashedNames = (names: Iterable<string>): string =>
  Array.from(names, (name) => sha256(name).slice(0, 5))
    .sort()
    .join(' ');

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

/** The clock of a time or a memory: one call, what a program says of itself, or its whole process. */
const clock = z.enum(['call', 'reported', 'process']).optional();

const measures = Object.fromEntries(MEASURE_NAMES.map((name) => [name, figure]));

export const cellSchema = z.object({
  dataset: z.string(),
  encoding: z.string(),
  compressor: z.string(),
  family: z.enum(['slp', 'tslp', 'baseline']),
  status,
  nodes: figure,
  alphabet: figure,
  verified: z.boolean(),
  repeats: figure,
  machine: text,
  jobs: figure,
  batch: figure,
  note: text,
  error: text,
  clock,
  peak_clock: clock,
  ...(measures as Record<MeasureName, typeof figure>),
});

/** A few calls of a task, one after the other. */
const turnSchema = z.object({
  round: z.int().nonnegative(),
  /** Of the fastest. */
  ms: z.number().positive(),
  calls: z.int().positive(),
  /** The worker had to wait for a processor. */
  disturbed: flag,
});

const turns = z.array(turnSchema).min(1).optional();

/** A cell as the journal has it: with turns in place of times, unless its folder is of version 1. */
export const storedCellSchema = cellSchema.extend({
  turns,
  /** The least and the greatest size of a user's compressor, if its calls have given several. */
  sizes: z.array(z.number()).length(2).optional(),
  queries: z.array(querySchema.extend({ turns })),
});

/** A cell as run.json lists it, before it is measured. */
export const plannedSchema = cellSchema
  .pick({
    dataset: true,
    encoding: true,
    compressor: true,
    family: true,
    nodes: true,
    alphabet: true,
  })
  .extend({ key: z.string(), order, settings: z.record(z.string(), optionSchema).optional() });

export type PlannedCell = z.infer<typeof plannedSchema>;
export type Turn = z.infer<typeof turnSchema>;
export type StoredCell = z.infer<typeof storedCellSchema>;
export type StoredQuery = StoredCell['queries'][number];
export type Dataset = z.infer<typeof storedDatasetSchema>;
export type DatasetRecord = z.infer<typeof datasetSchema>;
export type QueryRecord = z.infer<typeof querySchema>;
export type CellName = Pick<StoredCell, 'dataset' | 'encoding' | 'compressor'>;

/** A cell as a report has it: with times in place of turns. */
export interface Result extends z.infer<typeof cellSchema> {
  readonly queries: readonly QueryRecord[];
  readonly sizes?: readonly number[];
  /** The share by which noise may have moved `compress_ms`. */
  readonly relativeError?: number;
  /** The bounds between which `compress_ms` may lie in another run. */
  readonly range?: readonly [low: number, high: number];
  /** All options of a user's compressor, with the defaults that its label leaves out. */
  readonly settings?: PlannedCell['settings'];
}

export function identityOf({ dataset, encoding, compressor }: CellName): string {
  return JSON.stringify([dataset, encoding, compressor]);
}

export function describeCell({ dataset, encoding, compressor }: CellName): string {
  return `${dataset} ${encoding} ${compressor}`;
}

/** The cell itself, or the first of its queries, that did not end well. */
export function failureOf(cell: Result): Result | QueryRecord | undefined {
  return [cell, ...cell.queries].find((part) => part.status !== 'ok');
}

/** The part of a cell that one request to a worker fills in. */
export type Measurements = Partial<StoredCell>;

export const haveSameLengths = (a: Measurements, b: Measurements): boolean =>
  measuresOfKind('length').every((name) => a[name] === b[name]);

/** A step is what the cells of a tree do side by side: this, or one of the queries. */
export const COMPRESS = 'compress';
