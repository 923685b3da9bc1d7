import { PARAMETER } from '../../core/rule-list.js';
import { type Tslp } from '../../core/grammar.js';
import { bytesOf } from '../../../support/count.js';
import { IntList } from '../../../support/int-list.js';
import { JumpPointers, NO_NODE } from './jump-pointers.js';

/**
 * The right-hand sides of a TSLP as linked trees. A node is an index into `tslp.symbols`, and a
 * slot numbers the children of a node, or the parameters of a rule, from 0.
 */
export class RuleTrees {
  readonly parents: Int32Array;
  readonly slots: Int32Array;
  /** One past the last node of the subtree. */
  readonly ends: Int32Array;
  /** A node of rank k owns k + 1 entries, from `firstEntries[node]` on. */
  readonly firstEntries: Int32Array;
  private readonly children: Int32Array;
  private readonly jumps: JumpPointers;
  private readonly parametersBefore: Int32Array;
  private readonly parameterNodes: Int32Array;

  constructor(private readonly tslp: Tslp) {
    const { symbols, ranks } = tslp;
    const size = symbols.length;
    const array = (length: number): Int32Array => new Int32Array(length);
    [this.parents, this.slots, this.ends] = [size, size, size].map(array);
    [this.firstEntries, this.parametersBefore] = [size + 1, size + 1].map(array);
    this.children = array(size + tslp.edges);
    const parameterNodes = new IntList();
    for (let node = 0; node < size; node++) {
      const isParameter = symbols[node] === PARAMETER;
      if (isParameter) parameterNodes.push(node);
      this.parametersBefore[node + 1] = parameterNodes.length;
      this.firstEntries[node + 1] =
        this.firstEntries[node] + 1 + (isParameter ? 0 : ranks[symbols[node]]);
    }
    this.parameterNodes = parameterNodes.toArray();
    this.link();
    this.jumps = new JumpPointers(this.parents);
  }

  get bytes(): number {
    const { parents, slots, ends, firstEntries, children, jumps } = this;
    const parameters = bytesOf(this.parametersBefore, this.parameterNodes);
    return bytesOf(parents, slots, ends, firstEntries, children) + jumps.bytes + parameters;
  }

  child(node: number, slot: number): number {
    return this.children[this.firstEntries[node] + slot];
  }

  /** The node of a parameter in a nonterminal's right-hand side. */
  parameter(symbol: number, slot: number): number {
    return this.parameterNodes[this.firstParameter(symbol) + slot];
  }

  /** The slot of the first parameter at or after a node of a nonterminal's right-hand side. */
  nextParameter(symbol: number, node: number): number {
    return this.parametersBefore[node] - this.firstParameter(symbol);
  }

  climb(node: number, bound: number): number {
    return this.jumps.climb(node, bound);
  }

  private firstParameter(symbol: number): number {
    return this.parametersBefore[this.tslp.offsets[symbol - this.tslp.terminalCount]];
  }

  private link(): void {
    const { parents, slots, ends, firstEntries, children } = this;
    for (let node = parents.length - 1; node >= 0; node--) {
      let child = node + 1;
      for (let slot = 0; firstEntries[node] + slot + 1 < firstEntries[node + 1]; slot++) {
        parents[child] = node;
        slots[child] = slot;
        children[firstEntries[node] + slot] = child;
        child = ends[child];
      }
      parents[node] = NO_NODE;
      ends[node] = child;
    }
  }
}
