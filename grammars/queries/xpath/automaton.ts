/**
 * An XPath expression as two deterministic automata on the `fcns` tree, built as they are needed.
 * All axes lead down or to the right, so:
 * - bottom-up, a node's state is the steps of predicates that it, its later siblings or (for the
 *   descendant axes) their descendants satisfy, each with the rest of its path;
 * - top-down, a node's state is the steps of the main paths that are looking at it.
 */
import { hasSiblingEdge, type Alphabet } from '../../../datasets/trees/ranked-tree.js';
import { InputError } from '../../../support/errors.js';
import { Numbering } from '../../../support/numbering.js';
import { isAttribute, requireKindOf, testOf } from './node-tests.js';
import { ANY_NODE, MAX_STEPS, type Axis, type Condition, type Path, type Step } from './syntax.js';

const MAX_STATES = 4096;
/** The state of the empty set, in both directions. */
export const NOTHING = 0;

/** A node as the steps see it: the tests that its label passes, and the states beside and below it. */
interface Situation {
  readonly passes: bigint;
  readonly isAttribute: boolean;
  readonly children: bigint;
  readonly siblings: bigint;
}

interface Compiled {
  readonly bit: bigint;
  readonly axis: Axis;
  readonly holds: (node: Situation) => boolean;
  readonly next?: Compiled;
}

export interface Move {
  readonly isSelected: boolean;
  readonly children: number;
  readonly siblings: number;
}

const isDescending = (axis: Axis): boolean =>
  axis === 'descendant' || axis === 'descendant-or-self';
/** Other axes than its own never lead to an attribute. */
const canReach = ({ axis }: Compiled, node: Situation): boolean =>
  node.isAttribute === (axis === 'attribute');

/** `//a` is `descendant::a`, as there are no positions. That saves a state. */
function shortened(steps: readonly Step[]): Step[] {
  const isSlashes = (i: number): boolean =>
    steps[i]?.axis === 'descendant-or-self' &&
    steps[i].test === ANY_NODE &&
    steps[i + 1]?.axis === 'child';
  return steps.flatMap((step, i) =>
    isSlashes(i) ? [] : isSlashes(i - 1) ? { ...step, axis: 'descendant' as const } : step,
  );
}

export class XPathAutomaton {
  private readonly steps: Step[] = [];
  private readonly inPredicates: Compiled[] = [];
  private readonly inMainPaths: Compiled[] = [];
  private readonly firstSteps: (Compiled | undefined)[];
  private readonly tests: ((label: string) => boolean)[];
  private readonly upStates = new Numbering<bigint>();
  private readonly downStates = new Numbering<bigint>();
  private readonly situations = new Numbering<Situation>();
  private readonly passesOfName = new Map<string, bigint>();
  private readonly moves: Move[][] = [];

  /** `exists` answers the absolute paths within predicates. */
  constructor(
    paths: readonly Path[],
    private readonly alphabet: Alphabet,
    private readonly exists: (path: Path) => boolean,
  ) {
    this.firstSteps = paths.map((path) => this.compile(path, this.inMainPaths));
    this.tests = this.steps.map(testOf);
    this.upStates.numberOf(0n);
    this.downStates.numberOf(0n);
  }

  /** Without predicates, every bottom-up state is `NOTHING`. */
  get hasPredicates(): boolean {
    return this.inPredicates.length > 0;
  }

  /** Numbers a terminal together with the bottom-up states of its children in `fcns`. */
  situationOf(symbol: number, first: number, last: number): number {
    const terminal = this.alphabet.terminals[symbol];
    const hasSibling = hasSiblingEdge(terminal);
    const children = terminal.rank > Number(hasSibling) ? first : NOTHING;
    return this.numbered(
      this.passesOf(terminal.name),
      isAttribute(terminal.name),
      children,
      hasSibling ? last : NOTHING,
    );
  }

  stateAbove(situation: number): number {
    const node = this.situations.values[situation];
    let found = node.siblings;
    for (const step of this.inPredicates) {
      if (isDescending(step.axis)) found |= node.children & step.bit;
      if (canReach(step, node) && this.leadsOn(step, node)) found |= step.bit;
    }
    return this.stateOf(this.upStates, found);
  }

  /** At the document node, which lies above the root, given the root's bottom-up state. */
  start(root: number): Move {
    const passes = this.bitsOf((i) => this.steps[i].test === ANY_NODE);
    return this.moveFrom(
      this.situations.values[this.numbered(passes, false, root, NOTHING)],
      0n,
      this.firstSteps,
    );
  }

