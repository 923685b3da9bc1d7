/**
 * The figures of a cell. Each row gives a column of sizes.csv, a figure for `compare`, and, if it
 * names a claim, rows of the verdict. Less is always better.
 */
import { fixedWidthBytes, plainBytes } from '../../grammars/codec/simple-codes.js';
import type { Grammar } from '../../grammars/core/grammar.js';

/** A grammar as its compressor made it, the same pruned, and the binary file of that. */
export interface Outcome {
  readonly unpruned: Grammar;
  readonly grammar: Grammar;
  readonly file: Uint8Array;
}

export interface MeasureRow {
  /** A length is the same on every machine, and a cost is not. A detail is never compared. */
  readonly kind: 'length' | 'cost' | 'detail';
  /** The claim of the conjecture that it bears on. */
  readonly claim?: 'size' | 'time' | 'memory' | 'encoding';
  /** Absent where it is not read off the grammar. */
  readonly of?: (outcome: Outcome) => number;
}

const TABLE = {
  size: { kind: 'length', claim: 'size', of: ({ grammar }) => grammar.size },
  edges: { kind: 'length', claim: 'size', of: ({ grammar }) => grammar.edges },
  rules: { kind: 'length', of: ({ grammar }) => grammar.ruleCount },
  native_size: { kind: 'length' },
  unpruned_size: { kind: 'length', of: ({ unpruned }) => unpruned.size },
  unpruned_rules: { kind: 'detail', of: ({ unpruned }) => unpruned.ruleCount },
  bytes: { kind: 'length', claim: 'encoding', of: ({ file }) => file.length },
  fixed_bytes: { kind: 'length', claim: 'encoding', of: ({ grammar }) => fixedWidthBytes(grammar) },
  plain_bytes: { kind: 'length', claim: 'encoding', of: ({ grammar }) => plainBytes(grammar) },
  lower_bound: { kind: 'detail' },
  lz77_phrases: { kind: 'detail' },
  compress_ms: { kind: 'cost', claim: 'time' },
  compress_min_ms: { kind: 'detail' },
  compress_spread: { kind: 'detail' },
  peak_mb: { kind: 'cost', claim: 'memory' },
} satisfies Record<string, MeasureRow>;

export type MeasureName = keyof typeof TABLE;

export const MEASURES: Readonly<Record<MeasureName, MeasureRow>> = TABLE;

export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];

export const measuresOfKind = (kind: MeasureRow['kind']): MeasureName[] =>
  MEASURE_NAMES.filter((name) => MEASURES[name].kind === kind);
