/**
 * Recompression (Jeż): an SLP within O(log(n / g)) of the smallest size g. Each phase replaces
 * every maximal run by a letter, splits the letters into left and right ones, and replaces every
 * left-right pair. Equal factors are cut alike except at their ends, which is what bounds the size.
 * A good split shortens the string by a quarter, so all phases take O(n) steps, besides sorting the
 * run lengths.
 */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { Slp } from '../../grammars/core/grammar.js';
import { Letters, replacePairs, replaceRuns } from './phases.js';

/**
 * The bound needs the phase at which rules and string together are shortest. Pruning gets there
 * too: it turns the later rules that are used once back into the start rule, and never adds to the
 * size.
 */
export function recompression({ alphabet, symbols }: RankedTree): Slp {
  const letters = new Letters(alphabet, false);
  let text: Int32Array = symbols.slice();
  while (text.length > 1) text = replacePairs(replaceRuns(text, letters), letters);
  letters.writer.rule(text);
  return new Slp(alphabet, letters.writer.finish());
}
