/**
 * What an XPath expression asks of a node, as a formula. A fact holds at some nodes of the document:
 * it tests a node's label, joins other facts, or says that a relative of the node has another fact.
 * `/a/b[c]` selects the nodes with: b, and a child with c, and a parent with (a, and so on).
 */
import { Numbering } from '../../../support/numbering.js';
import type { Label } from '../document/labels.js';

/** Attributes are children and siblings like any others here. */
export type Relation =
  'parent' | 'ancestor' | 'preceding-sibling' | 'child' | 'descendant' | 'following-sibling';

export interface Fact {
  /** Above those of its operands. */
  readonly id: number;
  readonly kind: 'label' | 'not' | 'and' | 'or' | 'position' | 'ordinal' | Relation;
  /** A relation may have a second one, which no node between the two relatives has. */
  readonly operands: readonly Fact[];
  /** For `label`. */
  readonly accepts?: (label: Label) => boolean;
  /**
   * The node is the k-th that has the operand: for `position` among its siblings, and for `ordinal`
   * in the document, where -1 is the last.
   */
  readonly k?: bigint;
}

/** Makes each fact once. */
export class Facts {
  private readonly made = new Numbering<Fact>();
  readonly always = this.make('and', []);
  readonly never = this.make('or', []);
  readonly isDocument = this.label('/', ({ kind }) => kind === 'document');

  get count(): number {
    return this.made.values.length;
  }

  label(key: string, accepts: (label: Label) => boolean): Fact {
    return this.make('label', [], key, accepts);
  }

  not(fact: Fact): Fact {
    if (fact === this.always) return this.never;
    return fact === this.never ? this.always : this.make('not', [fact]);
  }

  and(...facts: Fact[]): Fact {
    return this.join(this.always, this.never, facts);
  }

  or(...facts: Fact[]): Fact {
    return this.join(this.never, this.always, facts);
  }

  some(relation: Relation, fact: Fact, barrier = this.never): Fact {
    if (fact === this.never) return fact;
    if (barrier !== this.never) return this.make(relation, [fact, barrier]);
    // So `//a` needs no more than a test of the label.
    if (relation === 'ancestor' && fact === this.isDocument) return this.not(fact);
    return this.make(relation, [fact]);
  }

  /** The first needs no counting. */
  position(fact: Fact, k: bigint): Fact {
    if (k === 1n) return this.and(fact, this.not(this.some('preceding-sibling', fact)));
    return fact === this.never ? fact : this.make('position', [fact], `${k}`, undefined, k);
  }

  ordinal(fact: Fact, k: bigint): Fact {
    return fact === this.never ? fact : this.make('ordinal', [fact], `${k}`, undefined, k);
  }

  private join(neutral: Fact, absorbing: Fact, facts: readonly Fact[]): Fact {
    if (facts.includes(absorbing)) return absorbing;
    const operands = facts.filter((fact) => fact !== neutral);
    return operands.length === 1 ? operands[0] : this.make(neutral.kind, operands);
  }

  private make(
    kind: Fact['kind'],
    operands: readonly Fact[],
    detail = '',
    accepts?: Fact['accepts'],
    k?: bigint,
  ): Fact {
    const key = operands.reduce((text, { id }) => `${text} ${id}`, kind + detail);
    return this.made.values[
      this.made.numberOf({ id: this.count, kind, operands, accepts, k }, key)
    ];
  }
}
