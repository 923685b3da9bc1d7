/** The navigational part of XPath 1.0, as the parser hands it on. */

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

export type Axis = (typeof AXES)[number];

export const ANY_NODE = 'node()';

export interface Step {
  readonly axis: Axis;
  /** A name, `*`, `prefix:*`, `*:name`, `node()`, `text()`, or `NON_BLANK_TEXT`. */
  readonly test: string;
  readonly predicates: readonly Condition[];
}

export interface Path {
  readonly isAbsolute: boolean;
  /** Where it starts instead: at what these find, with positions in document order. */
  readonly head?: { readonly paths: readonly Path[]; readonly predicates: readonly Condition[] };
  readonly steps: readonly Step[];
}

/** The node is the k-th, or comes after it, counted from the first or from the last. */
export interface Position {
  readonly kind: 'position';
  readonly k: bigint;
  readonly isAfter: boolean;
  readonly isFromLast: boolean;
}

export interface NameIs {
  readonly kind: 'name';
  readonly name: string;
  readonly isLocal: boolean;
}

export interface Union {
  readonly kind: 'union';
  readonly paths: readonly Path[];
}

type Atom = Union | Position | NameIs;

export type Condition =
  Atom | { readonly kind: 'and' | 'or' | 'not'; readonly operands: readonly Condition[] };

/** Without those that are nested in their paths. */
export function atomsIn<Kind extends Atom['kind']>(
  conditions: readonly Condition[],
  kind: Kind,
  found: Extract<Atom, { kind: Kind }>[] = [],
): Extract<Atom, { kind: Kind }>[] {
  for (const condition of conditions) {
    if ('operands' in condition) atomsIn(condition.operands, kind, found);
    else if (condition.kind === kind) found.push(condition as Extract<Atom, { kind: Kind }>);
  }
  return found;
}

export const pathsIn = (conditions: readonly Condition[]): Path[] =>
  atomsIn(conditions, 'union').flatMap(({ paths }) => paths);

/** All the paths, steps and comparisons of names in an expression, however deep. */
export function partsOf(expression: readonly Path[]): {
  paths: Path[];
  steps: Step[];
  nameTests: NameIs[];
} {
  const paths = [...expression];
  const nameTests: NameIs[] = [];
  for (const { head, steps } of paths) {
    const predicates = [...steps, ...(head ? [head] : [])].flatMap((part) => part.predicates);
    atomsIn(predicates, 'name', nameTests);
    for (const path of [...(head?.paths ?? []), ...pathsIn(predicates)]) paths.push(path);
  }
  return { paths, steps: paths.flatMap(({ steps }) => steps), nameTests };
}

/** On these axes, a position from the first depends on the node that the step starts from. */
export function countsFromContext(axis: Axis, predicate: Condition): boolean {
  const isRelative = /^ancestor|sibling$/.test(axis);
  return isRelative && atomsIn([predicate], 'position').some(({ isFromLast }) => !isFromLast);
}
