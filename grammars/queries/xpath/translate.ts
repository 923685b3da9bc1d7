/** From an expression to the fact that its nodes have, and to the part of the document that it needs. */
import type { Labels } from '../document/labels.js';
import { Facts, type Fact, type Relation } from './facts.js';
import { spellingOf, testOf } from './node-tests.js';
import { ANY_NODE, pathsIn, type Axis, type Condition, type Path, type Step } from './syntax.js';

type Direction = Relation | 'following' | 'preceding';

/** The way that each axis leads, and the way back. */
const WAYS: Record<Exclude<Axis, 'self'>, readonly [Direction, Direction]> = {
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

export interface Translation {
  readonly selected: Fact;
  /**
   * Facts that flow downwards. Where an edge carries none of them, nothing that lies beyond can
   * change the answer. Absent if the whole document is needed.
   */
  readonly scope?: readonly Fact[];
  readonly factCount: number;
}

/** A fact of all nodes that a step may arrive at, known from above; and the same for their parents. */
interface Vicinity {
  readonly fact: Fact;
  readonly parents?: Vicinity;
}

/** `//a` becomes `descendant::a`, whose positions still count among siblings. That saves a fact. */
function shortened(steps: readonly Step[]): Step[] {
  const result: Step[] = [];
  for (let i = 0; i < steps.length; i++) {
    const { axis, test, predicates } = steps[i];
    const isSlashes = axis === 'descendant-or-self' && test === ANY_NODE && predicates.length === 0;
    const joins = isSlashes && steps.at(i + 1)?.axis === 'child';
    result.push(joins ? { ...steps[++i], axis: 'descendant' } : steps[i]);
  }
  return result;
}

class Translator extends Facts {
  private readonly isNoAttribute: Fact;
  readonly scope = new Set<Fact>();

  constructor(private readonly labels: Labels) {
    super();
    this.isNoAttribute =
      labels.kinds.has('attribute') || labels.kinds.has('declaration')
        ? this.label('not @', ({ kind }) => kind !== 'attribute' && kind !== 'declaration')
        : this.always;
  }

  /** Holds where the path ends, if it starts from the document node. */
  ends({ steps }: Path): Fact {
    return shortened(steps).reduce(
      (before, step) => this.and(this.arrives(step, before), this.passes(step)),
      this.isDocument,
    );
  }

  /** Adds to the scope all that the path and its predicates may look at. */
  explore({ isAbsolute, steps }: Path, start: Vicinity): void {
    let near = isAbsolute ? { fact: this.isDocument } : start;
    for (const step of shortened(steps)) {
      const { fact, parents } = this.spread(step.axis, near);
      near = { fact: this.and(fact, this.test(step)), parents };
      for (const path of pathsIn(step.predicates)) this.explore(path, near);
    }
  }

  /** What lies above or to the left of a node in the scope is in the scope already. */
  private spread(axis: Axis, near: Vicinity): Vicinity {
    const inScope = (relation: Relation, fact = near.fact): Fact => {
      const reached = this.some(relation, fact);
      if (reached !== this.never) this.scope.add(reached);
      return reached;
    };
    switch (axis) {
      case 'self':
        return near;
      case 'child':
      case 'attribute':
        return { fact: inScope('parent'), parents: near };
      case 'descendant':
        return { fact: inScope('ancestor') };
      case 'descendant-or-self':
        return { fact: this.or(inScope('ancestor'), near.fact) };
      case 'following-sibling':
        return { fact: inScope('preceding-sibling'), parents: near.parents };
      case 'following':
      case 'preceding':
        return { fact: inScope('ancestor', this.isDocument) };
      case 'parent':
        return near.parents ?? { fact: this.always };
      default:
        return { fact: this.always };
    }
  }

  private holds(condition: Condition): Fact {
    if (condition.kind === 'union') return this.or(...condition.paths.map((p) => this.finds(p)));
    const operands = condition.operands.map((operand) => this.holds(operand));
    return condition.kind === 'not' ? this.not(operands[0]) : this[condition.kind](...operands);
  }

  /** Holds where the path finds something. */
  private finds({ isAbsolute, steps }: Path): Fact {
    const fact = shortened(steps).reduceRight(
      (rest, step) => this.leaves(step, this.and(this.passes(step), rest)),
      this.always,
    );
    return isAbsolute ? this.orSome('ancestor', this.and(this.isDocument, fact)) : fact;
  }

  /** Holds where the step's axis leads from a node with the fact. */
  private arrives(step: Step, fact: Fact): Fact {
    if (step.axis === 'self') return fact;
    const [from, to] = this.limits(step);
    const reached = this.and(this.towards(WAYS[step.axis][1], this.and(fact, from)), to);
    return step.axis.endsWith('self') ? this.or(reached, fact) : reached;
  }

  /** Holds where the step's axis leads to a node with the fact. */
  private leaves(step: Step, fact: Fact): Fact {
    if (step.axis === 'self') return fact;
    const [from, to] = this.limits(step);
    const reaches = this.and(this.towards(WAYS[step.axis][0], this.and(fact, to)), from);
    return step.axis.endsWith('self') ? this.or(reaches, fact) : reaches;
  }

  /** An attribute has no siblings, and only its own axis leads to it, as all tests but one imply. */
  private limits({ axis, test }: Step): [from: Fact, to: Fact] {
    return [
      axis === 'following-sibling' ? this.isNoAttribute : this.always,
      test === ANY_NODE && axis !== 'attribute' ? this.isNoAttribute : this.always,
    ];
  }

  private towards(direction: Direction, fact: Fact): Fact {
    if (direction !== 'following' && direction !== 'preceding') return this.some(direction, fact);
    const beside = this.some(`${direction}-sibling`, this.orSome('descendant', fact));
    return this.orSome('ancestor', beside);
  }

  private orSome(relation: Relation, fact: Fact): Fact {
    return this.or(fact, this.some(relation, fact));
  }

  private passes(step: Step): Fact {
    return step.predicates.reduce(
      (fact, predicate) =>
        predicate.kind === 'position'
          ? this.position(this.and(fact, this.limits(step)[1]), predicate.k)
          : this.and(fact, this.holds(predicate)),
      this.test(step),
    );
  }

  private test(step: Step): Fact {
    if (step.test === ANY_NODE && step.axis !== 'attribute') return this.always;
    const accepts = testOf(step, this.labels);
    return accepts ? this.label(spellingOf(step), accepts) : this.never;
  }
}

/** A node's number depends on all before it, so only a count `mayCut` the tree. */
export function translate(paths: readonly Path[], labels: Labels, mayCut: boolean): Translation {
  const translator = new Translator(labels);
  const { isDocument } = translator;
  const selected = translator.or(...paths.map((path) => translator.ends(path)));
  if (mayCut) for (const path of paths) translator.explore(path, { fact: isDocument });
  const isEverywhere = !mayCut || translator.scope.has(translator.some('ancestor', isDocument));
  return {
    selected,
    scope: isEverywhere ? undefined : [...translator.scope],
    factCount: translator.count,
  };
}
