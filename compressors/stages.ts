import type { RankedTree } from '../datasets/trees/ranked-tree.js';
import { toSlp } from '../grammars/convert/to-slp.js';
import { toTslp } from '../grammars/convert/to-tslp.js';
import type { Family, Grammar } from '../grammars/core/grammar.js';
import type { Settings } from './compressor.js';
import { improve } from './improve/improve.js';
import { fromPath } from './path.js';

/**
 * A step after a compressor; `path` has one before it too. Crossing families shows whether a gap is the
 * formalism's.
 */
export interface Stage {
  /** The family of the result, if the stage changes it. */
  readonly family?: Family;
  apply(grammar: Grammar, tree: RankedTree, settings: Settings): Grammar;
}

export const STAGES: Readonly<Record<string, Stage>> = {
  slp: { family: 'slp', apply: toSlp },
  tslp: { family: 'tslp', apply: toTslp },
  path: { family: 'slp', apply: (grammar, { alphabet }) => fromPath(grammar, alphabet) },
  opt: { apply: (grammar, tree, { effort }) => improve(grammar, tree, effort) },
};
