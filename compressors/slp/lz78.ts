/**
 * LZ78 (Ziv and Lempel) as a grammar. Each phrase is the longest earlier phrase that fits, plus one
 * symbol, and becomes a rule; the start rule lists the phrases. One trie step a symbol: O(n).
 */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { PairTable } from '../../support/pair-table.js';
import { RuleWriter, Slp } from '../../grammars/core/grammar.js';

const EMPTY = -1;

export function lz78({ alphabet, symbols }: RankedTree): Slp {
  const writer = new RuleWriter(alphabet);
  const firstRule = writer.nextSymbol;
  const trie = new PairTable();
  let phrase = EMPTY;
  for (let i = 0; i < symbols.length; i++) {
    const known = trie.size;
    const longer = trie.intern(phrase, symbols[i]);
    if (longer < known) {
      phrase = longer;
      continue;
    }
    if (phrase !== EMPTY) writer.push(firstRule + phrase);
    writer.push(symbols[i]);
    writer.close();
    phrase = EMPTY;
  }
  for (let finished = 0; finished < trie.size; finished++) writer.push(firstRule + finished);
  if (phrase !== EMPTY) writer.push(firstRule + phrase);
  writer.close();
  return new Slp(alphabet, writer.finish());
}
