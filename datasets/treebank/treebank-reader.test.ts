import fc from 'fast-check';
import { BLANKS, damagedFrom, parse, parseInAnyChunks } from '../../testing/parse.js';
import { elementTrees, termOf } from '../../testing/trees.js';

const read = (text, options) => parseInAnyChunks(BLANKS + text, { format: 'ptb', ...options });
const bracketed = (term) =>
  term
    .replace(/(\w)(\(?)/g, (_, name, open) => `(${name}${open ? '\n' : ' word)'}`)
    .replaceAll(',', ' ');
const terms = elementTrees.map(termOf);

test('a bracket is a node', async () => {
  await fc.assert(
    fc.asyncProperty(terms, async (term) => {
      expect(await parse(bracketed(term))).toEqual({ tree: term, warnings: [] });
    }),
  );
});

test('a damaged text is refused, or has a node for each bracket', async () => {
  await fc.assert(
    fc.asyncProperty(damagedFrom(terms.map(bracketed), [...'() x\0é']), async (text) => {
      const options = { format: 'ptb', charset: 'utf-8' };
      const { tree, error } = await parse(BLANKS + text, options, 3);
      if (error) return expect(error).toMatch(/^line/);
      expect(tree.split(/[(,]/)).toHaveLength(text.split(')').length - 1);
    }),
    { numRuns: 300 },
  );
});

test.each([
  ['( (S (NP-SBJ (PRP$ my)) (. .)) )', '#top(S(NP-SBJ(PRP$),.))', {}],
  [
    '*x* (C) 1990 *x*\n(2 (1 a b) c)\r\n(3 d)',
    '#forest(2(1(#text),#text),3(#text))',
    { forest: true, text: true },
  ],
])('reads %s', async (text, tree, options) => {
  expect(await read(text, options)).toEqual({ tree, warnings: [] });
});

test.each([
  ['(S a)\n(S b)', /line 2: a second sentence; --forest/],
  ['(S a))', /expected the "\(" of a sentence/],
  ['(S (NP', /ends inside a bracket/],
])('refuses %s', async (text, message) => {
  expect((await read(text)).error).toMatch(message);
});
