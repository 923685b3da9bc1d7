import fc from 'fast-check';
import { BLANKS, damagedFrom, parse, parseInAnyChunks } from '../../testing/parse.js';
import { elementTrees, termOf } from '../../testing/trees.js';

const read = (text, options) => parseInAnyChunks(BLANKS + text, { format: 'newick', ...options });
const newick = (term) => `${term.replace(/\w\(/g, '(').replaceAll(')', ')n:0.1')};`;
const terms = elementTrees.map(termOf);

test('a clade is a node', async () => {
  await fc.assert(
    fc.asyncProperty(terms, async (term) => {
      expect(await parse(newick(term), { format: 'newick' })).toEqual({
        tree: term.replace(/\w/g, 'clade'),
        warnings: [],
      });
    }),
  );
});

test('a damaged text is refused, or has a clade for each "(" and ","', async () => {
  await fc.assert(
    fc.asyncProperty(damagedFrom(terms.map(newick), [..."(),;[]' x"]), async (text) => {
      const { tree, error } = await parse(BLANKS + text, { format: 'newick' }, 3);
      if (error) expect(error).toMatch(/^line/);
      else expect(tree.split(/[(,]/)).toHaveLength(text.split(/[(,]/).length);
    }),
    { numRuns: 300 },
  );
});

test.each([
  ["('a, ''(b'')',O'Brien[a (comment], )x;", 'clade(clade,clade,clade)', {}],
  [
    '(A,):1;\n(,);',
    '#forest(clade(clade(#text),clade,#text),clade(clade,clade))',
    { forest: true, text: true },
  ],
])('reads %s', async (text, tree, options) => {
  expect(await read(text, options)).toEqual({ tree, warnings: [] });
});

test.each(['(A,B);', '[&R] ((A:1, B:2), C);', '(Homo sapiens,Pan);', '(A,(B,C));'])(
  '%s is told by its content',
  async (text) => {
    expect((await parse(text)).tree).toMatch(/^clade\(clade/);
  },
);

test('a missing ";" is a warning, but only at the end', async () => {
  expect((await read('(A,B)')).warnings).toEqual([expect.stringContaining('";"')]);
  expect((await read('(A,B)\n(C,D)', { forest: true })).error).toMatch(/line 2: expected ";"/);
  expect((await read('(A,B);(C,D);')).error).toMatch(/a second tree; --forest/);
});

const PAIR = 'clade(clade,clade)';

describe('quotes', () => {
  const STYLES = [
    (name) => `'${name.replaceAll("'", "''")}'`,
    (name) => `"${name.replace(/[(),;]/g, 'x').replaceAll('"', '""')}"`,
    // After a backslash, a quote before one of these looks like the end of the name.
    (name) => `'${name.replace(/(?<=' *)[),;:[]/g, 'x').replace(/['\\]/g, '\\$&')}'`,
  ];
  const names = fc.string({ unit: fc.constantFrom(...`a '"(),;:[]`), maxLength: 6 });

  test('a quoted name is one clade, whatever it holds', async () => {
    await fc.assert(
      fc.asyncProperty(names, names, fc.constantFrom(...STYLES), async (one, other, quoted) => {
        expect((await read(`(${quoted(one)}:1,${quoted(other)} );`)).tree).toBe(PAIR);
      }),
      { numRuns: 300 },
    );
  });

  test.each([
    String.raw`('it\'s, (so)','5\' end, 2');`,
    String.raw`('dir\\','a\''b,');`,
    `('a' #1,'b'[,]:2)'c'{x};`,
    `(Rosa_'Peace',"plain");`,
    `(5',d'Orb);`,
    String.raw`('3\'',z);`,
  ])('%s leaves no doubt', async (text) => {
    expect(await read(text)).toEqual({ tree: PAIR, warnings: [] });
  });

  test.each([
    ['("x, y",z);', /double quotes/],
    [String.raw`('dir\',z);`, /after a backslash/],
    [`(Rosa 'Peace, red');`, /may or may not quote/],
    [`('L'Her., 1788',z);`, /text follows a closing quote/],
    [`(('s_x,y),\n('t_z,w));`, /line 2: text follows a closing quote/],
    [`(('s_x,y),z);`, /a quote has no partner/],
    ['(x&set={1,2}],z);', /closes no comment/],
  ])('%s is refused', async (text, message) => {
    expect((await read(text)).error).toMatch(message);
  });
});

test.each([
  ['  2  2\r\n\r\n(a,b); // first (of two)\n(a #1,b);', []],
  ['2\n(a,b)[0.5];\n(a,b)[0.5];', []],
  ['2 1\n(a,b);\n\uFEFF2 1\n(a,b);', []],
  ["# it's (a,b);\n(a,b);(a,b);\n#", []],
  ['2 1\n(a,b);(a,b);', [/says 1, but the file has 2/]],
  ['(a,b);;(a,b);', [/ends no tree/]],
])('passes over what is around the trees of %j', async (text, warnings) => {
  expect(await read(text, { forest: true })).toEqual({
    tree: `#forest(${PAIR},${PAIR})`,
    warnings: warnings.map((warning) => expect.stringMatching(warning)),
  });
  expect((await parse(text, { forest: true })).tree).toBe(`#forest(${PAIR},${PAIR})`);
});

test('a note after a tree does not become a clade silently', async () => {
  expect((await read('(a,b); see page 3')).error).toMatch(/nothing after the tree/);
  expect((await read('(a,b); see page 3;', { forest: true })).error).toMatch(
    /text without brackets/,
  );
});

test('fewer trees than the count line says are an error', async () => {
  expect((await read('2 3\n(a,b);(a,b);', { forest: true })).error).toMatch(
    /says 3, but the file has 2/,
  );
});
