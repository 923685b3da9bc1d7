/**
 * The minimal DAG: a rule of rank 0 for each distinct subtree that is no leaf. Reading the
 * traversal backwards meets children before their parent, so a subtree is known by its label and
 * their rules. O(n).
 */
import { ranksOf, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { IntList } from '../../support/int-list.js';
import { DistinctRules } from '../../grammars/core/distinct-rules.js';
import { Tslp } from '../../grammars/core/grammar.js';

/** Writes the subtrees that the writer does not have yet. Returns the root's symbol. */
export function writeSubtrees(
  symbols: Int32Array,
  ranks: Int32Array,
  writer: DistinctRules,
): number {
  const subtrees = new IntList();
  for (let node = symbols.length - 1; node >= 0; node--) {
    const rank = ranks[symbols[node]];
    if (rank > 0) {
      writer.push(symbols[node]);
      for (let k = 0; k < rank; k++) writer.push(subtrees.pop());
    }
    subtrees.push(rank > 0 ? writer.close() : symbols[node]);
  }
  return subtrees.pop();
}

export function dag({ alphabet, symbols }: RankedTree): Tslp {
  const writer = new DistinctRules(alphabet);
  return new Tslp(alphabet, writer.finishWith(writeSubtrees(symbols, ranksOf(alphabet), writer)));
}
