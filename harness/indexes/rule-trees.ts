import { PARAMETER, type Tslp } from '../../grammars/core/grammar.js';
import { bytesOf, type Counts } from '../../support/count.js';
import { IntList } from '../../support/int-list.js';
import { bytesIn, narrow, pack, type Vector } from '../../support/vector.js';
import { jumpPointers, NO_NODE } from './jump-pointers.js';

/**
 * The right-hand sides of a TSLP as linked trees. A node is an index into `tslp.symbols`, and a
 * slot numbers the children of a node, or the parameters of a rule, from 0.
 */
export class RuleTrees {
  readonly terminalCount: number;
  readonly symbols: Counts;
  readonly ranks: Counts;
  readonly parents: Vector;
  readonly slots: Vector;
  private readonly firstCuts: Counts;
  /** For each node, from its `firstCuts` on: where each of its children ends. */
  private readonly cuts: Vector;
  private readonly jumps: Vector;
  /** Only for the rules before the start, which has no parameters. */
  private readonly parametersBefore: Vector;
  private readonly firstParameters: Counts;
  private readonly parameterNodes: Vector;

  constructor({ symbols, ranks, offsets, terminalCount, ruleCount, edges }: Tslp) {
    const size = symbols.length;
    const [parents, slots, ends, firstCuts] = [0, 1, 2, 3].map(() => new Int32Array(size));
    const cuts = new Int32Array(edges);
    for (let node = size - 1, cut = edges; node >= 0; node--) {
      const rank = symbols[node] === PARAMETER ? 0 : ranks[symbols[node]];
      firstCuts[node] = cut -= rank;
      let child = node + 1;
      for (let slot = 0; slot < rank; slot++) {
        parents[child] = node;
        slots[child] = slot;
        cuts[cut + slot] = child = ends[child];
      }
      parents[node] = NO_NODE;
      ends[node] = child;
    }
    const parametersBefore = new Int32Array(offsets[ruleCount - 1] + 1);
    const parameterNodes = new IntList();
    for (let node = 0; node + 1 < parametersBefore.length; node++) {
      if (symbols[node] === PARAMETER) parameterNodes.push(node);
      parametersBefore[node + 1] = parameterNodes.length;
    }
    this.terminalCount = terminalCount;
    this.symbols = narrow(symbols);
    this.ranks = narrow(ranks);
    this.parents = pack(parents);
    this.slots = pack(slots);
    this.firstCuts = narrow(firstCuts);
    this.cuts = pack(cuts);
    this.jumps = pack(jumpPointers(parents));
    this.parametersBefore = pack(parametersBefore);
    this.firstParameters = narrow(offsets.subarray(0, -1).map((node) => parametersBefore[node]));
    this.parameterNodes = pack(parameterNodes.view());
  }

  get bytes(): number {
    return (
      bytesOf(this.symbols, this.ranks, this.firstCuts, this.firstParameters) +
      bytesIn(this.parents, this.slots, this.cuts, this.jumps) +
      bytesIn(this.parametersBefore, this.parameterNodes)
    );
  }

  /** The child in a slot. One past the last slot, it is the node after the subtree. */
  child(node: number, slot: number): number {
    return slot === 0 ? node + 1 : this.cuts.get(this.firstCuts[node] + slot - 1);
  }

  /** Numbers the segments of all nodes. A node of rank k has k + 1. */
  firstSegment(node: number): number {
    return node + this.firstCuts[node];
  }

  /** The node of a parameter in a nonterminal's right-hand side. */
  parameter(symbol: number, slot: number): number {
    return this.parameterNodes.get(this.firstParameters[symbol - this.terminalCount] + slot);
  }

  /** The slot of the first parameter at or after a node of a nonterminal's right-hand side. */
  nextParameter(symbol: number, node: number): number {
    return this.parametersBefore.get(node) - this.firstParameters[symbol - this.terminalCount];
  }

  /** The highest node above `node`, or itself, that comes after `bound` in preorder. */
  climb(node: number, bound: number): number {
    for (let parent; (parent = this.parents.get(node)) > bound;) {
      const jump = this.jumps.get(node);
      node = jump > bound ? jump : parent;
    }
    return node;
  }
}
