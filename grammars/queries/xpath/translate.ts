/** From an expression to the fact that its nodes have, and to the part of the document that it needs. */
import type { Labels } from '../document/labels.js';
import {
  ANY_NODE,
  atomsIn,
  countsFromContext,
  pathsIn,
  type Axis,
  type Condition,
  type Path,
  type Position,
  type Step,
} from './expression.js';
import type { Fact, Relation } from './facts.js';
import { spellingOf, testOf, testOfName } from './node-tests.js';
import { Relatives, WAYS, type Counted } from './relatives.js';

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

class Translator extends Relatives {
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
  ends({ head, steps }: Path): Fact {
    const found = head?.paths.map((path) => this.ends(path)) ?? [this.isDocument];
    return shortened(steps).reduce(
      (before, step) => this.arrives(step, before),
      this.filtered(undefined, this.or(...found), head?.predicates ?? []),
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

  private holds(condition: Condition, place: (position: Position) => Fact): Fact {
    if (condition.kind === 'position') return place(condition);
    if (condition.kind === 'union') return this.or(...condition.paths.map((p) => this.finds(p)));
    if (condition.kind === 'name') {
      const accepts = testOfName(condition, this.labels);
      return accepts ? this.label(JSON.stringify(condition), accepts) : this.never;
    }
    const operands = condition.operands.map((operand) => this.holds(operand, place));
    return condition.kind === 'not' ? this.not(operands[0]) : this[condition.kind](...operands);
  }

  /** Holds where the path finds something. */
  private finds({ isAbsolute, steps }: Path): Fact {
    const fact = shortened(steps).reduceRight((rest, step) => this.leaves(step, rest), this.always);
    return isAbsolute ? this.orSome('ancestor', this.and(this.isDocument, fact)) : fact;
  }

  /** Holds where the step leads from a node with the fact. */
  private arrives(step: Step, fact: Fact): Fact {
    if (step.axis === 'self') return this.and(fact, this.passes(step));
    const [[from, to], counted] = [this.limits(step), this.counted(step)];
    if (counted) return this.countedFrom(counted, this.and(fact, from));
    const reached = this.and(this.towards(WAYS[step.axis][1], this.and(fact, from)), to);
    return this.and(
      step.axis.endsWith('self') ? this.or(reached, fact) : reached,
      this.passes(step),
    );
  }

  /** Holds where the step leads to a node with the fact. */
  private leaves(step: Step, rest: Fact): Fact {
    const [[from, to], counted] = [this.limits(step), this.counted(step)];
    if (counted) return this.and(this.countedTo(counted, rest), from);
    const fact = this.and(this.passes(step), rest);
    if (step.axis === 'self') return fact;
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

  private counted(step: Step): Counted | undefined {
    const { axis, predicates } = step;
    const first = predicates.findIndex((predicate) => countsFromContext(axis, predicate));
    if (first < 0 || axis === 'self') return undefined;
    const [predicate, ...later] = predicates.slice(first);
    const among = this.passes(step, predicates.slice(0, first));
    const ks = atomsIn([predicate], 'position').map(({ k, isFromLast }) =>
      isFromLast ? 0 : Number(k),
    );
    const passesLater = this.filtered(axis, this.always, later);
    const passing = Array.from({ length: Math.max(0, ...ks) + 1 }, (_, i) => {
      const place = (position: Position): Fact =>
        position.isFromLast
          ? this.placed(axis, among, position)
          : this.isAt(BigInt(i + 1), position);
      return this.and(this.holds(predicate, place), passesLater);
    });
    return { axis, among, passing };
  }

  private passes(step: Step, predicates = step.predicates): Fact {
    const { axis } = step;
    const skipsAttributes =
      atomsIn(step.predicates, 'position').length > 0 && !axis.endsWith('self');
    const tested = this.and(this.test(step), skipsAttributes ? this.limits(step)[1] : this.always);
    return this.filtered(axis, tested, predicates);
  }

  private filtered(axis: Axis | undefined, fact: Fact, predicates: readonly Condition[]): Fact {
    return predicates.reduce(
      (among, predicate) =>
        this.and(
          among,
          this.holds(predicate, (position) => this.placed(axis, among, position)),
        ),
      fact,
    );
  }

  private test(step: Step): Fact {
    if (step.test === ANY_NODE && step.axis !== 'attribute') return this.always;
    const accepts = testOf(step, this.labels);
    return accepts ? this.label(spellingOf(step), accepts) : this.never;
  }
}

/** A node's number depends on all before it, so only a count may cut the tree. */
export function translate(paths: readonly Path[], labels: Labels, isCount: boolean): Translation {
  const mayCut = isCount && paths.every(({ head }) => !head);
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
