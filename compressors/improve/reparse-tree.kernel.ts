/**
 * Minimal grammar parsing for trees. Keep the patterns of a TSLP's rules, and tile each of them,
 * and the tree, with the cheapest set of the others. The best tiling of a subtree is one match at
 * its root and the best tilings below that, so it is computed bottom-up, once for each distinct
 * subtree.
 */
import { PARAMETER, RuleList } from '../../grammars/core/rule-list.js';
import { IntList } from '../../support/int-list.js';
import type { float } from '../../support/kernel/primitives.js';
import { PatternMatches } from './pattern-matches.js';

export { offsetsOf, ruleCountOf, symbolsOf } from '../../grammars/core/rule-list.js';
export { allocateInts } from '../../support/kernel/arguments.js';

const NONE = -1;

class Tiler {
  readonly rules: RuleList;
  /** For each node of the DAG: the cost of its best tiling, and the match at the top of that. */
  private readonly costs: Float64Array;
  private readonly best: Int32Array;
  private readonly pending: IntList = new IntList();
  private least: float = 0;

  /** `lengths` and `prices` are by symbol. */
  constructor(
    readonly found: PatternMatches,
    private readonly lengths: Int32Array,
    private readonly prices: Int32Array,
    terminalCount: number,
    nodeCount: number,
  ) {
    this.rules = new RuleList(terminalCount);
    this.costs = new Float64Array(nodeCount);
    this.best = new Int32Array(nodeCount);
  }

  addNode(source: Int32Array, from: number, to: number): void {
    const node = this.found.starts.length - 1;
    this.found.add(source, from, to);
    this.best[node] = this.choose(node, NONE);
    if (this.best[node] !== NONE) this.costs[node] = this.least;
  }

  writeRule(root: number): void {
    const pending = this.pending;
    const matches = this.found.matches.data;
    pending.push(this.choose(root, this.rules.nextSymbol));
    while (pending.length > 0) {
      const match = pending.pop();
      this.rules.push(match === NONE ? PARAMETER : matches[match]);
      if (match === NONE) continue;
      for (let i = this.found.after(match) - 1; i > match; i--) pending.push(this.best[matches[i]]);
    }
    this.rules.close();
  }

  /** A rule's own pattern takes only smaller patterns and earlier equal ones, so no cycle arises. */
  private choose(node: number, rule: number): number {
    const found = this.found;
    const matches = found.matches.data;
    const starts = found.starts.data;
    let chosen = NONE;
    for (let match = starts[node]; match < starts[node + 1]; match = found.after(match)) {
      const symbol = matches[match];
      if (rule !== NONE && symbol >= rule && this.lengths[symbol] === this.lengths[rule]) continue;
      let cost: float = this.prices[symbol];
      for (let i = found.after(match) - 1; i > match; i--) cost += this.costs[matches[i]];
      if (chosen !== NONE && cost > this.least) continue;
      this.least = cost;
      chosen = match;
    }
    return chosen;
  }
}

export function matcher(
  symbols: Int32Array,
  offsets: Int32Array,
  ranks: Int32Array,
): PatternMatches {
  return new PatternMatches(symbols, offsets, ranks);
}

/** The DAG's first nodes are the terminals, of which only the leaves are real, and then the hole. */
export function open(
  found: PatternMatches,
  lengths: Int32Array,
  prices: Int32Array,
  terminalCount: number,
  nodeCount: number,
): Tiler {
  const tiler = new Tiler(found, lengths, prices, terminalCount, nodeCount);
  const leaf = new Int32Array(1);
  for (; leaf[0] <= terminalCount; leaf[0]++) {
    tiler.addNode(leaf, 0, Number(leaf[0] < terminalCount && found.ranks[leaf[0]] === 0));
  }
  return tiler;
}

/** `dag[from .. to)` is the node's terminal and its children. */
export function addNode(tiler: Tiler, dag: Int32Array, from: number, to: number): void {
  tiler.addNode(dag, from, to);
}

/** Writes the next rule, for the pattern at a node, and returns all so far. */
export function writeRule(tiler: Tiler, root: number): RuleList {
  tiler.writeRule(root);
  return tiler.rules;
}

export function stepsOf(found: PatternMatches): float {
  return found.steps;
}
