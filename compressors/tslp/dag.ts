/**
 * The minimal DAG: a rule of rank 0 for each distinct subtree.
 *
 * Reading the traversal backwards meets children before their parent. A subtree is identified by
 * folding its children into its label through one table of pairs, a step an edge: O(n).
 */
import { ranksOf, type RankedTree } from '../../datasets/ranked-tree.js';
import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';
import { RuleWriter, Tslp } from '../grammar/grammar.js';

export function dag({ alphabet, symbols }: RankedTree): Tslp {
  const ranks = ranksOf(alphabet);
  const writer = new RuleWriter(alphabet);
  const { terminalCount } = writer;
  // A prefix is a label with its first few children. The bare labels come first.
  const prefixes = new PairTable();
  const ruleOfPrefix = new IntList();
  ruleOfPrefix.append(new Int32Array(terminalCount));
  const subtrees = new IntList();
  for (let node = symbols.length - 1; node >= 0; node--) {
    const label = symbols[node];
    const first = subtrees.length - 1;
    const last = subtrees.length - ranks[label];
    let prefix = label;
    for (let child = first; child >= last; child--) {
      prefix = terminalCount + prefixes.intern(prefix, subtrees.data[child]);
      if (prefix === ruleOfPrefix.length) ruleOfPrefix.push(0);
    }
    if (ruleOfPrefix.data[prefix] === 0) {
      writer.push(label);
      for (let child = first; child >= last; child--) writer.push(subtrees.data[child]);
      ruleOfPrefix.data[prefix] = writer.close();
    }
    subtrees.length = last;
    subtrees.push(ruleOfPrefix.data[prefix]);
  }
  return new Tslp(alphabet, writer.finish());
}
