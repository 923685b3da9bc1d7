/**
 * A string is a tree in which each node has one child. So a tree compressor, run on the traversal read
 * as such a path, makes an SLP, and the same code stands on both sides of the comparison.
 */
import type { Alphabet, RankedTree } from '../datasets/trees/ranked-tree.js';
import { PARAMETER, RuleWriter, Slp, type Grammar } from '../grammars/core/grammar.js';

/** The end of a label that has no other stage. */
export const ON_PATH = '+path';

/** The path ends in a leaf of its own, the last terminal, so that equal symbols stay equal. */
export function asPath({ alphabet: { terminals }, symbols }: RankedTree): RankedTree {
  const path = new Int32Array(symbols.length + 1).fill(terminals.length, -1);
  path.set(symbols);
  const unary = terminals.map((_, symbol) => ({ name: `s${symbol}`, rank: 1 }));
  return { alphabet: { terminals: [...unary, { name: 'end', rank: 0 }] }, symbols: path };
}

/** The SLP for the string. A rule for a piece of a path is a string already, but for its parameter or its leaf. */
export function fromPath({ symbols, offsets, ruleCount }: Grammar, alphabet: Alphabet): Slp {
  const writer = new RuleWriter(alphabet);
  const end = alphabet.terminals.length;
  for (let rule = 0; rule < ruleCount; rule++) {
    for (let i = offsets[rule]; i < offsets[rule + 1]; i++) {
      const symbol = symbols[i];
      if (symbol !== PARAMETER && symbol !== end) writer.push(symbol < end ? symbol : symbol - 1);
    }
    writer.close();
  }
  return new Slp(alphabet, writer.finish());
}
