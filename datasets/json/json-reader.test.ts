import fc from 'fast-check';
import iconv from 'iconv-lite';
import { BLANKS, damagedFrom, parse, parseInAnyChunks } from '../../testing/parse.js';

const read = (text, options) => parseInAnyChunks(BLANKS + text, { format: 'json', ...options });

function naiveTerm(value, suffix = '') {
  const type = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  const children =
    type === 'array'
      ? value.map((item) => naiveTerm(item))
      : Object.entries(type === 'object' ? value : {}).map(([key, item]) =>
          naiveTerm(item, `.${key}`),
        );
  return type + suffix + (children.length > 0 ? `(${children})` : '');
}

const texts = fc
  .tuple(fc.jsonValue({ stringUnit: 'binary', maxDepth: 3 }), fc.nat(1))
  .map(([value, indent]) => JSON.stringify(value, null, indent));

test('gives the tree of JSON.parse', async () => {
  await fc.assert(
    fc.asyncProperty(texts, fc.integer({ min: 1, max: 20 }), async (text, chunkLength) => {
      expect(await parse(BLANKS + text, { format: 'json' }, chunkLength)).toEqual({
        tree: naiveTerm(JSON.parse(text)),
        warnings: [],
      });
    }),
  );
});

test('takes a damaged text without a word just when JSON.parse does', async () => {
  const pieces = [...'{}[]",:\\-+.e0u \n\t', 'null', '\\u12'];
  await fc.assert(
    fc.asyncProperty(damagedFrom(texts, pieces), async (text) => {
      const { warnings } = await parse(BLANKS + text, { format: 'json' }, 5);
      if (warnings?.length === 0) JSON.parse(text);
      else expect(() => JSON.parse(text)).toThrow();
    }),
    { numRuns: 1000 },
  );
});

test.each([
  ['{"a":1,"\\u0061":-0.5e+3,"\\ud800":[]}', 'object(number.a,number.a,array.\\ud800)'],
  [
    '{"a":1}\r\n{"a":[true]}\n7',
    '#forest(object(number.a),object(array.a(boolean)),number)',
    { forest: true },
  ],
])('reads %s', async (text, tree, options = {}) => {
  expect(await read(text, options)).toEqual({ tree, warnings: [] });
});

test.each([
  ['[NaN,-Infinity]', /NaN and Infinity/],
  ['["C:\\dir"]', /an escape that JSON lacks/],
  ['["a\tb"]', /control character/],
])('warns of %s', async (text, warning) => {
  expect((await read(text)).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ['{}\n{}', /line 2: a second JSON value; --forest/],
  ['[1,\r2\r}', /line 3: expected "," or "\]"/],
  ['[1,]', /expected a JSON value/],
  ['["a\n"]', /not closed/],
  ['{"a', /ends inside a string/],
  [`{"${'k'.repeat(1001)}":1}`, /limit of 1000 characters/],
])('refuses bad input %#', async (text, message) => {
  expect((await read(text)).error).toMatch(message);
});

test('is told by its content, in any charset', async () => {
  const text = '{"maß":"für"}';
  expect((await parse(iconv.encode(`\uFEFF${text}`, 'utf-16be'))).tree).toBe('object(string.maß)');
  expect((await parse(Buffer.from(text, 'latin1'), { charset: 'latin1' })).tree).toBe(
    'object(string.maß)',
  );
  expect((await parse(Buffer.from(text, 'latin1'))).error).toMatch(/--charset/);
});

test('takes long strings and deep values', async () => {
  expect((await parse(`["${'x\\"'.repeat(1e6)}",1]`)).tree).toBe('array(string,number)');
  expect((await parse('['.repeat(1e5) + ']'.repeat(1e5))).tree).toHaveLength(7e5 - 2);
  expect((await parse('['.repeat(2e6 + 1))).error).toMatch(/levels of nesting/);
});
