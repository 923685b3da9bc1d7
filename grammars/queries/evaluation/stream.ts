import type { Algebra } from '../../core/fold.js';
import type { Slp } from '../../core/grammar.js';
import { describeLength, roughLength } from '../../core/lengths.js';
import { prune } from '../../core/prune.js';
import { traverse } from '../../core/traverse.js';
import { reverse } from '../../toolbox/morphisms.js';
import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import { BudgetError } from '../../core/budget.js';

/** Evaluates a traversal that is fed from its end, so that children come before their parent. */
export class StackMachine<V> {
  private readonly stack: V[] = [];
  private readonly operations: ((children: readonly V[]) => V)[] = [];
  private readonly children: V[][] = [];

  constructor(
    private readonly terminals: readonly Terminal[],
    private readonly algebra: Algebra<V>,
  ) {}

  push(value: V): void {
    this.stack.push(value);
  }

  pop(): V {
    return this.stack.pop() as V;
  }

  apply(symbol: number): void {
    const children = this.children[symbol] ?? this.prepare(symbol);
    for (let k = 0; k < children.length; k++) children[k] = this.pop();
    this.stack.push(this.operations[symbol](children));
  }

  private prepare(symbol: number): V[] {
    const terminal = this.terminals[symbol];
    this.operations[symbol] = this.algebra.operation(terminal);
    return (this.children[symbol] = new Array<V>(terminal.rank));
  }
}

export function evaluateBackwards<V>(
  terminals: readonly Terminal[],
  reversedChunks: Iterable<Int32Array>,
  algebra: Algebra<V>,
): V {
  const machine = new StackMachine(terminals, algebra);
  for (const chunk of reversedChunks) {
    for (let i = 0; i < chunk.length; i++) machine.apply(chunk[i]);
  }
  return machine.pop();
}

/** The value of an SLP's tree in O(N) steps, without building the tree. */
export function stream<V>(slp: Slp, algebra: Algebra<V>, budget: number, whyHard: string): V {
  if (roughLength(slp) > budget) {
    throw new BudgetError(
      `${whyHard}, so each of ${describeLength(slp)} nodes must be visited`,
      budget,
    );
  }
  return evaluateBackwards(slp.alphabet.terminals, traverse(reverse(prune(slp))), algebra);
}
