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
