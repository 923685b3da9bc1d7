import fc from 'fast-check';
import { compress } from '../../../compressors/registry.js';
import { parseTerm } from '../../../datasets/term.js';
import { encode } from '../../../datasets/trees/encodings.js';
import { ArrayIndex } from '../../../harness/indexes/arrays.js';
import { baselineRepresentation } from '../../../harness/workload/representations.js';
import { InputError } from '../../../support/errors.js';
import { compressedDocuments } from '../../../testing/documents.js';
import { expressions, headed, isElement } from '../../../testing/xpaths.js';
import { Tslp } from '../../core/grammar.js';
import { generate } from '../../families/families.js';
import { countXPath, selectXPath } from './xpath.js';

const quietly = { onWarning: () => undefined };

test.each(['fcns', 'lcps', 'arity', 'bp'])(
  'under %s, count and select agree with a naive evaluator',
  (encoding) => {
    let answered = 0;
    fc.assert(
      fc.property(
        compressedDocuments(encoding),
        fc.array(expressions, { minLength: 4, maxLength: 4 }),
        headed,
        ({ document, grammar, nodes }, drawn, [head, meaningOfHead]) => {
          const plain = baselineRepresentation(ArrayIndex, encode(document)).document().kept();
          const cases = drawn.flatMap(([inner, meaning]) => [
            [inner, meaning(nodes[0])],
            [`//*[${inner}]`, nodes.filter((node) => isElement(node) && meaning(node).length > 0)],
          ]);
          for (const [text, found] of [...cases, [head, meaningOfHead(nodes[0])]]) {
            const numbers = found.map(({ number }) => number).sort((a, b) => a - b);
            const answers = [
              [...selectXPath(grammar, text, quietly)].map(Number),
              Number(countXPath(grammar, text, quietly)),
              plain.count(text),
            ];
            expect([text, ...answers]).toEqual([text, numbers, numbers.length, numbers.length]);
            answered += Number(numbers.length > 0);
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
  expect(counts.map((xpath) => Number(countXPath(grammar, xpath, quietly)))).toEqual([
    1, 2, 1, 2, 1, 1, 0,
  ]);
});

test.each([
  ['//a[b="x"]', /character 6: values/],
  ['//a[position() mod 2]', /character 5: a position is a whole number, last/],
  ['//a[1.5]', /character 5: a position is a whole number/],
  [
    '//a/following::b[1]',
    /character 18: .* on the axis following; following-sibling::a\[1\] works/,
  ],
  ['//a/ancestor::*[position()<3][1]', /character 31: .* no second position; join them by "and"/],
  ['//a/ancestor::*[101]', /a position past 100 works only from the first child/],
  ['//a[(b)[1]]', /character 9: a position after parentheses .* as in \[a\[1\]\]/],
  ['//a[count(.//b) > 1]', /character 5: count\(\) tells .* only for one step/],
  ['//a[count(b)]', /character 5: count\(\) is compared with a whole number/],
  ['//a[name(b)="c"]', /character 5: name\(\) is the node's own/],
  ['//a[contains(., "c")]', /contains\(\) is not supported: the functions are/],
  ['//a/namespace::b', /character 5: the axis namespace/],
  ['//PRP$', /character 6: "PRP\$" is no XML name; such a label is written PRP_x0024_/],
  ['//-NONE-', /is written _x002D_NONE-/],
  ['count(//a) > 1', /character 12: nothing can follow the count/],
  ['//a[b', /character 6: expected "]", but found the end/],
  ['', /character 1: expected a name/],
  ['//a | not(b)', /character 7: this is true or false/],
  ['/a'.repeat(5000), /more than 4096 steps/],
  [`a${'[a'.repeat(9000)}`, /nest more than 64/],
])('case %# is refused', (xpath, message) => {
  expect(() => countXPath(grammarOf('a(b)'), xpath)).toThrow(message);
});

test('any text gets a count or an InputError', () => {
  const pieces = fc.constantFrom(
    ...'a / // [ ] ( ) | * . @ :: not and self text , 1 .. last parent $ name count position - < *:a = "'.split(
      ' ',
    ),
    ' ',
  );
  fc.assert(
    fc.property(fc.array(pieces), (words) => {
      try {
        return countXPath(grammarOf('a(a)'), words.join(''), quietly) <= 3n;
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { numRuns: 500 },
  );
});

test('an automaton that grows exponentially is refused', () => {
  const terminals = [
    { name: 'f', rank: 2 },
    { name: 'a', rank: 1 },
    { name: 'b', rank: 0 },
  ];
  const rules = Array.from({ length: 40 }, (_, i) => [0, 1, i + 2, i + 2]);
  expect(() => countXPath(new Tslp({ terminals }, rules), `//a${'/*'.repeat(30)}`)).toThrow(
    /needs an automaton of more than/,
  );
});

test.each([
  ['count(//item)', 3],
  ['(//item)[last()]/*', 2],
  ['((//item)[position()>1]/*)[2]', 1],
  ['//item[count(tag)=2]', 1],
  ['//*:id | //@*:key', 4],
  ["//*[local-name()='id'][name()!='id']", 2],
  ["//@*[name(.)='p:key']", 1],
  ["//*[name()='id ']", 0],
  ['//*[name()="a ] b"]', 1],
])('%s counts %i', (xpath, count) => {
  const grammar = grammarOf('list(item("@p:key","p:id",tag,tag),item(id),item("q:id","a ] b"))');
  expect(countXPath(grammar, xpath, quietly)).toBe(BigInt(count));
});

test('select refuses count()', () => {
  expect(() => selectXPath(grammarOf('a'), 'count(//a)')).toThrow(/leave it out to select/);
});

test('a label that begins with @ is an element where no attribute could stand', () => {
  expect(countXPath(grammarOf('r(S("@VP"(VB)))'), '//*')).toBe(4n);
  expect(countXPath(grammarOf('r(a,"@b")'), '//*')).toBe(3n);
  expect(countXPath(grammarOf('r("@b",a)'), '//*')).toBe(2n);
});

test('an escaped name gives way to a label that is written so', () => {
  const grammar = grammarOf('r("a b",a_x0020_b,a_x0020_b)');
  expect(['//a_x0020_b', '//a_x00020_b'].map((xpath) => countXPath(grammar, xpath))).toEqual([
    2n,
    1n,
  ]);
});

test('nothing is expanded', () => {
  const binary = generate('binary', 100);
  expect(countXPath(binary, '//a/ancestor::f[preceding-sibling::*]')).toBe(2n ** 99n - 1n);
  expect(countXPath(binary, '//a[following::a and preceding::a]')).toBe(2n ** 100n - 2n);
  expect([...selectXPath(binary, '(//a)[last()]/ancestor::f[2]')]).toEqual([2n ** 101n - 7n]);
  expect(countXPath(binary, `(//a)[position() > ${2n ** 99n + 1n}]`)).toBe(2n ** 99n - 1n);
  expect(countXPath(binary, '//f[2]/a[last()]/..')).toBe(2n ** 98n);
  expect([...selectXPath(generate('star', 10 ** 15), '/*/a[123456789012345]')]).toEqual([
    123456789012346n,
  ]);
  expect(countXPath(generate('binary', 100), '//f/a')).toBe(2n ** 100n);
  expect(countXPath(generate('binary', 5000), '//f[f/a]')).toBe(2n ** 4998n);
  expect(countXPath(generate('star', 10 ** 15), '//a[following-sibling::a]')).toBe(10n ** 15n - 1n);
  const [first, second] = selectXPath(generate('binary', 100), '/f/f/following-sibling::*//a');
  expect([first, second]).toEqual([2n ** 100n + 100n, 2n ** 100n + 101n]);
});
