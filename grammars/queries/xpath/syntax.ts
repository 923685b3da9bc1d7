/** The navigational part of XPath 1.0, parsed. All else is refused with its place. */
import { InputError } from '../../../support/errors.js';
import { NON_BLANK_TEXT, TEXT_NODE, xpathName } from '../document/labels.js';

export const AXES = [
  'child',
  'descendant',
  'descendant-or-self',
  'parent',
  'ancestor',
  'ancestor-or-self',
  'following-sibling',
  'preceding-sibling',
  'following',
  'preceding',
  'self',
  'attribute',
] as const;
const MAX_STEPS = 4096;
const MAX_NESTING = 64;

export type Axis = (typeof AXES)[number];

export interface Step {
  readonly axis: Axis;
  /** A name, `*`, `prefix:*`, `node()`, `text()`, or `NON_BLANK_TEXT`. */
  readonly test: string;
  readonly predicates: readonly Predicate[];
}

export interface Path {
  readonly isAbsolute: boolean;
  readonly steps: readonly Step[];
}

export type Condition =
  | { readonly kind: 'and' | 'or' | 'not'; readonly operands: readonly Condition[] }
  | { readonly kind: 'union'; readonly paths: readonly Path[] };

export type Predicate = Condition | { readonly kind: 'position'; readonly k: bigint | 'last' };

export const ANY_NODE = 'node()';
const SELF: Step = { axis: 'self', test: ANY_NODE, predicates: [] };
const ANYWHERE_BELOW: Step = { ...SELF, axis: 'descendant-or-self' };

const NAME = '[A-Za-z_\\u0080-\\uffff][\\w.\\u0080-\\uffff-]*';
const TOKEN = new RegExp(`${NAME}(?::(?:${NAME}|\\*))?|\\.?\\d[\\d.]*|//|::|\\.\\.|\\S`, 'g');
const isName = (token: string): boolean => /^[A-Za-z_\u0080-\uffff]/.test(token);

/** What a user would take for a name, whatever XML makes of it. */
const WORD = /(?:[^\s/[\]()|@:]|(?<!:):(?!:))+/g;

const ONLY_POSITIONS = 'a position is a whole number or last(), alone in its brackets: [2]';
const NO_VALUES = 'values are not stored, so they cannot be compared';

/** Without those that are nested in them. */
export function pathsIn(predicates: readonly Predicate[], found: Path[] = []): Path[] {
  for (const predicate of predicates) {
    if (predicate.kind === 'union') found.push(...predicate.paths);
    else if (predicate.kind !== 'position') pathsIn(predicate.operands, found);
  }
  return found;
}

class Parser {
  private readonly tokens: readonly string[];
  private next = 0;
  /** The brackets that are open. */
  private readonly open: string[] = [];

  constructor(private readonly text: string) {
    this.tokens = text.match(TOKEN) ?? [];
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
    if (this.take('..')) return { ...SELF, axis: 'parent', predicates: this.predicates() };
    const axis = this.take('@') ? 'attribute' : this.axis();
    return { axis, test: this.test(), predicates: this.predicates(axis) };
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
    if (this.peek(1) === '(' && name !== 'text' && name !== 'node') {
      const isPosition = name === 'last' || name === 'position';
      this.refuse(isPosition ? ONLY_POSITIONS : `${name}() is not supported`);
    }
    this.next++;
    if (name === '*') return this.nameInPredicate() ?? name;
    if (!this.take('(')) return name;
    if (!this.take(')')) this.expected('")"');
    if (name === 'node') return ANY_NODE;
    return this.take('[', 'normalize-space', '(', ')', ']') ? NON_BLANK_TEXT : TEXT_NODE;
  }

  /** `*[name()='a']` is how other tools are told to take a name as it is written. */
  private nameInPredicate(): string | undefined {
    const [quote, name] = [this.peek(5), this.peek(6)];
    const isQuotedName = /^["']$/.test(quote) && isName(name) && !name.endsWith('*');
    const tokens = ['[', 'name', '(', ')', '=', quote, name, quote, ']'];
    return isQuotedName && this.take(...tokens) ? name : undefined;
  }

  private predicates(axis?: Axis): Predicate[] {
    const predicates: Predicate[] = [];
    while (this.peek() === '[') predicates.push(this.position(axis) ?? this.enclosed('[', ']'));
    return predicates;
  }

  private position(axis?: Axis): Predicate | undefined {
    const [start, digits] = [this.next, this.peek(1)];
    const isLast = this.take('[', 'last', '(', ')', ']');
    if (!isLast && !(/^\d+$/.test(digits) && this.take('[', digits, ']'))) return undefined;
    if (axis === 'child' || axis === 'attribute') {
      return { kind: 'position', k: isLast ? 'last' : BigInt(digits) };
    }
    this.next = start + 1;
    return this.refuse('a position is supported only on a child step, as in //a[2]');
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
    this.next = start;
    return this.refuse('this is true or false, where nodes are needed');
  }

  private limited(paths: readonly Path[]): readonly Path[] {
    const steps = paths.reduce((sum, path) => sum + Math.max(1, path.steps.length), 0);
    return steps <= MAX_STEPS ? paths : this.refuse(`there are more than ${MAX_STEPS} steps`);
  }

  private peek(ahead = 0): string {
    return this.tokens.at(this.next + ahead) ?? '';
  }

  private take(...tokens: string[]): boolean {
    const areNext = tokens.every((token, ahead) => this.peek(ahead) === token);
    if (areNext) this.next += tokens.length;
    return areNext;
  }

  private get place(): number {
    return [...this.text.matchAll(TOKEN)].at(this.next)?.index ?? this.text.length;
  }

  /** A token out of place is often part of a comparison, a number, or a label such as `PRP$`. */
  private expected(what: string): never {
    const [token, place] = [this.peek(), this.place];
    const word = [...this.text.matchAll(WORD)].find(
      ({ index, 0: { length } }) => index <= place && place < index + length,
    )?.[0];
    const inPredicate = this.open.includes('[');
    if (
      /^["']/.test(token) ||
      (/^[=!<>]/.test(token) && (inPredicate || word?.startsWith(token)))
    ) {
      this.refuse(NO_VALUES);
    }
    if (inPredicate && /^[-+.\d]*\d[-+.\d]*($|[=!<>])/.test(word ?? '')) {
      this.refuse(ONLY_POSITIONS);
    }
    const found = `expected ${what}, but found ${token ? `"${token}"` : 'the end'}`;
    if (!word || word === xpathName(word) || /^(\*|\.\.?)$/.test(word)) this.refuse(found);
    return this.refuse(`"${word}" is no XML name; such a label is written ${xpathName(word)}`);
  }

  private refuse(cause: string): never {
    throw new InputError(`XPath, at character ${this.place + 1}: ${cause}`);
  }
}

export function parseXPath(text: string): readonly Path[] {
  return new Parser(text).whole();
}
