/** XPath expressions, each made together with its meaning: a function from a node to a list of nodes. */
import fc from 'fast-check';

/** Or nested predicates would take a power of the document's size. */
function remembered(meaning) {
  const known = new WeakMap();
  return (node) => known.get(node) ?? known.set(node, meaning(node)).get(node);
}

export const isElement = ({ name }) => /^\w/.test(name);
const below = (node) => node.children.filter(({ name }) => name !== '@x');
const descendants = remembered((node) =>
  below(node).flatMap((child) => [child, ...descendants(child)]),
);
const rootOf = (node) => (node.parent ? rootOf(node.parent) : node);
const ancestors = remembered((node) =>
  node.parent ? [node.parent, ...ancestors(node.parent)] : [],
);
const siblings = (node) => (node.parent && node.name !== '@x' ? below(node.parent) : []);
const after = (node, nodes) => nodes.filter(({ number }) => number > node.number);
const before = (node, nodes) => nodes.filter(({ number }) => number < node.number);
const AXES = {
  '': below,
  'child::': below,
  'descendant::': descendants,
  'descendant-or-self::': (node) => [node, ...descendants(node)],
  'self::': (node) => [node],
  'parent::': (node) => ancestors(node).slice(0, 1),
  'ancestor::': ancestors,
  'ancestor-or-self::': (node) => [node, ...ancestors(node)],
  'following-sibling::': (node) => after(node, siblings(node)),
  'preceding-sibling::': (node) => before(node, siblings(node)),
  'following::': (node) =>
    after(node, descendants(rootOf(node))).filter((other) => !ancestors(other).includes(node)),
  'preceding::': (node) =>
    before(node, descendants(rootOf(node))).filter((other) => !ancestors(node).includes(other)),
};
const TESTS = {
  a: ({ name }) => name === 'a',
  b: ({ name }) => name === 'b',
  '*': isElement,
  'node()': () => true,
  'text()': ({ name }) => name === '#text',
};
const then = (first, second) =>
  remembered((node) => {
    const found = new Set();
    for (const between of first(node)) for (const end of second(between)) found.add(end);
    return [...found];
  });

const COUNTING_AXES = Object.keys(AXES).filter((axis) =>
  /^(self|parent|ancestor)|sibling/.test(axis),
);
/** In the order in which positions count. */
const alongAxis = (axis, node) =>
  axis === 'preceding-sibling::' ? AXES[axis](node).toReversed() : AXES[axis](node);

const OPERATORS = {
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};
const operators = fc.constantFrom(...Object.keys(OPERATORS));
/** With a number on either side. */
const comparisons = fc
  .tuple(operators, fc.nat(4), fc.boolean())
  .map(([sign, k, isLeft]) => [
    (term) => (isLeft ? `${k}${sign}${term}` : `${term} ${sign} ${k}`),
    (value) => (isLeft ? OPERATORS[sign](k, value) : OPERATORS[sign](value, k)),
  ]);
const NAME_TESTS = [
  ["name()='a'", TESTS.a],
  ['"b"!=local-name(.)', (node) => !TESTS.b(node)],
  ["name(.)='x'", ({ name }) => name === '@x'],
  ["name()=''", (node) => !isElement(node) && node.name !== '@x'],
];
/** Each is given the position, the size and the node. */
const comparedPositions = fc.oneof(
  comparisons.map(([spell, holds]) => [spell('position()'), holds]),
  fc
    .tuple(operators, fc.nat(2))
    .map(([sign, k]) => [
      `position()${sign}last()-${k}`,
      (i, size) => OPERATORS[sign](i, size - k),
    ]),
);
const positions = fc.oneof(
  fc.constantFrom(1, 1, 2, 2, 3, 4, 7, 0).map((k) => [k, (i) => i === k]),
  fc.nat(2).map((k) => [k > 0 ? `last() - ${k}` : 'last()', (i, size) => i === size - k]),
  comparedPositions,
  fc
    .tuple(comparedPositions, comparedPositions)
    .map(([[a, p], [b, q]]) => [
      `${a} and not(${b}) or self::b and ${b}`,
      (i, size, node) => (q(i, size) ? TESTS.b(node) : p(i, size)),
    ]),
);

