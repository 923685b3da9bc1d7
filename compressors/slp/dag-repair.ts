/**
 * The minimal DAG of the document, with RePair on its lists of children (Bousquet-Mélou, Lohrey,
 * Maneth and Noeth). A subtree reads as its root and then its children, so this is an SLP. O(n).
 */
import { decode } from '../../datasets/trees/decode.js';
import { encode } from '../../datasets/trees/encodings.js';
import {
  hasSiblingEdge,
  hasSiblingEdges,
  type RankedTree,
} from '../../datasets/trees/ranked-tree.js';
import { DistinctRules } from '../../grammars/core/distinct-rules.js';
import { RuleWriter, Slp } from '../../grammars/core/grammar.js';
import { prune } from '../../grammars/core/prune.js';
import { reorder } from '../../grammars/core/reorder.js';
import { IntList } from '../../support/int-list.js';
import { repair } from './repair.js';

/** A rule for each distinct subtree of the document. Under `fcns`, a last child is one of its own. */
function documentDag({ alphabet, symbols }: RankedTree): Slp {
  const writer = new DistinctRules(alphabet);
  const isBinary = hasSiblingEdges(alphabet.encoding);
  // The subtrees that still lack a parent, and how many of them each edge to come will lead to.
  const [subtrees, lists] = [new IntList(), new IntList()];
  for (let node = symbols.length - 1; node >= 0; node--) {
    const terminal = alphabet.terminals[symbols[node]];
    const hasSibling = isBinary && hasSiblingEdge(terminal);
    let children = 0;
    for (let k = Number(hasSibling); k < terminal.rank; k++) children += lists.pop();
    lists.push(hasSibling ? lists.pop() + 1 : 1);
    if (children > 0) writer.push(symbols[node]);
    for (let k = 0; k < children; k++) writer.push(subtrees.pop());
    subtrees.push(children > 0 ? writer.close() : symbols[node]);
  }
  while (subtrees.length > 1) writer.push(subtrees.pop());
  return new Slp(alphabet, writer.finishWith(subtrees.pop()));
}

/** RePair on all rules as one string. A letter of its own stands for the first symbol of each. */
function repairedLists({ symbols, offsets, symbolCount, ruleCount }: Slp): Slp {
  const joined = symbols.slice();
  for (let rule = 0; rule < ruleCount; rule++) joined[offsets[rule]] = symbolCount + rule;
  const terminals = new Array(symbolCount + ruleCount).fill({ name: '', rank: 0 });
  return prune(repair({ alphabet: { terminals }, symbols: joined }));
}

export function dagRepair(tree: RankedTree): Slp {
  const dag = documentDag(tree);
  const lists = repairedLists(dag);
  const writer = new RuleWriter(tree.alphabet);
  const write = (symbol: number): void => {
    const rule = symbol - dag.symbolCount;
    if (rule < 0) writer.push(symbol);
    else if (rule >= dag.ruleCount) writer.push(symbol - dag.ruleCount);
    else {
      if (rule > 0) writer.close();
      writer.push(dag.symbols[dag.offsets[rule]]);
    }
  };
  lists.rightHandSide(lists.start).forEach(write);
  writer.close();
  for (let symbol = lists.terminalCount; symbol < lists.start; symbol++) {
    lists.rightHandSide(symbol).forEach(write);
    writer.close();
  }
  return reorder(dag, writer.finish()) as Slp;
}

/** The paper's measure, on the document itself: the symbols of the lists and of RePair's rules. */
export function dagRepairEdges(tree: RankedTree): number {
  const isBinary = hasSiblingEdges(tree.alphabet.encoding);
  const dag = documentDag(isBinary ? encode(decode(tree), 'arity') : tree);
  return repairedLists(dag).size - dag.ruleCount;
}
