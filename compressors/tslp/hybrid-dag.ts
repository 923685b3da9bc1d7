/**
 * The hybrid DAG (Bousquet-Mélou, Lohrey, Maneth and Noeth) shares a document's equal subtrees, and
 * the equal ends of its lists of children. In the `fcns` tree, such an end is a subtree, and a
 * subtree of the document is a node without its last child: a rule of rank 1. O(n).
 */
import {
  hasSiblingEdge,
  hasSiblingEdges,
  ranksOf,
  type RankedTree,
} from '../../datasets/trees/ranked-tree.js';
import { DistinctRules } from '../../grammars/core/distinct-rules.js';
import { PARAMETER, Tslp } from '../../grammars/core/grammar.js';
import { IntList } from '../../support/int-list.js';
import { dag } from './dag.js';

export function hybridDag({ alphabet, symbols }: RankedTree): Tslp {
  const writer = new DistinctRules(alphabet);
  const ranks = ranksOf(alphabet);
  const subtrees = new IntList();
  for (let node = symbols.length - 1; node >= 0; node--) {
    let symbol = symbols[node];
    const rank = ranks[symbol];
    if (rank > 1) {
      writer.push(symbol);
      for (let k = 1; k < rank; k++) writer.push(subtrees.pop());
      writer.push(PARAMETER);
      symbol = writer.close();
    }
    subtrees.push(rank > 0 ? writer.pair(symbol, subtrees.pop()) : symbol);
  }
  return new Tslp(alphabet, writer.finishWith(subtrees.pop()));
}

/** The paper's measure: an edge from each distinct subtree to its list, and those within the lists. */
export function hybridDagEdges(tree: RankedTree): number | undefined {
  if (!hasSiblingEdges(tree.alphabet.encoding)) return undefined;
  const ends = dag(tree);
  const parents = new Set<string>();
  let withinLists = 0;
  for (let end = ends.terminalCount; end < ends.start; end++) {
    const [symbol, list] = ends.rightHandSide(end);
    const terminal = tree.alphabet.terminals[symbol];
    if (hasSiblingEdge(terminal)) withinLists++;
    if (terminal.role !== 'sibling') parents.add(`${list} ${terminal.name}`);
  }
  return parents.size + withinLists;
}
