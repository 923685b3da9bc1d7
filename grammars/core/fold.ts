/**
 * Bottom-up evaluation of a TSLP of any rank, with values and one-hole contexts alone (after
 * Lohrey, Maneth and Schmidt-Schauß). This is what makes so many problems easy on TSLPs.
 *
 * A rule is summarised by its skeleton: the terminals at which the paths to its parameters part.
 * All that hangs off the skeleton is a value, and all between two of its nodes is a context. It has
 * fewer nodes than the rule has parameters, and the whole fold takes O(m) operations of the
 * algebra.
 */
import type { Terminal } from '../../datasets/trees/ranked-tree.js';
import { PARAMETER, type Tslp } from './grammar.js';
import { countUses } from './prune.js';

/** Definition 12: an operation on values for each terminal. */
export interface Algebra<V> {
  /** Called once for each terminal that occurs. The operation must not keep its array. */
  operation(terminal: Terminal): (children: readonly V[]) => V;
}

/** An algebra that can also represent the function of a tree with one hole. */
export interface ContextAlgebra<V, C> extends Algebra<V> {
  /** x ↦ terminal(…left, x, …right) */
  context(terminal: Terminal, left: readonly V[], right: readonly V[]): C;
  /** x ↦ outer(inner(x)) */
  compose(outer: C, inner: C): C;
  plug(context: C, value: V): V;
}

interface Ground<V> {
  readonly isGround: true;
  readonly value: V;
}

/** An optional context, above either a parameter or a terminal with two or more open children. */
interface Open<V, C> {
  readonly isGround: false;
  readonly context: C | undefined;
  readonly terminal: number;
  readonly children: readonly Skeleton<V, C>[];
}

type Skeleton<V, C> = Ground<V> | Open<V, C>;

const HOLE = { isGround: false, context: undefined, terminal: PARAMETER, children: [] } as const;

function preorder<V, C>(root: Skeleton<V, C>): Skeleton<V, C>[] {
  const nodes: Skeleton<V, C>[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    if (node.isGround) continue;
    for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]);
  }
  return nodes;
}

/** Trees are read backwards, so a stack holds a node's children with the first on top. */
function popChildren<T>(stack: T[], count: number): T[] {
  const children = new Array<T>(count);
  for (let k = 0; k < count; k++) children[k] = stack.pop() as T;
  return children;
}

class Folder<V, C> {
  private readonly operations: ((children: readonly V[]) => V)[] = [];
  /** For each rule, its skeleton in preorder. */
  private readonly skeletons: Skeleton<V, C>[][] = [];

  constructor(
    private readonly tslp: Tslp,
    private readonly algebra: ContextAlgebra<V, C>,
  ) {}

  run(): V {
    const { symbols, offsets, terminalCount, ruleCount, ranks } = this.tslp;
    const uses = countUses(this.tslp);
    for (let rule = 0; rule < ruleCount; rule++) {
      const stack: Skeleton<V, C>[] = [];
      const isUsed = uses[terminalCount + rule] > 0;
      for (let i = offsets[rule + 1] - 1; isUsed && i >= offsets[rule]; i--) {
        const symbol = symbols[i];
        if (symbol === PARAMETER) stack.push(HOLE);
        else if (symbol < terminalCount) {
          stack.push(this.node(symbol, popChildren(stack, ranks[symbol])));
        } else stack.push(this.substitute(symbol, popChildren(stack, ranks[symbol])));
      }
      this.skeletons.push(isUsed ? preorder(stack[0]) : []);
    }
    return (this.skeletons[ruleCount - 1][0] as Ground<V>).value;
  }

  private node(symbol: number, children: readonly Skeleton<V, C>[]): Skeleton<V, C> {
    const terminal = this.tslp.alphabet.terminals[symbol];
    const operation = (this.operations[symbol] ??= this.algebra.operation(terminal));
    const values: V[] = [];
    for (const child of children) if (child.isGround) values.push(child.value);
    if (values.length === children.length) return { isGround: true, value: operation(values) };
    if (values.length < children.length - 1) {
      return { isGround: false, context: undefined, terminal: symbol, children };
    }
    const hole = children.findIndex((child) => !child.isGround);
    const context = this.algebra.context(terminal, values.slice(0, hole), values.slice(hole));
    return this.under(context, children[hole]);
  }

  private under(context: C | undefined, below: Skeleton<V, C>): Skeleton<V, C> {
    if (context === undefined) return below;
    if (below.isGround) return { isGround: true, value: this.algebra.plug(context, below.value) };
    return {
      isGround: false,
      context: below.context === undefined ? context : this.algebra.compose(context, below.context),
      terminal: below.terminal,
      children: below.children,
    };
  }

  private substitute(symbol: number, args: readonly Skeleton<V, C>[]): Skeleton<V, C> {
    const skeleton = this.skeletons[symbol - this.tslp.terminalCount];
    const stack: Skeleton<V, C>[] = [];
    for (let i = skeleton.length - 1, unused = args.length; i >= 0; i--) {
      const node = skeleton[i];
      if (node.isGround) stack.push(node);
      else if (node.terminal === PARAMETER) stack.push(this.under(node.context, args[--unused]));
      else {
        const children = popChildren(stack, node.children.length);
        stack.push(this.under(node.context, this.node(node.terminal, children)));
      }
    }
    return stack[0];
  }
}

/** The value of the TSLP's tree. A context must not be `undefined`. */
export function foldTslp<V, C>(tslp: Tslp, algebra: ContextAlgebra<V, C>): V {
  return new Folder(tslp, algebra).run();
}
