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

export const { expressions } = fc.letrec((tie) => {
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
  const child = fc
    .constantFrom(...Object.keys(TESTS), '*')
    .map((test) => [test, (node) => below(node).filter(TESTS[test])]);
  const positioned = (step) =>
    fc
      .tuple(step, fc.constantFrom(1, 2, 2, 3, 4, 7, 0, 'last()'))
      .map(([[text, nodes], k]) => [
        `${text}[${k}]`,
        (node) =>
          k === 'last()' ? nodes(node).slice(-1) : nodes(node).filter((_, i) => i + 1 === k),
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
      fc.oneof(bare, bare, positioned(child)),
      withCondition(bare),
      fc.oneof(
        positioned(withCondition(child)),
        withCondition(positioned(child)),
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
    condition: recursive(
      tie('union').map(([text, nodes]) => [text, (node) => nodes(node).length > 0]),
      tie('condition').map(([text, holds]) => [`not(${text})`, (node) => !holds(node)]),
      operands.map(([[a, p], [b, q]]) => [`(${a}) and (${b})`, (node) => p(node) && q(node)]),
      operands.map(([[a, p], [b, q]]) => [`${a} or ${b}`, (node) => p(node) || q(node)]),
    ),
  };
});
