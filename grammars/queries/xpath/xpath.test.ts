import fc from 'fast-check';
import { compress } from '../../../compressors/registry.js';
import { parseTerm } from '../../../datasets/term.js';
import { encode } from '../../../datasets/trees/encodings.js';
import { countOnTraversal } from '../../../harness/baselines/document.js';
import { InputError } from '../../../support/errors.js';
import { compressedDocuments } from '../../../testing/documents.js';
import { generate } from '../../families/families.js';
import { countXPath, selectXPath } from './xpath.js';

// An expression is made together with its meaning: a function from a node to a list of nodes.
const isElement = ({ name }) => /^\w/.test(name);
const below = (node) => node.children.filter(({ name }) => name !== '@x');
const descendants = (node) => below(node).flatMap((child) => [child, ...descendants(child)]);
const rootOf = (node) => (node.parent ? rootOf(node.parent) : node);
const AXES = {
  '': below,
  'child::': below,
  'descendant::': descendants,
  'descendant-or-self::': (node) => [node, ...descendants(node)],
  'self::': (node) => [node],
  'following-sibling::': (node) =>
    node.parent && node.name !== '@x'
      ? below(node.parent).filter(({ number }) => number > node.number)
      : [],
};
const TESTS = {
  a: ({ name }) => name === 'a',
  b: ({ name }) => name === 'b',
  '*': isElement,
  'text()': ({ name }) => name === '#text',
};
const then = (first, second) => (node) => [...new Set(first(node).flatMap(second))];

const { union } = fc.letrec((tie) => {
  const recursive = (simple, ...others) =>
    fc.oneof({ maxDepth: 3, depthIdentifier: 'xpath' }, simple, ...others);
  const bare = fc.oneof(
    {
      weight: 8,
      arbitrary: fc
        .tuple(fc.constantFrom(...Object.keys(AXES)), fc.constantFrom(...Object.keys(TESTS), '*'))
        .map(([axis, test]) => [axis + test, (node) => AXES[axis](node).filter(TESTS[test])]),
    },
    {
      weight: 1,
      arbitrary: fc.constantFrom(
        ['.', AXES['self::']],
        ...['@x', '@*'].map((text) => [
          text,
          (node) => node.children.filter(({ name }) => name === '@x'),
        ]),
      ),
    },
  );
  const filtered = ([[text, nodes], [inside, holds]]) => [
    `${text}[${inside}]`,
    (node) => nodes(node).filter(holds),
  ];
  const joined = ([left, first], slash, [right, second]) => [
    left + slash + right,
    then(slash === '/' ? first : then(first, AXES['descendant-or-self::']), second),
  ];
  const slashes = fc.constantFrom('/', '//');
  const operands = fc.tuple(tie('condition'), tie('condition'));
  return {
    step: recursive(bare, fc.tuple(bare, tie('condition')).map(filtered)),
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
    condition: recursive(
      tie('union').map(([text, nodes]) => [text, (node) => nodes(node).length > 0]),
      tie('condition').map(([text, holds]) => [`not(${text})`, (node) => !holds(node)]),
      operands.map(([[a, p], [b, q]]) => [`(${a}) and (${b})`, (node) => p(node) && q(node)]),
      operands.map(([[a, p], [b, q]]) => [`${a} or ${b}`, (node) => p(node) || q(node)]),
    ),
  };
});

test.each(['fcns', 'lcps', 'arity'])(
  'under %s, count and select agree with a naive evaluator',
  (encoding) => {
    let answered = 0;
    fc.assert(
      fc.property(
        compressedDocuments(encoding),
        fc.array(union, { minLength: 4, maxLength: 4 }),
        ({ document, grammar, nodes }, expressions) => {
          const { alphabet, symbols } = encode(document);
          for (const [inner, meaning] of expressions) {
            for (const [text, found] of [
              [inner, meaning(nodes[0])],
              [
                `//*[${inner}]`,
                nodes.filter((node) => isElement(node) && meaning(node).length > 0),
              ],
            ]) {
              const numbers = found.map(({ number }) => number).sort((a, b) => a - b);
              const answers = [
                [...selectXPath(grammar, text)].map(Number),
                Number(countXPath(grammar, text)),
                countOnTraversal(alphabet, symbols, text),
              ];
              expect([text, ...answers]).toEqual([text, numbers, numbers.length, numbers.length]);
              answered += Number(numbers.length > 0);
            }
          }
        },
      ),
    );
    expect(answered).toBeGreaterThan(200);
  },
);

const grammarOf = (term) => compress(encode(parseTerm(term)), 'repair');

test('names are taken as written, and may be words of the language', () => {
  const grammar = grammarOf('and(or(not,text),"x:y"("PRP$",a-b.c),"x:z")');
  const counts = [
    '/and/or[not and text or and]',
    '//not | //text',
    '//x:y/a-b.c',
    '//x:*',
    '//PRP_x0024_',
    '/',
    '//y',
  ];
  expect(counts.map((xpath) => Number(countXPath(grammar, xpath)))).toEqual([1, 2, 1, 2, 1, 1, 0]);
});

test.each([
  ['//a[1]', /character 5: positions/],
  ['//a[b="x"]', /character 6: values/],
  ['//a/..', /character 5: upward/],
  ['//a/ancestor::b', /character 5: the axis ancestor/],
  ['//a[last()]', /character 5: last\(\) is not supported/],
  ['count(//a)', /character 1: count\(\)/],
  ['//a[b', /character 6: expected "]", but found the end/],
  ['', /character 1: expected a name/],
  ['//a | not(b)', /character 7: this is true or false/],
  ['//a/@id', /no attribute nodes.*--attributes/],
  ['//text()', /no text nodes.*--text/],
  ['/a'.repeat(300), /more than 256 steps/],
  [`a${'[a'.repeat(9000)}`, /nest more than 64/],
])('case %# is refused', (xpath, message) => {
  expect(() => countXPath(grammarOf('a(b)'), xpath)).toThrow(message);
});

test('any text gets a count or an InputError', () => {
  const pieces = fc.constantFrom(
    ...'a / // [ ] ( ) | * . @ :: not and self text , 1'.split(' '),
    ' ',
  );
  fc.assert(
    fc.property(fc.array(pieces), (words) => {
      try {
        return countXPath(grammarOf('a(a)'), words.join('')) <= 3n;
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { numRuns: 500 },
  );
});

test('an automaton that grows exponentially is refused', () => {
  expect(() => countXPath(generate('random', 20_000), `//f${'/*'.repeat(30)}`)).toThrow(
    /more than 4096 states/,
  );
});

test('nothing is expanded', () => {
  expect(countXPath(generate('binary', 100), '//f/a')).toBe(2n ** 100n);
  expect(countXPath(generate('binary', 5000), '//f[f/a]')).toBe(2n ** 4998n);
  expect(countXPath(generate('star', 10 ** 15), '//a[following-sibling::a]')).toBe(10n ** 15n - 1n);
  const [first, second] = selectXPath(generate('binary', 100), '/f/f/following-sibling::*//a');
  expect([first, second]).toEqual([2n ** 100n + 100n, 2n ** 100n + 101n]);
});
