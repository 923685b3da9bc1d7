/** What `inspect` says of a document, from its grammar alone. */
import { isRanked } from '../../../datasets/trees/ranked-tree.js';
import type { Grammar } from '../../core/grammar.js';
import { length } from '../../core/lengths.js';
import { occurringTerminals } from '../../toolbox/occurrences.js';
import { height } from './height.js';

export interface DocumentShape {
  readonly elements: bigint;
  readonly labels: number;
  readonly height: bigint;
}

export function documentShape(grammar: Grammar): DocumentShape {
  const opening = occurringTerminals(grammar).filter(({ role }) => role !== 'close');
  return {
    elements: length(grammar) / (isRanked(grammar.alphabet.encoding) ? 1n : 2n),
    labels: new Set(opening.map(({ name }) => name)).size,
    height: height(grammar),
  };
}
