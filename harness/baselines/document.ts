/** The queries about the document, on a baseline that holds all of its nodes. */
import { hasSiblingEdge, type Alphabet } from '../../datasets/trees/ranked-tree.js';
import type { DocumentNavigator } from '../../grammars/queries/document/navigator.js';
import type { UncompressedIndex } from '../../grammars/queries/navigation/navigator.js';
import { NOTHING, XPathAutomaton } from '../../grammars/queries/xpath/automaton.js';
import { parseXPath, type Path } from '../../grammars/queries/xpath/syntax.js';
import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';

/** The index is that of the document's own tree, under `arity`. */
export class PlainNavigator implements DocumentNavigator {
  readonly length: number;

  constructor(private readonly index: UncompressedIndex) {
    this.length = index.length;
  }

  label(node: number): string {
    return this.index.label(node).name;
  }

  firstChild(node: number): number | undefined {
    return this.index.label(node).rank > 0 ? node + 1 : undefined;
  }

  nextSibling(node: number): number | undefined {
    const next = node + this.index.subtreeSize(node);
    return next <= this.length && this.index.depth(next) === this.index.depth(node)
      ? next
      : undefined;
  }

  parent(node: number): number | undefined {
    return this.index.parent(node);
  }

  depth(node: number): number {
    return this.index.depth(node);
  }
}

/** Each node's situation, and the root's state, by a pass from the last node to the first. */
function situationsOf(
  { terminals }: Alphabet,
  symbols: Int32Array,
  automaton: XPathAutomaton,
): [Int32Array, number] {
  const situations = new Int32Array(symbols.length);
  const [pairs, triples, stack] = [new PairTable(), new PairTable(), new IntList()];
  const [known, above]: number[][] = [[], []];
  for (let node = symbols.length - 1; node >= 0; node--) {
    const { rank } = terminals[symbols[node]];
    const first = rank > 0 ? stack.pop() : NOTHING;
    const last = rank > 1 ? stack.pop() : first;
    const key = triples.intern(
      symbols[node],
      (first | last) === NOTHING ? -1 : pairs.intern(first, last),
    );
    situations[node] = known[key] ??= automaton.situationOf(symbols[node], first, last);
    stack.push((above[key] ??= automaton.stateAbove(situations[node])));
  }
  return [situations, stack.pop()];
}

/** The same automata as on a grammar, run over every node of the `fcns` traversal. */
export function countOnTraversal(alphabet: Alphabet, symbols: Int32Array, xpath: string): number {
  const count = (paths: readonly Path[]): number => {
    const automaton = new XPathAutomaton(paths, alphabet, (path) => count([path]) > 0);
    const [situations, root] = automaton.hasPredicates
      ? situationsOf(alphabet, symbols, automaton)
      : [undefined, NOTHING];
    const plain = alphabet.terminals.map((_, symbol) =>
      automaton.situationOf(symbol, NOTHING, NOTHING),
    );
    const siblings = Int32Array.from(alphabet.terminals, (terminal) =>
      Number(hasSiblingEdge(terminal)),
    );
    const children = siblings.map((sibling, symbol) => alphabet.terminals[symbol].rank - sibling);
    const start = automaton.start(root);
    const pending = new IntList();
    pending.push(start.children);
    let selected = Number(start.isSelected);
    for (let node = 0; node < symbols.length; node++) {
      const symbol = symbols[node];
      const move = automaton.move(situations ? situations[node] : plain[symbol], pending.pop());
      if (move.isSelected) selected++;
      if (siblings[symbol]) pending.push(move.siblings);
      if (children[symbol]) pending.push(move.children);
    }
    return selected;
  };
  return count(parseXPath(xpath));
}
