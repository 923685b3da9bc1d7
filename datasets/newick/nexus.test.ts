import fc from 'fast-check';
import { BLANKS, damagedFrom, parse, parseInAnyChunks } from '../../testing/parse.js';
import { elementTrees, termOf } from '../../testing/trees.js';

const FOREST = { format: 'newick', forest: true };
const read = (text, options = FOREST) => parseInAnyChunks(`${BLANKS}#NEXUS\n${text}`, options);

const OTHER_BLOCKS = [
  '',
  '[tree hidden = (a,b); [nested] end;]',
  "BEGIN TAXA; TAXLABELS 'end; begin trees;' O'Brien 'd''Orb (1840)'; END;",
  'begin data; format symbols="0 1"; matrix 5\' 0(01){01}\n; endblock;',
  'begin paup; constraints c = ((a,b),c); end;',
];
const COMMANDS = [
  'tree t = ',
  "TREE * 'a = (b;' [&lnP=-1,x={1,2}] = [&R] ",
  'UTree*t=',
  "translate 1 'x, (y);', 2 'it\\'s';\ntree tree =\n",
];

const blocks = fc.record({
  other: fc.constantFrom(...OTHER_BLOCKS),
  trees: fc.array(fc.tuple(fc.constantFrom(...COMMANDS), elementTrees.map(termOf)), {
    minLength: 1,
    maxLength: 2,
  }),
});

const files = fc.array(blocks, { minLength: 1, maxLength: 2 }).map((all) => {
  const statement = ([command, term]) => `${command}${term.replace(/\w\(/g, '(')};`;
  const block = ({ other, trees }) =>
    `${other}\nBegin Trees;\n${trees.map(statement).join('\n')}\nEnd;`;
  const terms = all.flatMap(({ trees }) => trees.map(([, term]) => term.replace(/\w/g, 'clade')));
  return { text: `#nexus\n${all.map(block).join('\n')}`, tree: `#forest(${terms})` };
});

test('gives the trees of all TREES blocks, and no others', async () => {
  await fc.assert(
    fc.asyncProperty(files, async ({ text, tree }) => {
      expect(await parse(text, { forest: true })).toEqual({ tree, warnings: [] });
      expect(await parse(BLANKS + text, FOREST, 3)).toEqual({ tree, warnings: [] });
    }),
  );
});

test('a cut is never silent, unless it falls between blocks', async () => {
  await fc.assert(
    fc.asyncProperty(files, fc.nat(), async ({ text }, place) => {
      const cut = text.slice(0, place % text.length);
      const { error, warnings } = await parse(cut, FOREST);
      if (!error && warnings.length === 0) expect(cut).toMatch(/(\bend(block)?;?|end;\])\s*$/i);
    }),
    { numRuns: 300 },
  );
});

test('damage loses no tree silently', async () => {
  const text = `#NEXUS begin taxa; taxlabels a 'b c'; end; [c]
    begin trees; translate 1 a, 2 'b c'; tree s = [&U] (1,2); utree t = (1,2); end;`;
  await fc.assert(
    fc.asyncProperty(damagedFrom(fc.constant(text), [..."[]';= x"]), async (damaged) => {
      const { error, warnings, tree } = await parse(BLANKS + damaged, FOREST, 3);
      if (error || warnings.length > 0) return;
      expect(tree.match(/clade\(/g)).toHaveLength(2);
    }),
    { numRuns: 600 },
  );
});

test.each([
  ['begin trees; tree t = (a,b);', /no END/],
  ['begin trees; tree t = (a,b); end; begin notes; tree u = (c,d); end;', /in no TREE command/],
  ['begin trees; translate 1 a tree s = (1,2); tree t = (a,b); end;', /in no TREE command/],
  ['begin trees; tree t = (a,b); end; (c,d);', /in no TREE command/],
])('refuses %s, where a tree may be lost', async (text, message) => {
  expect((await read(text)).error).toMatch(message);
});

test('a quote may follow a comment', async () => {
  expect((await read("begin trees; TREE[first]'rate=1'=(a,b); end;")).tree).toBe(
    '#forest(clade(clade,clade))',
  );
});

test.each([
  ['begin trees; tree t (a,b); end;', /has no "="/],
  ['begin trees; tree t = ; end;', /expected a tree/],
  ['begin trees; tree t = ', /ends inside a clade/],
  ['begin trees; tree s = (a,b);\ntree t = (a,b); end;', /line 3: a second tree; --forest/],
  ["begin taxa; taxlabels 't_a; end; begin trees; tree t = ('t_a,b); end;", /closing quote/],
  ['begin data; matrix a ACGT; end;', /has no tree/],
])('refuses %s', async (text, message) => {
  expect((await read(text, { format: 'newick' })).error).toMatch(message);
});

test('the header may be missing, or come again', async () => {
  const block = 'BEGIN TREES; TREE t = (a,b); END;\n';
  expect(await parse(`[saved]\n${block}\uFEFF#NEXUS\n${block}`, { forest: true })).toEqual({
    tree: '#forest(clade(clade,clade),clade(clade,clade))',
    warnings: [],
  });
});

test.each([
  ...[...'*:-+{}<>)\\/`'].map(
    (sign) => `begin sets; x a${sign}'[;'; end; begin trees; tree t=(a,b); end;`,
  ),
  "begin trees; tree*'t = u'=(a,b); end;",
  'be[c]gin tr[c]e[d]es; t[c]ree t=(a,b); end[c]block;',
  'begin[c]trees; tree[&R]t=(a,b); end;',
])('a quote may follow punctuation, and a comment ends no word: %s', async (text) => {
  expect(await read(text, { format: 'newick' })).toEqual({
    tree: 'clade(clade,clade)',
    warnings: [],
  });
});
