/** Parses XPath. What is not supported is refused with its place, and the nearest form that is. */
import { NON_BLANK_TEXT, TEXT_NODE } from '../document/labels.js';
import { compared, OPERATOR, positionAt, type Term } from './comparisons.js';
import {
  ANY_NODE,
  atomsIn,
  AXES,
  countsFromContext,
  type Axis,
  type Condition,
  type Path,
  type Step,
} from './expression.js';
import { isNameTest, ONLY_POSITIONS, Tokens } from './tokens.js';

const MAX_STEPS = 4096;
const MAX_NESTING = 64;
/** Where nothing counts them, each node on the way to a position costs as much as a step. */
const MAX_PASSED = 100n;

const SELF: Step = { axis: 'self', test: ANY_NODE, predicates: [] };
const ANYWHERE_BELOW: Step = { ...SELF, axis: 'descendant-or-self' };

/** The axes that have no positions, and what to write instead. */
const INSTEAD: Partial<Record<Axis, string>> = {
  descendant: '//a[1] is each first a among its siblings, and (//a)[1] the first of all',
  'descendant-or-self': '(//a)[1] is the first a in the document',
  following: 'following-sibling::a[1] works, and so does (//b/following::a)[1]',
  preceding: 'preceding-sibling::a[1] works, and so does (//b/preceding::a)[last()]',
};

const COMPARISONS: Partial<Record<Term['kind'], string>> = {
  count: 'count() is compared with a whole number, as in [count(a) > 1], or encloses a whole query',
  name: "name() is the node's own, and is compared with a string, as in [name() = 'a']",
  'local-name': "local-name() is the node's own, and is compared with a string by = or !=",
  string: 'a string can only be compared with name() or local-name(), since values are not stored',
};

function whyNoFunction(name: string): string {
  if (name === 'last' || name === 'position') return ONLY_POSITIONS;
  if (Object.hasOwn(COMPARISONS, name) && name !== 'string') {
    return `${COMPARISONS[name as 'name']}`;
  }
  const cause = /^(comment|processing-instruction)$/.test(name)
    ? 'such nodes are not read; * takes the elements'
    : 'the functions are not, position, last, count, name and local-name, and values are not stored';
  return `${name}() is not supported: ${cause}`;
}

class Parser extends Tokens {
  whole(isCounted: boolean): readonly Path[] {
    const isEnclosed = this.peek() === 'count' && this.peek(1) === '(';
    if (isEnclosed && !isCounted) this.refuse('count() gives a number; leave it out to select');
    if (isEnclosed) this.next++;
    const paths = this.pathsOf(() => (isEnclosed ? this.enclosed('(', ')') : this.union()));
    if (isEnclosed && this.peek() !== '') this.refuse('nothing can follow the count() of a query');
    if (this.peek() !== '') this.expected('the end');
    return paths;
  }

  private condition(kind: 'or' | 'and' = 'or'): Condition {
    const operands: Condition[] = [];
    do operands.push(kind === 'or' ? this.condition('and') : (this.comparison() ?? this.union()));
    while (this.take(kind));
    return operands.length === 1 ? operands[0] : { kind, operands };
  }

