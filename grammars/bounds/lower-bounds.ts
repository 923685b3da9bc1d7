/**
 * Sizes that no grammar for a tree can beat. Cut the traversal greedily into z phrases, each a single
 * symbol or a string that occurs wholly before it. No such parse has fewer. Take a grammar of size m
 * with R rules.
 *
 * In an SLP, expanding each rule at its first occurrence only leaves a parse of m − R + 1 phrases, so
 * m ≥ z + R − 1 (after Rytter).
 *
 * In a TSLP, the parameters cut a rule of rank k into k + 1 strings, and these form an SLP. Counting
 * its symbols gives z ≤ 2m − 2R + 1 − r, where r is the sum of the ranks of the terminals that occur.
 */
import { requireTerminals, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { InputError } from '../../support/errors.js';
import { lz77Phrases } from './lz77.js';

/** The automaton takes about 50 bytes a node. */
export const MAX_BOUNDED_NODES = 2 ** 25;

export interface LowerBounds {
  /** Of the traversal's LZ77 parse without overlaps. */
  readonly phrases: number;
  readonly slp: number;
  readonly tslp: number;
}

/** Each rule beyond the first adds one to `least`, and R rules of size m derive at most (m/R)^R. */
function withRules(least: number, length: number): number {
  let bound = Math.max(least, length);
  for (let rules = 2; least + rules - 1 < bound; rules++) {
    const toReachLength = Math.ceil(rules * length ** (1 / rules) - 1e-6);
    bound = Math.min(bound, Math.max(least + rules - 1, toReachLength));
  }
  return bound;
}

export function lowerBounds(tree: RankedTree): LowerBounds {
  const { alphabet, symbols } = tree;
  requireTerminals(tree);
  if (symbols.length > MAX_BOUNDED_NODES) {
    throw new InputError('lower bounds take at most 2^25 nodes');
  }
  const phrases = lz77Phrases(symbols);
  const ranks = new Int32Array(alphabet.terminals.length).fill(-1);
  for (let i = 0; i < symbols.length; i++) ranks[symbols[i]] = alphabet.terminals[symbols[i]].rank;
  const occurring = ranks.filter((rank) => rank >= 0);
  const edges = occurring.reduce((sum, rank) => sum + rank, 0);
  const nodes = Math.max(Math.ceil((phrases + edges + 1) / 2), occurring.length);
  return {
    phrases,
    slp: withRules(phrases, symbols.length),
    tslp: withRules(nodes, symbols.length),
  };
}
