/**
 * BISECTION (Kieffer, Yang, Nelson and Cosman): split the string at the largest power of two below
 * its length, go on in both parts, and give each distinct factor a rule.
 *
 * Pairing neighbours level by level, and carrying an odd one up, gives the same splits. The length
 * of a factor fixes its split, so equal factors get equal pairs. O(n).
 */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { PairTable } from '../../support/pair-table.js';
import { RuleWriter, Slp } from '../../grammars/core/grammar.js';

export function bisection({ alphabet, symbols }: RankedTree): Slp {
  if (symbols.length < 2) return new Slp(alphabet, [symbols]);
  const writer = new RuleWriter(alphabet);
  const firstRule = writer.nextSymbol;
  const factors = new PairTable();
  const buffer = new Int32Array((symbols.length + 1) >> 1);
  let level = symbols;
  while (level.length > 1) {
    const pairs = level.length >> 1;
    for (let i = 0; i < pairs; i++) {
      buffer[i] = firstRule + factors.intern(level[2 * i], level[2 * i + 1]);
    }
    if (level.length % 2 === 1) buffer[pairs] = level[level.length - 1];
    level = buffer.subarray(0, level.length - pairs);
  }
  for (let i = 0; i < factors.size; i++) writer.pair(factors.left(i), factors.right(i));
  return new Slp(alphabet, writer.finish());
}
