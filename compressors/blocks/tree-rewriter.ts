import { IntList } from '../../support/int-list.js';
import { END, NO_RULE } from './agenda.js';
import { ABOVE, DEAD, Rewriter, RULE, SYMBOL } from './rewriter.js';
import { FIRST_RULE, rankOfTerminal } from './symbols.js';

/** A number for the symbol above and the slot, the context in the node's digram. */
const PORT = 3;
const FIRST_CHILD = 4;
const NEXT_SIBLING = 5;
// While nodes are linked: the port of the next child, and the field that is to point to it.
const NEXT_PORT = 6;
const NEXT_LINK = 7;
const STRIDE = 8;

/** The first border. It is above the nodes whose parents lie before the window. */
const NONE = 0;
const NO_PORTS = -(1 << 30);

/** A window is any stretch of a preorder traversal: several trees, the last of which may lack its end. */
export class TreeRewriter extends Rewriter {
  /** For each rule its first port, and then the first of the next rule. */
  private readonly ports: IntList = new IntList();
  /** A node for each child that it still lacks. */
  private readonly parents: IntList = new IntList();

  constructor(capacity: number) {
    super(capacity, STRIDE);
    this.ports.push(2 * FIRST_RULE);
  }

  learn(upper: number, slot: number, lower: number): number {
    const ports = this.ports;
    const rule = this.agenda.learn(this.firstPort(upper) + slot, lower);
    if (rule === ports.length - 1) {
      ports.push(ports.data[rule] + this.rank(upper) + this.rank(lower) - 1);
    }
    return rule;
  }

  protected link(length: number): void {
    const nodes = this.nodes;
    const window = this.window;
    const agenda = this.agenda;
    const parents = this.parents;
    parents.length = 0;
    nodes[NONE + NEXT_PORT] = NO_PORTS;
    nodes[NONE + NEXT_LINK] = NONE + FIRST_CHILD;
    for (let i = 0, node = STRIDE; i < length; i++, node += STRIDE) {
      const symbol = window[i];
      const parent = parents.length > 0 ? parents.pop() : NONE;
      const port = nodes[parent + NEXT_PORT];
      nodes[parent + NEXT_PORT] = port + 1;
      nodes[nodes[parent + NEXT_LINK]] = node;
      nodes[parent + NEXT_LINK] = node + NEXT_SIBLING;
      nodes[node + SYMBOL] = symbol;
      nodes[node + RULE] = agenda.offer(node, port, symbol);
      nodes[node + ABOVE] = parent;
      nodes[node + PORT] = port;
      nodes[node + FIRST_CHILD] = nodes[node + NEXT_SIBLING] = NONE;
      nodes[node + NEXT_PORT] = this.firstPort(symbol);
      nodes[node + NEXT_LINK] = node + FIRST_CHILD;
      for (let k = this.rank(symbol); k > 0; k--) parents.push(node);
    }
  }

  protected replace(rule: number): void {
    const nodes = this.nodes;
    const agenda = this.agenda;
    const symbol = FIRST_RULE + rule;
    const firstPort = this.ports.data[rule];
    for (let at = agenda.firstEntry(rule); at !== END; at = agenda.entries.data[at + 1]) {
      const lower = agenda.entries.data[at];
      if (nodes[lower + RULE] !== rule) continue;
      const node = nodes[lower + ABOVE];
      this.contract(lower, node);
      nodes[node + SYMBOL] = symbol;
      nodes[node + RULE] = agenda.offer(node, nodes[node + PORT], symbol);
      let port = firstPort;
      for (let c = nodes[node + FIRST_CHILD]; c !== NONE; c = nodes[c + NEXT_SIBLING], port++) {
        nodes[c + ABOVE] = node;
        nodes[c + PORT] = port;
        nodes[c + RULE] = agenda.offer(c, port, nodes[c + SYMBOL]);
      }
    }
  }

  /** Puts a node's children in its place among those of its parent. */
  private contract(node: number, parent: number): void {
    const nodes = this.nodes;
    let link = parent + FIRST_CHILD;
    while (nodes[link] !== node) link = nodes[link] + NEXT_SIBLING;
    nodes[link] = nodes[node + FIRST_CHILD];
    while (nodes[link] !== NONE) link = nodes[link] + NEXT_SIBLING;
    nodes[link] = nodes[node + NEXT_SIBLING];
    nodes[node + SYMBOL] = DEAD;
    nodes[node + RULE] = NO_RULE;
  }

  private firstPort(symbol: number): number {
    return symbol < FIRST_RULE ? 2 * symbol : this.ports.data[symbol - FIRST_RULE];
  }

  private rank(symbol: number): number {
    if (symbol < FIRST_RULE) return rankOfTerminal(symbol);
    return this.ports.data[symbol - FIRST_RULE + 1] - this.ports.data[symbol - FIRST_RULE];
  }
}
