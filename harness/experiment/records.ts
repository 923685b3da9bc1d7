/** What a run records. The field names are the CSV columns; docs/tables.md says what each means. */
import { z } from 'zod';

const figure = z.number().optional();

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
  source: z.string(),
  sha256: z.string().optional(),
  error: z.string().optional(),
});

export const cellSchema = z.object({
  dataset: z.string(),
  encoding: z.string(),
  compressor: z.string(),
  family: z.enum(['slp', 'tslp', 'baseline']),
  status: z.enum(['ok', 'timeout', 'out-of-memory', 'error']),
  nodes: figure,
  alphabet: figure,
  size: figure,
  edges: figure,
  rules: figure,
  unpruned_size: figure,
  unpruned_rules: figure,
  bytes: figure,
  compress_ms: figure,
  compress_min_ms: figure,
  compress_spread: figure,
  repeats: figure,
  peak_mb: figure,
  verified: z.boolean(),
  error: z.string().optional(),
});

export type DatasetRecord = z.infer<typeof datasetSchema>;
export type CellRecord = z.infer<typeof cellSchema>;

/** The two compressors whose comparison comes first. */
export interface Headline {
  readonly slp: string;
  readonly tslp: string;
}

export const DEFAULT_HEADLINE: Headline = { slp: 'repair', tslp: 'treerepair' };

export interface Results {
  readonly headline: Headline;
  readonly seed: number;
  readonly datasets: readonly DatasetRecord[];
  readonly cells: readonly CellRecord[];
}
