import type { RankedTree } from '../datasets/trees/ranked-tree.js';
import type { Family, Grammar } from '../grammars/core/grammar.js';
import type { PairUp } from './digrams/rounds.js';

/** A setting of a compressor: a whole number, or for a plug-in any number. */
export interface CompressorOption {
  readonly description: string;
  readonly default: number;
  readonly min: number;
  readonly max: number;
}

export type Settings = Readonly<Record<string, number>>;

export interface Compressor {
  readonly name: string;
  readonly family: Family;
  /** It makes an SLP, and yet cannot take just any string. */
  readonly needsTree?: boolean;
  readonly options?: Readonly<Record<string, CompressorOption>>;
  /** Returns a grammar for the tree, over the tree's alphabet. Pruning is left to the caller. */
  compress(tree: RankedTree, settings: Settings): Grammar;
  /** The size of the compressor's own structure, where the grammar is a translation of that. */
  nativeSize?(tree: RankedTree): number | undefined;
  /** What it does to each block, if it has the option `block`. */
  pairing?(settings: Settings): PairUp;
}

/** A compressor from outside. It may return bare rules, as in JSON, and so import nothing. */
export interface Plugin extends Omit<Compressor, 'compress' | 'pairing' | 'needsTree'> {
  compress(tree: RankedTree, settings: Settings): Grammar | readonly ArrayLike<number>[];
}
