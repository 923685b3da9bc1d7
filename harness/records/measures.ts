/**
 * The figures of a cell. Each row gives a column of sizes.csv, a figure for `compare`, and, if it
 * names a claim, rows of the verdict. Less is always better.
 */
import { fixedWidthBytes, plainBytes } from '../../grammars/codec/simple-codes.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { grammarHeight } from '../../grammars/toolbox/balance.js';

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
  /** Its heading in a table, in words and with its unit, and the same where it stands alone. */
  readonly head: string;
  readonly title?: string;
  /** Absent where it is not read off the grammar. */
  readonly of?: (outcome: Outcome) => number;
  /** For one that a report derives: another measure, and the factor for a tree of this size. */
  readonly scales?: readonly [measure: string, factor: (nodes: number, elements: number) => number];
}

const TABLE = {
  size: {
    kind: 'length',
    claim: 'size',
    head: 'size',
    title: 'grammar size',
    of: ({ grammar }) => grammar.size,
  },
  edges: { kind: 'length', claim: 'size', head: 'edges', of: ({ grammar }) => grammar.edges },
  rules: { kind: 'length', head: 'rules', of: ({ grammar }) => grammar.ruleCount },
  native_size: { kind: 'length', head: 'native size' },
  unpruned_size: { kind: 'length', head: 'unpruned size', of: ({ unpruned }) => unpruned.size },
  unpruned_rules: {
    kind: 'detail',
    head: 'unpruned rules',
    of: ({ unpruned }) => unpruned.ruleCount,
  },
  bytes: {
    kind: 'length',
    claim: 'encoding',
    head: 'file (bytes)',
    title: 'file length (bytes)',
    of: ({ file }) => file.length,
  },
  fixed_bytes: {
    kind: 'length',
    claim: 'encoding',
    head: 'fixed width (bytes)',
    of: ({ grammar }) => fixedWidthBytes(grammar),
  },
  plain_bytes: {
    kind: 'length',
    claim: 'encoding',
    head: 'order 0 (bytes)',
    of: ({ grammar }) => plainBytes(grammar),
  },
  lower_bound: { kind: 'detail', head: 'lower bound' },
  lz77_phrases: { kind: 'detail', head: 'LZ77 phrases' },
  compress_ms: { kind: 'cost', claim: 'time', head: 'time (ms)', title: 'compression time (ms)' },
  compress_min_ms: { kind: 'detail', head: 'least time (ms)' },
  compress_spread: { kind: 'detail', head: 'spread of time' },
  peak_mb: { kind: 'cost', claim: 'memory', head: 'memory (MB)', title: 'peak memory (MB)' },
  grammar_height: {
    kind: 'detail',
    head: 'grammar height',
    of: ({ grammar }) => grammarHeight(grammar),
  },
  start_size: {
    kind: 'detail',
    head: 'start rule',
    title: 'size of the start rule',
    of: ({ grammar }) => grammar.rightHandSide(grammar.start).length,
  },
  edges_percent: {
    kind: 'detail',
    head: 'edges (%)',
    scales: ['edges', (nodes) => 100 / (nodes - 1)],
  },
  bits_per_node: {
    kind: 'detail',
    head: 'file (bits a node)',
    scales: ['bytes', (_, elements) => 8 / elements],
  },
  ns_per_node: {
    kind: 'detail',
    head: 'time (ns a node)',
    scales: ['compress_ms', (_, elements) => 1e6 / elements],
  },
} satisfies Record<string, MeasureRow>;

export type MeasureName = keyof typeof TABLE;

export const MEASURES: Readonly<Record<MeasureName, MeasureRow>> = TABLE;

export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];

export const measuresOfKind = (kind: MeasureRow['kind']): MeasureName[] =>
  MEASURE_NAMES.filter((name) => MEASURES[name].kind === kind);

/** The row of a name that may be no measure's. */
export const rowOf = (measure: string): MeasureRow | undefined =>
  Object.hasOwn(MEASURES, measure) ? MEASURES[measure as MeasureName] : undefined;