export const { expressions, headed } = fc.letrec((tie) => {
  const recursive = (simple, ...others) =>
    fc.oneof({ maxDepth: 3, depthIdentifier: 'xpath' }, simple, ...others);
  const bare = fc.oneof(
    {
      weight: 8,
      arbitrary: fc
        .tuple(fc.constantFrom(...Object.keys(AXES)), fc.constantFrom(...Object.keys(TESTS), '*'))
        .map(([axis, test]) => [
          axis + test,
          remembered((node) => AXES[axis](node).filter(TESTS[test])),
        ]),
    },
    {
      weight: 2,
      arbitrary: fc.constantFrom(
        ['.', AXES['self::']],
        ['..', AXES['parent::']],
        ...['@x', '@*'].map((text) => [
          text,
          (node) => node.children.filter(({ name }) => name === '@x'),
        ]),
      ),
    },
  );
  const filtered = ([[text, nodes], [inside, holds]]) => [
    `${text}[${inside}]`,
    remembered((node) => nodes(node).filter(holds)),
  ];
  const counting = fc
    .tuple(fc.constantFrom('', '', ...COUNTING_AXES), fc.constantFrom(...Object.keys(TESTS), '*'))
    .map(([axis, test]) => [axis + test, (node) => alongAxis(axis, node).filter(TESTS[test])]);
  const child = fc
    .constantFrom(...Object.keys(TESTS), '*')
    .map((test) => [test, (node) => below(node).filter(TESTS[test])]);
  const positioned = (step) =>
    fc
      .tuple(step, positions)
      .map(([[text, nodes], [inside, holds]]) => [
        `${text}[${inside}]`,
        remembered((node) => nodes(node).filter((one, i, all) => holds(i + 1, all.length, one))),
      ]);
  const withCondition = (step) => fc.tuple(step, tie('condition')).map(filtered);
  const joined = ([left, first], slash, [right, second]) => [
    left + slash + right,
    then(slash === '/' ? first : then(first, AXES['descendant-or-self::']), second),
  ];
  const slashes = fc.constantFrom('/', '//');
  const operands = fc.tuple(tie('condition'), tie('condition'));
  return {
    step: recursive(
      fc.oneof(bare, bare, positioned(counting)),
      withCondition(bare),
      fc.oneof(
        positioned(withCondition(counting)),
        withCondition(positioned(counting)),
        positioned(positioned(child)),
      ),
    ),
    path: fc
      .tuple(fc.nat(3), fc.array(fc.tuple(slashes, tie('step')), { minLength: 1, maxLength: 3 }))
      .map(([kind, steps]) => {
        const [start, rest] =
          kind === 0
            ? [['', (node) => [rootOf(node)]], steps]
            : kind === 1
              ? [['.', AXES['self::']], steps]
              : [steps[0][1], steps.slice(1)];
        return rest.reduce((path, [slash, step]) => joined(path, slash, step), start);
      }),
    union: recursive(
      tie('path'),
      fc
        .tuple(tie('path'), tie('path'))
        .map(([[a, first], [b, second]]) => [
          `${a} | ${b}`,
          (node) => [...new Set([...first(node), ...second(node)])],
        ]),
      fc
        .tuple(tie('union'), slashes, bare)
        .map(([[text, nodes], slash, step]) => joined([`(${text})`, nodes], slash, step)),
    ),
    // Most unions find nothing. A step or two from every element mostly do.
    expressions: fc.oneof(
      tie('union'),
      fc
        .array(tie('step'), { minLength: 1, maxLength: 2 })
        .map((steps) =>
          steps.reduce(
            (path, step) => joined(path, '/', step),
            ['//*', (node) => descendants(rootOf(node)).filter(isElement)],
          ),
        ),
    ),
    // A position after parentheses, which no predicate may hold.
    headed: fc
      .tuple(
        positioned(
          tie('expressions').map(([text, nodes]) => [
            `(${text})`,
            (node) => nodes(node).toSorted((a, b) => a.number - b.number),
          ]),
        ),
        fc.array(bare, { maxLength: 1 }),
      )
      .map(([head, steps]) => steps.reduce((path, step) => joined(path, '/', step), head)),
    condition: recursive(
      fc.oneof(
        {
          weight: 3,
          arbitrary: tie('union').map(([text, nodes]) => [text, (node) => nodes(node).length > 0]),
        },
        fc
          .tuple(counting, comparisons)
          .map(([[text, nodes], [spell, holds]]) => [
            spell(`count(${text})`),
            (node) => holds(nodes(node).length),
          ]),
        fc.constantFrom(...NAME_TESTS),
      ),
      tie('condition').map(([text, holds]) => [`not(${text})`, (node) => !holds(node)]),
      operands.map(([[a, p], [b, q]]) => [`(${a}) and (${b})`, (node) => p(node) && q(node)]),
      operands.map(([[a, p], [b, q]]) => [`${a} or ${b}`, (node) => p(node) || q(node)]),
    ),
  };
});
