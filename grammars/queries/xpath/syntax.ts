/** The structural part of XPath 1.0, parsed. All else is refused with its place. */
import { InputError } from '../../../support/errors.js';

const AXES = [
  'child',
  'descendant',
  'descendant-or-self',
  'self',
  'following-sibling',
  'attribute',
] as const;
export const MAX_STEPS = 256;
const MAX_NESTING = 64;

export type Axis = (typeof AXES)[number];

export interface Step {
  readonly axis: Axis;
  /** A name, `*`, `prefix:*`, `text()`, or `node()` for what `.` and `//` stand for. */
  readonly test: string;
  readonly predicates: readonly Condition[];
}

export interface Path {
  readonly isAbsolute: boolean;
  readonly steps: readonly Step[];
}

export type Condition =
  | { readonly kind: 'and' | 'or' | 'not'; readonly operands: readonly Condition[] }
  | { readonly kind: 'union'; readonly paths: readonly Path[] };

export const ANY_NODE = 'node()';
export const TEXT_NODE = 'text()';
const SELF: Step = { axis: 'self', test: ANY_NODE, predicates: [] };
const ANYWHERE_BELOW: Step = { ...SELF, axis: 'descendant-or-self' };

const NAME = '[A-Za-z_\\u0080-\\uffff][\\w.\\u0080-\\uffff-]*';
const TOKEN = new RegExp(`${NAME}(?::(?:${NAME}|\\*))?|\\.?\\d[\\d.]*|//|::|\\.\\.|\\S`, 'g');
const isName = (token: string): boolean => /^[A-Za-z_\u0080-\uffff]/.test(token);

function whyNot(token: string): string | undefined {
  if (/^\.?\d/.test(token)) return 'positions and numbers are not supported';
  if (/^[=!<>"'$+-]$/.test(token)) return 'values are not stored, so they cannot be compared';
  return token === '..' ? 'upward axes are not supported' : undefined;
}

class Parser {
  private readonly tokens: RegExpExecArray[];
  private next = 0;
  private nesting = 0;

  constructor(private readonly text: string) {
    this.tokens = [...text.matchAll(TOKEN)];
  }

  whole(): readonly Path[] {
    const paths = this.pathsOf(() => this.union());
    if (this.peek() !== '') this.expected('the end');
    return paths;
  }

  private condition(kind: 'or' | 'and' = 'or'): Condition {
    const operands: Condition[] = [];
    do operands.push(kind === 'or' ? this.condition('and') : this.union());
    while (this.take(kind));
    return operands.length === 1 ? operands[0] : { kind, operands };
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
    const start = this.next;
    if (this.peek(1) === '(' && this.take('not')) {
      return { kind: 'not', operands: [this.enclosed('(', ')')] };
    }
    if (this.peek() === '(') {
      const inner = this.enclosed('(', ')');
      if (!['[', '/', '//'].includes(this.peek())) return inner;
      const more = this.stepsAfter([{ ...SELF, predicates: this.predicates() }]);
      const paths = this.pathsOf(() => inner, start).map((path) => ({
        ...path,
        steps: [...path.steps, ...more],
      }));
      return { kind: 'union', paths: this.limited(paths) };
    }
    const isAbsolute = ['/', '//'].includes(this.peek());
    const isRoot = ['', '|', ']', ')'].includes(this.peek(1)) && this.take('/');
    const steps = isRoot ? [] : this.stepsAfter(isAbsolute ? [] : [this.step()]);
    return { kind: 'union', paths: [{ isAbsolute, steps }] };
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
    if (this.take('.')) return { ...SELF, predicates: this.predicates() };
    const axis = this.take('@') ? 'attribute' : this.axis();
    return { axis, test: this.test(), predicates: this.predicates() };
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
    if (name !== '*' && !isName(name)) this.expected('a name');
    if (this.peek(1) === '(' && name !== 'text') this.refuse(`${name}() is not supported`);
    this.next++;
    if (!this.take('(')) return name;
    if (!this.take(')')) this.expected('")"');
    return TEXT_NODE;
  }

  private predicates(): Condition[] {
    const predicates: Condition[] = [];
    while (this.peek() === '[') predicates.push(this.enclosed('[', ']'));
    return predicates;
  }

  private enclosed(opener: string, closer: string): Condition {
    if (++this.nesting > MAX_NESTING) this.refuse(`brackets nest more than ${MAX_NESTING} deep`);
    this.take(opener);
    const condition = this.condition();
    if (!this.take(closer)) this.expected(`"${closer}"`);
    this.nesting--;
    return condition;
  }

  private pathsOf(read: () => Condition, start = this.next): readonly Path[] {
    const condition = read();
    if (condition.kind === 'union') return condition.paths;
    this.next = start;
    return this.refuse('this is true or false, where nodes are needed');
  }

  private limited(paths: readonly Path[]): readonly Path[] {
    const steps = paths.reduce((sum, path) => sum + Math.max(1, path.steps.length), 0);
    return steps <= MAX_STEPS ? paths : this.refuse(`there are more than ${MAX_STEPS} steps`);
  }

  private peek(ahead = 0): string {
    return this.tokens.at(this.next + ahead)?.[0] ?? '';
  }

  private take(token: string): boolean {
    const isNext = this.peek() === token;
    if (isNext) this.next++;
    return isNext;
  }

  private expected(what: string): never {
    const token = this.peek();
    return this.refuse(
      whyNot(token) ?? `expected ${what}, but found ${token ? `"${token}"` : 'the end'}`,
    );
  }

  private refuse(cause: string): never {
    const place = this.tokens.at(this.next)?.index ?? this.text.length;
    throw new InputError(`XPath, at character ${place + 1}: ${cause}`);
  }
}

export function parseXPath(text: string): readonly Path[] {
  return new Parser(text).whole();
}
