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

test('a damaged text is refused, gets a warning, or has a node for each bracket', async () => {
  await fc.assert(
    fc.asyncProperty(
      damagedFrom(terms.map(bracketed), [...'() x\0é\\', '/*', '/* */']),
      async (text) => {
        const options = { format: 'ptb', charset: 'utf-8' };
        const { tree, error, warnings } = await parse(BLANKS + text, options, 3);
        if (error) return expect(error).toMatch(/^line/);
        if (warnings.some((warning) => warning.includes('is taken for a word'))) return;
        expect(tree.split(/[(,]/)).toHaveLength(text.split(')').length - 1);
      },
    ),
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
  ['(S (N a) (UH :-)))', /found "\)"; if a word is a bracket/],
  ['(S a) /* (S b)', /ends inside a comment/],
])('refuses %s', async (text, message) => {
  expect((await read(text)).error).toMatch(message);
});

describe('words with brackets, and comments', () => {
  const ESCAPED = ['word', '\\(', '\\)', 'f\\(x\\)', ':-\\)'];
  const RAW = ['word', '(', ')', 'cat(s)', '(s)he', 'a(b)c(d)', ':-(', 'voilà(x)'];
  const COMMENTS = ['', '/*\n1 IP: (a\n*/', '/~*\n(a) :) */\n*~/', '// (a', '\uFEFF'];

  const treebanks = (words) =>
    fc
      .array(
        fc.tuple(fc.constantFrom(...COMMENTS), terms, fc.infiniteStream(fc.constantFrom(...words))),
        {
          minLength: 1,
          maxLength: 3,
        },
      )
      .map((sentences) => ({
        tree: `#forest(${sentences.map(([, term]) => term)})`,
        text: sentences
          .map(([comment, term, stream]) => {
            const indented = bracketed(term).replaceAll('\n', '\n ');
            return `${comment}\n${indented.replaceAll('word', () => stream.next().value)}\n`;
          })
          .join(''),
      }));
  const options = { format: 'ptb', forest: true };

  test.each([
    ['escaped', ESCAPED],
    ['raw', RAW],
  ])('%s ones are no nodes', async (kind, words) => {
    await fc.assert(
      fc.asyncProperty(treebanks(words), async ({ text, tree }) => {
        const outcome = await parse(BLANKS + text, options, 3);
        expect(outcome.tree).toBe(tree);
        if (kind === 'escaped') expect(outcome.warnings).toEqual([]);
      }),
      { numRuns: 200 },
    );
  });

  test('damage has one outcome, wherever the chunks end', async () => {
    const texts = treebanks([...ESCAPED, ...RAW]).map(({ text }) => text);
    await fc.assert(
      fc.asyncProperty(damagedFrom(texts, [...'()\\*/~\n']), async (text) => {
        expect(await parse(BLANKS + text, options, 2)).toEqual(await parse(BLANKS + text, options));
      }),
      { numRuns: 200 },
    );
  });

  test.each([
    ['(S (NP (SYM \\)) (SYM \\))', 'S(NP(SYM),SYM)'],
    ['(S (NP (X )) (SYM /*))', 'S(NP(X),SYM)'],
    ['(S(NP(N a))(VP(V b)))', 'S(NP(N),VP(V))'],
    ['(S (\\( \\() (\\) \\)))', 'S(\\(,\\))'],
    ['(())', '#top(#top)'],
  ])('%s leaves no doubt', async (text, tree) => {
    expect(await read(text)).toEqual({ tree, warnings: [] });
  });

  test.each([
    ['(S (LS 1) (R )) (N a))', 'S(LS,R,N)', /taken for a word/],
    ['(S (( () (N a) () )))', 'S((,N,))', /taken for a word/],
    ['(S (N a) (X ()))', 'S(N,X(#top))', /counted as a node/],
    ['(S /* was (N b) */ (N a))', 'S(N)', /begins a comment/],
  ])('%s gets a warning', async (text, tree, warning) => {
    expect(await read(text)).toEqual({ tree, warnings: [expect.stringMatching(warning)] });
  });

  test('is told by its content after a comment', async () => {
    expect((await parse('/*\nPREFACE\n*/\n/~*\na\n*~/\n( (IP (N a)))')).tree).toBe('#top(IP(N))');
  });
});
