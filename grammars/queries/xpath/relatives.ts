/** The facts that axes and positions come to. */
import type { Axis, Position } from './expression.js';
import { Facts, type Fact, type Relation } from './facts.js';

export type Direction = Relation | 'following' | 'preceding';

/** The way that each axis leads, and the way back. */
export const WAYS: Record<Exclude<Axis, 'self'>, readonly [Direction, Direction]> = {
  child: ['child', 'parent'],
  attribute: ['child', 'parent'],
  parent: ['parent', 'child'],
  descendant: ['descendant', 'ancestor'],
  'descendant-or-self': ['descendant', 'ancestor'],
  ancestor: ['ancestor', 'descendant'],
  'ancestor-or-self': ['ancestor', 'descendant'],
  'following-sibling': ['following-sibling', 'preceding-sibling'],
  'preceding-sibling': ['preceding-sibling', 'following-sibling'],
  following: ['following', 'preceding'],
  preceding: ['preceding', 'following'],
};

/** A step that counts from the node at which it starts. */
export interface Counted {
  readonly axis: Exclude<Axis, 'self'>;
  /** The nodes on the axis that count. */
  readonly among: Fact;
  /** What else the first of them must have to pass, the second, and so on; last, all the others. */
  readonly passing: readonly Fact[];
}

export class Relatives extends Facts {
  protected towards(direction: Direction, fact: Fact): Fact {
    if (direction !== 'following' && direction !== 'preceding') return this.some(direction, fact);
    const beside = this.some(`${direction}-sibling`, this.orSome('descendant', fact));
    return this.orSome('ancestor', beside);
  }

  protected orSome(relation: Relation, fact: Fact): Fact {
    return this.or(fact, this.some(relation, fact));
  }

  /** Whether the node that is at `place` has the position. */
  protected isAt(place: bigint, { k, isAfter }: Position): Fact {
    return (isAfter ? place > k : place === k) ? this.always : this.never;
  }

  /** A position that does not depend on where the step starts. With no axis, in document order. */
  protected placed(axis: Axis | undefined, among: Fact, position: Position): Fact {
    const { k, isAfter, isFromLast } = position;
    if (k < 1n || axis === 'self' || axis === 'parent') return this.isAt(1n, position);
    if (!axis) {
      const kth = this.ordinal(among, isFromLast ? -k : k);
      if (!isAfter) return kth;
      const inLine = this.some(isFromLast ? 'descendant' : 'ancestor', kth);
      return this.or(inLine, this.towards(isFromLast ? 'following' : 'preceding', kth));
    }
    if (!isFromLast) {
      const kth = k === 1n && isAfter ? among : this.position(among, k);
      return isAfter ? this.some('preceding-sibling', kth) : kth;
    }
    const [way] = WAYS[axis];
    const onwards = way === 'ancestor' || way === 'preceding-sibling' ? way : 'following-sibling';
    // That at least k − 1, and at least k, lie further on.
    let [fewer, more] = [this.always, this.always];
    for (let i = 0n; i < k; i++) [fewer, more] = [more, this.some(onwards, this.and(among, more))];
    return isAfter ? more : this.and(fewer, this.not(more));
  }

  /** Holds where the step leads from a node with the fact. It goes from one that counts to the next. */
  protected countedFrom({ axis, among, passing }: Counted, fact: Fact): Fact {
    const back = WAYS[axis][1] as Relation;
    let reached = fact;
    const found = passing.map((passes, i) => {
      const barrier = i + 1 < passing.length ? among : this.never;
      const near =
        i === 0 && axis.endsWith('self')
          ? this.or(fact, this.some(back, this.and(fact, this.not(barrier)), barrier))
          : this.some(back, reached, barrier);
      return this.and((reached = this.and(among, near)), passes);
    });
    return this.or(...found);
  }

  /** Holds where the step leads to a node with the fact. */
  protected countedTo({ axis, among, passing }: Counted, fact: Fact): Fact {
    return passing.reduceRight((later, passes, i) => {
      const barrier = i + 1 < passing.length ? among : this.never;
      const next = this.and(among, this.or(this.and(passes, fact), later));
      const near = this.some(WAYS[axis][0] as Relation, next, barrier);
      const includesSelf = i === 0 && axis.endsWith('self');
      return includesSelf ? this.or(next, this.and(this.not(barrier), near)) : near;
    }, this.never);
  }
}
