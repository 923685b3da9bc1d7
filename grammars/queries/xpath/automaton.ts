/**
 * A pass as a deterministic automaton on the `fcns` tree, whose moves are made as they are needed. A
 * state is the set of facts that travel along an edge. A node's mark is the set of facts that hold
 * there, together with the edges that it has.
 */
import { InputError } from '../../../support/errors.js';
import { PairTable } from '../../../support/pair-table.js';
import type { Fact, Relation } from './facts.js';
import { CHILD, FLOWS, isConnective, SIBLING, type Pass } from './plan.js';

const MAX_MOVES = 2 ** 18;

/** The empty set. */
export const NOTHING = 0;
/** The state of an edge that leads out of the scope. */
export const OUTSIDE = -1;

export const markWith = (facts: number, edges: number): number => (facts << 2) | edges;
export const factsIn = (mark: number): number => mark >> 2;
export const edgesIn = (mark: number): number => mark & (CHILD | SIBLING);
/** After the last pass, the selected nodes are those whose mark holds a fact. */
export const isSelected = (mark: number): boolean => factsIn(mark) !== NOTHING;

/** Numbers the sets of facts of one query. A set is a smaller one and one more fact. */
export class FactSets {
  private readonly table = new PairTable(7);

  constructor(readonly factCount: number) {}

  /** Of the candidates that pass. Candidates in another order give another number. */
  of<T extends Pick<Fact, 'id'>>(candidates: readonly T[], passes: (fact: T) => unknown): number {
    let set = NOTHING;
    for (const fact of candidates) if (passes(fact)) set = 1 + this.table.intern(set, fact.id);
    return set;
  }

  /** Sets a bit in the entry of each member. */
  spread(set: number, entries: Uint8Array, bit: number): void {
    for (; set !== NOTHING; set = this.table.left(set - 1)) {
      entries[this.table.right(set - 1)] |= bit;
    }
  }
}

export interface MoveDown {
  readonly mark: number;
  readonly child: number;
  readonly sibling: number;
}

export interface MoveUp {
  readonly mark: number;
  readonly state: number;
}

interface Travelling {
  readonly id: number;
  readonly operand: number;
  /** Where this holds, the fact does not get past along the `first` edge. */
  readonly barrier: number | undefined;
  readonly first: number;
  readonly then: number;
  readonly isScope: boolean;
}

/** Beside `CHILD` and `SIBLING`, which say that a fact has come up that edge. */
const HOLDS = 4;

export class Automaton {
  /** What is known of each fact at the node in hand. */
  private readonly known: Uint8Array;
  private readonly connectives: readonly Fact[];
  private readonly travelling: readonly Travelling[];
  private readonly situations = new PairTable(7);
  private readonly countsByMark = new Map<number, boolean>();
  private readonly downwards: MoveDown[] = [];
  private readonly upwards: MoveUp[] = [];

  constructor(
    private readonly pass: Pass,
    private readonly sets: FactSets,
  ) {
    this.known = new Uint8Array(sets.factCount);
    this.connectives = pass.facts.filter(isConnective);
    this.travelling = pass.facts
      .filter(({ kind }) => kind in FLOWS)
      .map((fact) => {
        const { first, then } = FLOWS[fact.kind as Relation];
        const isScope = pass.scope?.includes(fact) ?? false;
        const [operand, barrier] = fact.operands.map(({ id }) => id);
        return { id: fact.id, operand, barrier, first, then, isScope };
      });
  }

  /** From the state above a node, its new mark and the states below it. */
  down(mark: number, state: number): MoveDown {
    return (this.downwards[this.situation(mark, state)] ??= this.moveDown(mark, state));
  }

  /** From the states below a node, its new mark and the state above it. */
  up(mark: number, child: number, sibling: number): MoveUp {
    const situation = this.situation(~this.situation(mark, child), sibling);
    return (this.upwards[situation] ??= this.moveUp(mark, child, sibling));
  }

  /** In the pass for a position: whether a node with this mark is among those that count. */
  counts(mark: number): boolean {
    const [{ id }] = (this.pass.job as Fact).operands;
    let holds = this.countsByMark.get(mark);
    if (holds === undefined) {
      this.known.fill(0);
      this.settle(mark);
      this.countsByMark.set(mark, (holds = this.has(id)));
    }
    return holds;
  }

  /** In that pass: the new mark of a node, which may be the one at the position. */
  placed(mark: number, isThere: boolean): number {
    return this.down(
      mark,
      this.sets.of([this.pass.job as Fact], () => isThere),
    ).mark;
  }

  private moveDown(mark: number, state: number): MoveDown {
    this.sets.spread(state, this.known.fill(0), HOLDS);
    return { mark: this.settle(mark), child: this.send(CHILD), sibling: this.send(SIBLING) };
  }

  private send(edge: number): number {
    let isInScope = !this.pass.scope;
    const state = this.sets.of(this.travelling, (fact) => {
      const { id, operand, first, isScope } = fact;
      const travels =
        (first === edge && this.has(operand)) || (this.openTo(fact) & edge && this.has(id));
      if (travels && isScope) isInScope = true;
      return travels;
    });
    return isInScope ? state : OUTSIDE;
  }

  private moveUp(mark: number, child: number, sibling: number): MoveUp {
    const { known, sets, travelling } = this;
    sets.spread(child, known.fill(0), CHILD);
    sets.spread(sibling, known, SIBLING);
    for (const { id, first } of travelling) if (known[id] & first) known[id] |= HOLDS;
    return {
      mark: this.settle(mark),
      state: sets.of(
        travelling,
        (fact) => this.has(fact.operand) || known[fact.id] & this.openTo(fact),
      ),
    };
  }

  /** The edges along which a fact gets past the node in hand. */
  private openTo({ barrier, first, then }: Travelling): number {
    return barrier !== undefined && this.has(barrier) ? then & ~first : then;
  }

  /** Takes in the old mark, works out the connectives, and returns the new mark. */
  private settle(mark: number): number {
    const holds = ({ id }: Fact): boolean => this.has(id);
    this.sets.spread(factsIn(mark), this.known, HOLDS);
    for (const { id, kind, operands } of this.connectives) {
      const isTrue =
        kind === 'and' ? operands.every(holds) : operands.some(holds) === (kind === 'or');
      if (isTrue) this.known[id] = HOLDS;
    }
    return markWith(this.sets.of(this.pass.outputs, holds), edgesIn(mark));
  }

  private has(id: number): boolean {
    return this.known[id] >= HOLDS;
  }

  private situation(first: number, second: number): number {
    const situation = this.situations.intern(first, second);
    if (situation < MAX_MOVES) return situation;
    throw new InputError(
      `the XPath needs an automaton of more than ${MAX_MOVES} moves on this document`,
    );
  }
}
