/**
 * The subset construction, built lazily. A value is the number of a set of states, and each
 * transition between sets is computed once. A context is kept as a relation on states, so that it
 * has polynomial size although the sets are exponentially many.
 */
import type { ContextAlgebra } from '../../core/fold.js';
import type { Terminal } from '../../../datasets/trees/ranked-tree.js';
import { Numbering } from '../../../support/numbering.js';
import { PairTable } from '../../../support/pair-table.js';

/** From the children's sets of states to the node's, as bits. It must distribute over unions. */
export type SubsetRule = (children: readonly bigint[]) => bigint;

/** The image of the empty set, and then that of each single state. */
type Relation = readonly bigint[];

/** Remembers the results for lists of small integers. */
class Memo {
  private readonly prefixes = new PairTable();
  private readonly results: number[] = [];

  /** Extends the list that `prefix` stands for. Lists start from negative numbers. */
  key(prefix: number, items: readonly number[]): number {
    for (let i = 0; i < items.length; i++) prefix = this.prefixes.intern(prefix, items[i]);
    return prefix;
  }

  get(key: number): number | undefined {
    return this.results[key];
  }

  set(key: number, result: number): number {
    return (this.results[key] = result);
  }
}

const [PLUG, COMPOSE, HOLE] = [-1, -2, -3];

function imageOf(relation: Relation, set: bigint): bigint {
  let image = relation[0];
  for (let state = 1; set > 0n; state++, set >>= 1n) if (set & 1n) image |= relation[state];
  return image;
}

export class SubsetAlgebra implements ContextAlgebra<number, number> {
  private readonly sets = new Numbering<bigint>();
  private readonly relations = new Numbering<Relation>();
  private readonly terminals = new Numbering<Terminal>();
  private readonly memo = new Memo();
  private readonly arguments: bigint[];

  constructor(
    stateCount: number,
    private readonly stepOf: (terminal: Terminal) => SubsetRule,
  ) {
    this.arguments = [0n, ...Array.from({ length: stateCount }, (_, state) => 1n << BigInt(state))];
  }

  states(value: number): bigint {
    return this.sets.values[value];
  }

  operation(terminal: Terminal): (children: readonly number[]) => number {
    const { memo, sets } = this;
    const step = this.stepOf(terminal);
    const start = this.keyOf(terminal);
    return (children) => {
      const key = memo.key(start, children);
      return memo.get(key) ?? memo.set(key, sets.numberOf(step(this.statesOf(children))));
    };
  }

  context(terminal: Terminal, left: readonly number[], right: readonly number[]): number {
    const key = this.memo.key(this.keyOf(terminal), [...left, HOLE, ...right]);
    return this.relation(key, () => {
      const step = this.stepOf(terminal);
      return this.arguments.map((set) =>
        step([...this.statesOf(left), set, ...this.statesOf(right)]),
      );
    });
  }

  compose(outer: number, inner: number): number {
    const { values } = this.relations;
    return this.relation(this.memo.key(COMPOSE, [outer, inner]), () =>
      values[inner].map((set) => imageOf(values[outer], set)),
    );
  }

  plug(context: number, value: number): number {
    const { memo, sets, relations } = this;
    const key = memo.key(PLUG, [context, value]);
    return (
      memo.get(key) ??
      memo.set(key, sets.numberOf(imageOf(relations.values[context], sets.values[value])))
    );
  }

  private keyOf(terminal: Terminal): number {
    return this.memo.key(HOLE, [this.terminals.numberOf(terminal)]);
  }

  private statesOf(values: readonly number[]): bigint[] {
    return values.map((value) => this.states(value));
  }

  private relation(key: number, compute: () => Relation): number {
    const known = this.memo.get(key);
    if (known !== undefined) return known;
    const relation = compute();
    return this.memo.set(key, this.relations.numberOf(relation, relation.join()));
  }
}

/** An automaton, and the states of which the root must have one. */
export interface Acceptor {
  readonly algebra: SubsetAlgebra;
  readonly final: bigint;
}

export function isAccepted({ algebra, final }: Acceptor, root: number): boolean {
  return (algebra.states(root) & final) !== 0n;
}