  private comparison(): Condition | undefined {
    const start = this.next;
    const left = this.open.includes('[') ? this.term() : undefined;
    if (!left) return undefined;
    const operator = this.takeIf(OPERATOR);
    const right = operator && this.term();
    const moreThan = (paths: readonly Path[], k: bigint): Condition =>
      this.moreThan(paths, k, start);
    const condition = right && compared([left, operator, right], moreThan);
    if (condition) return condition;
    // Such as `2b`, which is a label.
    if (left.kind === 'number' && !operator && !/^(and|or|[)\]])$/.test(this.peek())) {
      return void (this.next = start);
    }
    return this.refuse(COMPARISONS[left.kind] ?? ONLY_POSITIONS, start);
  }

  private term(): Term | undefined {
    const digits = this.takeIf(/^\d+$/);
    if (digits) return { kind: 'number', value: BigInt(digits) };
    const quoted = this.takeIf(/^["'][^]/);
    if (quoted) return { kind: 'string', value: quoted.slice(1, -1) };
    if (this.take('position', '(', ')')) return { kind: 'position' };
    if (this.take('last', '(', ')')) {
      const less = this.take('-') ? (this.takeIf(/^\d+$/) ?? this.refuse(ONLY_POSITIONS)) : 0;
      return { kind: 'last', value: BigInt(less) };
    }
    for (const kind of ['name', 'local-name'] as const) {
      if (this.take(kind, '(', ')') || this.take(kind, '(', '.', ')')) return { kind };
    }
    if (this.peek(1) !== '(' || !this.take('count')) return undefined;
    return { kind: 'count', paths: this.pathsOf(() => this.enclosed('(', ')')) };
  }

  /** A step finds more than k nodes if it finds one after the k-th. */
  private moreThan([path, ...others]: readonly Path[], k: bigint, start: number): Condition {
    const [step = SELF, ...more] = path.steps.filter(
      ({ axis, test, predicates }) => axis !== 'self' || test !== ANY_NODE || predicates.length > 0,
    );
    if (path.isAbsolute || others.length + more.length > 0 || INSTEAD[step.axis]) {
      this.refuse(
        'count() tells more than 0 from 1 only for one step to children, siblings or ancestors, ' +
          'as in [count(a) > 1]; count(*[self::a or self::b]) counts a union',
        start,
      );
    }
    const predicates = this.extended(step, positionAt(k, false, true), start);
    return { kind: 'union', paths: [{ ...path, steps: [{ ...step, predicates }] }] };
  }

  private union(): Condition {
    const start = this.next;
    const first = this.path();
    if (this.peek() !== '|') return first;
    let paths = this.pathsOf(() => first, start);
    while (this.take('|')) paths = this.limited([...paths, ...this.pathsOf(() => this.path())]);
    return { kind: 'union', paths };
  }

  private path(): Condition {
    if (this.peek(1) === '(' && this.take('not')) {
      return { kind: 'not', operands: [this.enclosed('(', ')')] };
    }
    if (this.peek() === '(') return this.afterParentheses(this.next, this.enclosed('(', ')'));
    const isAbsolute = ['/', '//'].includes(this.peek());
    const isRoot = ['', '|', ']', ')'].includes(this.peek(1)) && this.take('/');
    const steps = isRoot ? [] : this.stepsAfter(isAbsolute ? [] : [this.step()]);
    return { kind: 'union', paths: [{ isAbsolute, steps }] };
  }

  private afterParentheses(start: number, inner: Condition): Condition {
    if (!['[', '/', '//'].includes(this.peek())) return inner;
    const [paths, first] = [this.pathsOf(() => inner, start), this.next];
    const predicates: Condition[] = [];
    while (this.peek() === '[') predicates.push(this.predicate());
    if (atomsIn(predicates, 'position').length === 0) {
      const more = this.stepsAfter([{ ...SELF, predicates }]);
      const longer = paths.map((path) => ({ ...path, steps: [...path.steps, ...more] }));
      return { kind: 'union', paths: this.limited(longer) };
    }
    if (this.open.includes('[')) {
      this.refuse(
        'a position after parentheses works at the start of a query, but in no predicate; ' +
          'put it on a step, as in [a[1]]',
        first + 1,
      );
    }
    const path = { isAbsolute: true, head: { paths, predicates }, steps: this.stepsAfter([]) };
    return { kind: 'union', paths: [path] };
  }

  private stepsAfter(steps: Step[]): Step[] {
    for (;;) {
      if (this.take('//')) steps.push(ANYWHERE_BELOW);
      else if (!this.take('/')) return steps;
      steps.push(this.step());
      this.limited([{ isAbsolute: false, steps }]);
    }
  }

  private step(): Step {
    const dots = this.takeIf(/^\.\.?$/);
    let step: Step = dots
      ? { ...SELF, axis: dots === '.' ? 'self' : 'parent' }
      : { axis: this.take('@') ? 'attribute' : this.axis(), test: this.test(), predicates: [] };
    while (this.peek() === '[') {
      const start = this.next + 1;
      step = { ...step, predicates: this.extended(step, this.predicate(), start) };
    }
    return step;
  }

  private axis(): Axis {
    if (this.peek(1) !== '::') return 'child';
    const axis = AXES.find((name) => name === this.peek());
    if (!axis) {
      this.refuse(`the axis ${this.peek()} is not supported; there are ${AXES.join(', ')}`);
    }
    this.next += 2;
    return axis;
  }

  private test(): string {
    const name = this.peek();
    if (!isNameTest(name)) this.expected('a name');
    if (this.peek(1) === '(' && name !== 'text' && name !== 'node') {
      this.refuse(whyNoFunction(name));
    }
    this.next++;
    if (!this.take('(')) return name;
    if (!this.take(')')) this.expected('")"');
    if (name === 'node') return ANY_NODE;
    return this.take('[', 'normalize-space', '(', ')', ']') ? NON_BLANK_TEXT : TEXT_NODE;
  }

  private predicate(): Condition {
    const start = this.next++;
    const alone = /^(\d|last$)/.test(this.peek()) ? this.term() : undefined;
    if (alone?.kind === 'number' && this.take(']')) return positionAt(alone.value, false);
    if (alone?.kind === 'last' && this.take(']')) return positionAt(alone.value + 1n, true);
    this.next = start;
    return this.enclosed('[', ']');
  }

  /** The step's predicates and one more, if its positions can be counted there. */
  private extended({ axis, predicates }: Step, predicate: Condition, start: number): Condition[] {
    for (const { k, isFromLast } of atomsIn([predicate], 'position')) {
      if (INSTEAD[axis]) {
        this.refuse(`a position is not supported on the axis ${axis}; ${INSTEAD[axis]}`, start);
      }
      if (predicates.some((earlier) => countsFromContext(axis, earlier))) {
        this.refuse(
          `a step on the axis ${axis} takes no second position; join them by "and", ` +
            'as in [position() > 1 and position() < 4]',
          start,
        );
      }
      if (k > MAX_PASSED && (isFromLast || countsFromContext(axis, predicate))) {
        this.refuse(
          `a position past ${MAX_PASSED} works only from the first child, as in a[500], ` +
            'or after parentheses, as in (//a)[last()-500]',
          start,
        );
      }
    }
    if (predicates.length >= MAX_STEPS) this.refuse(`there are more than ${MAX_STEPS} predicates`);
    return [...predicates, predicate];
  }

  private enclosed(opener: string, closer: string): Condition {
    if (this.open.push(opener) > MAX_NESTING) {
      this.refuse(`brackets nest more than ${MAX_NESTING} deep`);
    }
    this.take(opener);
    const condition = this.condition();
    if (!this.take(closer)) this.expected(`"${closer}"`);
    this.open.pop();
    return condition;
  }

  private pathsOf(read: () => Condition, start = this.next): readonly Path[] {
    const condition = read();
    if (condition.kind === 'union') return condition.paths;
    return this.refuse('this is true or false, where nodes are needed', start);
  }

  private limited(paths: readonly Path[]): readonly Path[] {
    const steps = paths.reduce((sum, path) => sum + Math.max(1, path.steps.length), 0);
    return steps <= MAX_STEPS ? paths : this.refuse(`there are more than ${MAX_STEPS} steps`);
  }
}

/** If its nodes are only counted, `count(…)` may enclose it. */
export function parseXPath(text: string, isCounted = false): readonly Path[] {
  return new Parser(text).whole(isCounted);
}
