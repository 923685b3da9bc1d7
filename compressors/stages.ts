import type { RankedTree } from '../datasets/trees/ranked-tree.js';
import { toSlp } from '../grammars/convert/to-slp.js';
import { toTslp } from '../grammars/convert/to-tslp.js';
import type { Family, Grammar } from '../grammars/core/grammar.js';
import type { Settings } from './compressor.js';
import { improve } from './improve/improve.js';

/** A step after a compressor. Crossing families shows whether a gap is the formalism's. */
export interface Stage {
  /** The family of the result, if the stage changes it. */
  readonly family?: Family;
  apply(grammar: Grammar, tree: RankedTree, settings: Settings): Grammar;
}

export const STAGES: Readonly<Record<string, Stage>> = {
  slp: { family: 'slp', apply: toSlp },
  tslp: { family: 'tslp', apply: toTslp },
  opt: { apply: (grammar, tree, { effort }) => improve(grammar, tree, effort) },
};