  move(situation: number, state: number): Move {
    return ((this.moves[situation] ??= [])[state] ??= this.moveFrom(
      this.situations.values[situation],
      this.downStates.values[state],
      [],
    ));
  }

  /** `entered` are the steps that start from this node. Undefined stands for the end of a path. */
  private moveFrom(
    node: Situation,
    looking: bigint,
    entered: readonly (Compiled | undefined)[],
  ): Move {
    let [isSelected, children, siblings] = [false, 0n, looking];
    const pending = [...entered];
    for (const step of this.inMainPaths) {
      if (!(looking & step.bit)) continue;
      if (isDescending(step.axis)) children |= step.bit;
      if (canReach(step, node) && step.holds(node)) pending.push(step.next);
    }
    for (const step of pending) {
      if (!step) isSelected = true;
      else if (step.axis === 'following-sibling') siblings |= node.isAttribute ? 0n : step.bit;
      else {
        if (step.axis !== 'self') children |= step.bit;
        if (step.axis.endsWith('self') && step.holds(node)) pending.push(step.next);
      }
    }
    return {
      isSelected,
      children: this.stateOf(this.downStates, children),
      siblings: this.stateOf(this.downStates, siblings),
    };
  }

  /** Whether the node satisfies the step, and the rest of the path finds something from there. */
  private leadsOn(step: Compiled, node: Situation): boolean {
    return step.holds(node) && this.finds(step.next, node);
  }

  private finds(step: Compiled | undefined, from: Situation): boolean {
    if (!step) return true;
    if (step.axis === 'following-sibling') {
      return !from.isAttribute && (from.siblings & step.bit) !== 0n;
    }
    if (step.axis !== 'self' && from.children & step.bit) return true;
    return step.axis.endsWith('self') && this.leadsOn(step, from);
  }

  private compile(path: Path, list: Compiled[]): Compiled | undefined {
    return shortened(path.steps).reduceRight<Compiled | undefined>((next, step) => {
      requireKindOf(step, this.alphabet);
      const bit = 1n << BigInt(this.steps.push(step) - 1);
      if (this.steps.length > MAX_STEPS) {
        throw new InputError(`the XPath has more than ${MAX_STEPS} steps`);
      }
      const predicates = step.predicates.map((condition) => this.compileCondition(condition));
      const holds = (node: Situation): boolean =>
        (node.passes & bit) !== 0n && predicates.every((isTrue) => isTrue(node));
      const compiled = { bit, axis: step.axis, holds, next };
      if (step.axis !== 'self') list.push(compiled);
      return compiled;
    }, undefined);
  }

  private compileCondition(condition: Condition): (node: Situation) => boolean {
    if (condition.kind === 'union') {
      const isAlwaysTrue = condition.paths.some((path) => path.isAbsolute && this.exists(path));
      const relative = condition.paths
        .filter((path) => !path.isAbsolute)
        .map((path) => this.compile(path, this.inPredicates));
      return (node) => isAlwaysTrue || relative.some((step) => this.finds(step, node));
    }
    const operands = condition.operands.map((operand) => this.compileCondition(operand));
    if (condition.kind === 'and') return (node) => operands.every((isTrue) => isTrue(node));
    return (node) => operands.some((isTrue) => isTrue(node)) === (condition.kind === 'or');
  }

  private passesOf(name: string): bigint {
    const passes = this.passesOfName.get(name) ?? this.bitsOf((i) => this.tests[i](name));
    this.passesOfName.set(name, passes);
    return passes;
  }

  private bitsOf(isSet: (step: number) => boolean): bigint {
    return this.steps.reduce((bits, _, i) => (isSet(i) ? bits | (1n << BigInt(i)) : bits), 0n);
  }

  private numbered(
    passes: bigint,
    isAttribute: boolean,
    children: number,
    siblings: number,
  ): number {
    const { values } = this.upStates;
    const key = `${passes} ${isAttribute} ${children} ${siblings}`;
    return this.situations.numberOf(
      { passes, isAttribute, children: values[children], siblings: values[siblings] },
      key,
    );
  }

  private stateOf(states: Numbering<bigint>, steps: bigint): number {
    const state = states.numberOf(steps);
    if (state < MAX_STATES) return state;
    throw new InputError(
      `the XPath needs an automaton of more than ${MAX_STATES} states on this document`,
    );
  }
}
