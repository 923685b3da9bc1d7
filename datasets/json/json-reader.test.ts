import fc from 'fast-check';
import iconv from 'iconv-lite';
import { BLANKS, damagedFrom, parse, parseInAnyChunks } from '../../testing/parse.js';
import { readTree } from '../read.js';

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
  const pieces = [...'{}[]",:\\-+.e0u \n\t', 'null', '\\u12', '/', '//', '/*', '/**/'];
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
  ['\x1e{"a":1}\n\x1e[\n2]\n', '#forest(object(number.a),array(number))', { forest: true }],
  ['1\n\uFEFF[]\uFEFF{}', '#forest(number,array,object)', { forest: true }],
  ['{"//":"/*"}', 'object(string.//)'],
  ['{"a":{"b":1,"c":2}}', 'object(object(number,number))', { keys: false }],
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
  ['[1,,]', /expected a JSON value/],
  ['[,]', /expected a JSON value/],
  ['{"a":}', /expected a JSON value/],
  ['{"a":]', /expected a JSON value/],
  ['[1 / 2]', /found "\/"/],
  ['[1] /*/', /ends inside a comment/],
  ['[1,\x1e2]', /found the byte 0x1e/],
  ['["a\n"]', /not closed/],
  ['{"a', /ends inside a string/],
  [`{"${'k'.repeat(65_537)}":1}`, /limit of 65536 characters in a key/],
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

test('comments may stand between any tokens, and a comma before any bracket', async () => {
  const extras = fc.infiniteStream(
    fc.constantFrom('', '/**/', '/* "[ * / **/', '// ] */\n', '//\r', '/*/ //\n*/'),
  );
  await fc.assert(
    fc.asyncProperty(texts, extras, fc.integer({ min: 1, max: 9 }), async (text, more, length) => {
      const tokens = text.match(/"(\\.|[^"\\])*"|[^\s"[\]{},:]+|\S/gs);
      const loose = tokens
        .flatMap((token, i) =>
          /^[\]}]/.test(token) && !/^[[{]/.test(tokens[i - 1]) ? [',', token] : token,
        )
        .map((token) => more.next().value + token);
      const { tree, warnings } = await parse(
        `${BLANKS}${loose.join('')}// end`,
        { format: 'json' },
        length,
      );
      expect(tree).toBe(naiveTerm(JSON.parse(text)));
      expect(warnings).toHaveLength(loose.length > tokens.length ? 2 : 1);
    }),
  );
});

test.each(['// c\n{"a":1}', '/* c */ {/* d */"a":1}', '\x1e{"a":1}\n'])(
  '%j is told by its content',
  async (text) => expect((await parse(text)).tree).toBe('object(number.a)'),
);

test('takes a long key, and a comment of any length', async () => {
  const text = `{/*${'*'.repeat(3e6)}*/"${'\\u006b'.repeat(65_536)}":1}`;
  expect((await parse(text, { format: 'json' })).tree).toBe(`object(number.${'k'.repeat(65_536)})`);
});

test('a map with too many keys is read without them', async () => {
  const text = `{${Array.from({ length: 1e6 }, (_, id) => `"${id}":0`)}}`;
  expect((await parse(text)).error).toMatch(/distinct names; --no-keys/);
  expect((await readTree(Buffer.from(text), { keys: false })).names).toEqual(['object', 'number']);
});

describe('with skipBad', () => {
  const options = { format: 'json', forest: true, skipBad: true };
  const lines = fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.stringify({ value }));
  const records = fc.array(fc.oneof(lines, damagedFrom(lines, [...'{}[]",:x', '/*'])));

  test.each([
    ['lines', (line) => `${line}\n`],
    ['lines from Windows', (line) => `${line}\r\n`],
    ['a sequence', (line) => `\x1e${line}\n`],
  ])('a bad record of %s costs only itself', async (_, written) => {
    await fc.assert(
      fc.asyncProperty(records, fc.integer({ min: 1, max: 50 }), async (some, length) => {
        // Past the head, which is read as one chunk.
        const all = ['{}', `{}${' '.repeat(1 << 20)}`, ...some];
        const alone = await Promise.all(
          some.map((line) => parse(`0 ${line}`, { format: 'json', forest: true })),
        );
        const good = ['{}', '{}', ...some.filter((_, i) => alone[i].tree)];
        const text = Buffer.from(all.map(written).join(''));
        async function* chunks() {
          yield text.subarray(0, 1 << 20);
          for (let at = 1 << 20; at < text.length; at += length) {
            yield text.subarray(at, at + length);
          }
        }
        const warnings = [];
        const tree = await readTree(chunks(), { ...options, onWarning: (w) => warnings.push(w) });
        expect(tree).toEqual(await readTree(Buffer.from(good.join('\n')), { forest: true }));
        expect(warnings.join().match(/(?<=line )\d+(?= \()/g) ?? []).toEqual(
          alone.flatMap(({ error }, i) => (error ? `${i + 3}` : [])),
        );
      }),
      { numRuns: 40 },
    );
  });

  test('a first line may be bad, and so may a key', async () => {
    const text = Buffer.from(
      `1}]}\n{"a":1}\n{"b":1,"\xff":1}\n{"${'k'.repeat(3e6)}":1}\n{"b":2}`,
      'latin1',
    );
    const { tree, warnings } = await parse(text, options);
    expect(tree).toBe('#forest(object(number.a),object(number.b))');
    expect(warnings[0]).toMatch(/^left out line 1 .*, line 3 .*invalid bytes.*, line 4 .*in a key/);
  });

  test.each([
    ['{\n{}\n{}\n{}', /line 1 /],
    ['{}\n{}\n{"a":1,\n  at main.js:3\n{}', /line 3 .*line 4 /],
  ])('the bad line of %j is no value that spans lines', async (text, lines) => {
    expect(await parse(text, options)).toEqual({
      tree: '#forest(object,object,object)',
      warnings: [expect.stringMatching(lines)],
    });
  });

  test('if all lines are bad, the error names them', async () => {
    await expect(readTree(Buffer.from('x {}\n{y}'), options)).rejects.toThrow(/line 1 .*line 2 /);
  });

  test('a value that spans lines is not taken apart', async () => {
    expect((await parse('[\n{"a":1}\n{"a":2}\n]', options)).error).toMatch(/line 3: expected ","/);
    expect((await parse('{}\n{\n "a": 1\n}', options)).tree).toBe(
      '#forest(object,object(number.a))',
    );
  });

  test('a tree that is too large is no bad line', async () => {
    expect((await parse('[1]\n[2]\n[3]', { ...options, maxNodes: 4 })).error).toMatch(/limit of 4/);
  });
});

test.each([
  ['\x1e12\x1e[]\n', 'array', /ends inside a value/],
  ['\x1e[]\x1etrue', 'array', /ends inside a value/],
  ['\x1e12 \x1e"a"\x1enull\n', 'number,string,null', /^$/],
  ['":1}\n\x1e[]\n', 'array', /line 1 .the record lacks its beginning/],
  ['[1]\n\x1e[]\n', 'array', /lacks its beginning/],
])(
  'with skipBad, the sequence %j loses the records that may be cut',
  async (text, kept, warning) => {
    const { tree, warnings } = await parse(text, { format: 'json', forest: true, skipBad: true });
    expect([tree, warnings.join()]).toEqual([`#forest(${kept})`, expect.stringMatching(warning)]);
  },
);
