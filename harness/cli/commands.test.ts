import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { cliIn, records } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file());
const answer = async (...words) => (await cli(...words)).stdout.trim();

const grammar = (kind, rules) =>
  JSON.stringify({
    version: 1,
    kind,
    terminals: [
      { name: 'f', rank: 2 },
      { name: 'a', rank: 0 },
    ],
    rules,
  });

beforeAll(() => {
  file('doc.xml', records(30));
  file(
    'tree.json',
    grammar('tslp', [
      [0, 1, -1],
      [2, 2, 1],
    ]),
  );
  file('cyclic.json', grammar('slp', [[0, 2, 1]]));
  file('fragment.json', grammar('slp', [[0, 1]]));
  file('broken.xml', '<a>\n<b></a>');
});

test('inspect reads a file, and gzip from standard input', async () => {
  const facts = '{"elements":121,"labels":4,"height":2,"format":"xml"}';
  expect(await answer('inspect doc.xml --json')).toBe(facts);
  const piped = cli('inspect - --json --parser scan');
  piped.child.stdin.end(gzipSync(records(30)));
  expect((await piped).stdout.trim()).toBe(facts);
});

test.each([
  ['repair', 'bp', 'slpb'],
  ['treerepair --max-rank 1', 'lcps', 'json'],
  ['top-dag', 'fcns', 'slpb'],
])('%s on %s gives the skeleton back from .%s', async (compressor, encoding, extension) => {
  await cli(
    `compress doc.xml --compressor ${compressor} --encoding ${encoding} --out round.${extension}`,
  );
  expect(await answer(`decompress round.${extension} --out -`)).toBe(records(30));
});

test('queries print one answer', async () => {
  file(
    'leaves.json',
    JSON.stringify({ transitions: [{ symbol: 'a', children: [], state: 'q' }], final: ['q'] }),
  );
  const queries = {
    'is-tree': 'true',
    length: '5',
    'label 3': 'f',
    'parent 1': 'none',
    'child 3 2': '5',
    'child-rank 3': '2',
    'subtree-size 3': '3',
    'lca 2 4': '1',
    'depth 5': '2',
    height: '2',
    strahler: '1',
    'match f(a,f(x,_))': 'true',
    'automaton leaves.json': 'false',
  };
  const answers = await Promise.all(
    Object.keys(queries).map((query) => answer(`query tree.json ${query}`)),
  );
  expect(answers).toEqual(Object.values(queries));
});

test('a term is compressed as it is, and evaluated', async () => {
  await cli('compress +(*(3,-4),7) --compressor repair --out sum.slpb');
  const answers = await Promise.all(
    ['plus-times', 'sign', 'bit 2'].map((query) => answer(`query sum.slpb ${query}`)),
  );
  expect(answers).toEqual(['-5', '-1', '0']);
});

test('node numbers of 31 digits stay exact through generate, convert and query', async () => {
  await cli('generate binary 100 --out huge.json');
  await cli('convert huge.json --to monadic --out huge.slpb');
  expect(await answer(`query huge.slpb parent ${2n ** 100n + 2n}`)).toBe(`${2n ** 100n + 1n}`);
  expect(await answer('query huge.json match f(_,a)')).toBe('true');
  expect(await answer('query huge.json count //f/a')).toBe(`${2n ** 100n}`);
  expect(await answer('query huge.slpb select //f/a --limit 3')).toBe('101\n102\n104');
  await cli('generate comb 2^50 --out deep.json');
  expect((await cli('query deep.json match f1(_,1)')).stderr).toMatch(/NP-complete.*--budget/);
  expect((await cli('decompress huge.slpb --out huge.xml')).stderr).toMatch(/--max-nodes/);
  expect(existsSync(file('huge.xml'))).toBe(false);
});

test('a failed command leaves the old output, and no partial file', async () => {
  file('kept/out.xml', '<old/>');
  await cli('compress f(_x0024_,$) --compressor dag --out dollar.json');
  expect((await cli('decompress dollar.json --out kept/out.xml --overwrite')).stderr).toMatch(
    /would both be written/,
  );
  expect([readdirSync(file('kept')), readFileSync(file('kept/out.xml'), 'utf8')]).toEqual([
    ['out.xml'],
    '<old/>',
  ]);
});

test.each([
  ['inspect broken.xml', 1, /broken.xml: line 2: expected <\/b>/],
  ['inspect absent.xml', 1, /absent.xml: no such file/],
  ['query cyclic.json length', 1, /cyclic.json: .*cyclic/],
  ['query fragment.json height', 1, /derives no tree/],
  ['query tree.json parent 6', 1, /node 6 is out of range/],
  ['query tree.json parent 1e3', 2, /must be a whole number/],
  ['query tree.json lca 1', 2, /"lca I J"/],
  ['compress doc.xml --compressor zip --out x.json', 2, /unknown compressor "zip"/],
  ['compress doc.xml --compressor dag --out doc.xml', 2, /\.json, \.slpb or \.R/],
  ['inspect doc.xml --charset klingon', 2, /unknown charset/],
  ['run doc.xml --out x --repeat abc', 2, /--repeat must be a whole number/],
  ['run doc.xml --out x --shard 3/2', 2, /--shard takes/],
  ['run doc.xml --out x --compressors dag --encodings bp', 2, /none of these/],
  ['run comb:8..4 --out x', 2, /no range/],
  ['frobnicate', 2, /Unknown/],
])('"%s" ends with status %i and one line', async (words, status, message) => {
  const result = await cli(words);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(/^slpbench: .*\n$/) });
  expect(result.stderr).toMatch(message);
});

test('the help of every command has an example', async () => {
  const commands = [...(await answer('--help')).matchAll(/^ {2}slpbench (\w+)/gm)].map(
    ([, name]) => name,
  );
  const helps = await Promise.all([...new Set(commands)].map((name) => answer(`${name} --help`)));
  expect(helps.map((help) => help.includes('Examples:'))).toEqual(Array(13).fill(true));
});
