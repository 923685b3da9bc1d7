import { cpSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { cliIn, columnsOf } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file());
const fixture = (name) => fileURLToPath(new URL(`../report/fixtures/${name}`, import.meta.url));

async function pairsWith(b, ...flags) {
  const { status, stdout, stderr } = await cli('compare new --out pairs.csv', [b], ...flags);
  const columns = ['compressor', 'measure', 'a', 'b', 'ratio', 'note'];
  return { status, stdout, stderr, pairs: columnsOf(file('pairs.csv'), ...columns) };
}

function edited(name, fileName, change) {
  cpSync(file('new'), file(name), { recursive: true });
  file(`${name}/${fileName}`, change(readFileSync(file(`new/${fileName}`), 'utf8')));
  return name;
}

beforeAll(() => cli('run xslt --compressors repair,treerepair --no-queries --repeat 1 --out new'));

test.each(['new', 'new/sizes.csv'])('a run passes against %s', async (b) => {
  const { status, stderr, pairs } = await pairsWith(b, '--check');
  expect([status, stderr]).toEqual([0, '']);
  const ratios = columnsOf(file('pairs.csv'), 'ratio').map(Number);
  expect(ratios).toEqual(pairs.map(() => expect.closeTo(1, 4)));
  expect(pairs.length).toBeGreaterThanOrEqual(7);
});

test('the facts of datasets are compared, but are not enough for a check', async () => {
  const { status, pairs } = await pairsWith('new/datasets.csv', '--check');
  expect([status, pairs[0]]).toEqual([1, ' elements 6897 6897 1 ']);
});

test('the folder of an earlier release is B or A', async () => {
  expect((await pairsWith(fixture('v1-0.2'))).pairs).toContain('repair size 2432 2432 1 ');
  expect(await cli(['compare', fixture('v1-0.2'), 'new'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /repair +fcns +1 group, 1 document +1\.000[^]*only B has[^]*plain_bytes/,
    ),
  });
});

test('a folder that was read with local names has another tree', async () => {
  expect((await pairsWith(fixture('v1'))).pairs).toContain('repair size 2432 2432  another tree');
});

test('a table may leave names out, and spell them otherwise', async () => {
  file('paper.csv', 'Dataset;Compressor;Size\nXSLT.xml;RePair;1216\nnasa;repair;5\n');
  const { status, stdout, pairs } = await pairsWith('paper.csv');
  expect([status, pairs]).toEqual([
    0,
    ['repair size 2432 1216 2 ', 'treerepair size 2402   only in A', 'repair size  5  only in B'],
  ]);
  expect(stdout).toMatch(
    /xslt fcns repair +size +2,432 +1,216 +2\.00[^]*1 row, only B has the figures\n +nasa/,
  );
  file('all.csv', 'dataset,size\nxslt,2402\n');
  expect((await pairsWith('all.csv')).pairs).toEqual([
    'repair size 2432 2402 1.01249 ',
    'treerepair size 2402 2402 1 ',
  ]);
});

test('--check fails beyond the margin, and for a cell that has failed', async () => {
  file('all.csv', 'dataset,size\nxslt,2402\n');
  expect((await cli('compare new all.csv --check')).status).toBe(0);
  expect(await cli('compare new all.csv --check --margin 1')).toMatchObject({
    status: 1,
    stderr:
      "slpbench: A is worse: the size of repair on fcns is 1.012 times B's, over 1 group, 1 document\n",
  });
  edited('cut', 'cells.jsonl', (text) => text.replace(/.*"treerepair".*/g, ''));
  expect(await cli('compare cut new --check')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('xslt fcns treerepair failed'),
  });
});

test('--check fails on time alone', async () => {
  const quicker = (text) => text.replace(/"ms":([^,]+)/g, (_, ms) => `"ms":${ms / 100}`);
  const { status, stderr } = await cli(
    `compare new ${edited('quick', 'cells.jsonl', quicker)} --check`,
  );
  expect([status, stderr.match(/the \w+ of \w+/g)]).toEqual([
    1,
    ['the compress_ms of repair', 'the compress_ms of treerepair'],
  ]);
});

test('times need the same kind of machine, and another tree is noted', async () => {
  const notesWith = async (b) => {
    await pairsWith(b);
    return new Set(columnsOf(file('pairs.csv'), 'measure', 'note'));
  };
  const moved = edited('moved', 'run.json', (text) => text.replaceAll('"cpu": "', '"cpu": "x'));
  file('times.csv', 'dataset,size,compress_ms\nxslt,1,1\n');
  for (const notes of [await notesWith(moved), await notesWith('times.csv')]) {
    expect([...notes]).toEqual(expect.arrayContaining(['size ', 'compress_ms another machine']));
  }
  const other = edited('other', 'run.json', (text) => text.replace('"tree_sha256": "', '$&0'));
  expect(await notesWith(other)).toContain('size another tree');
});

test.each([
  ['dataset,size\nnasa,1\n', /no figure could be compared/],
  ['dataset,size\nxslt,1\nXSLT,2\n', /two figures for the size of xslt fcns repair/],
])('the table %j is an error', async (text, message) => {
  file('bad.csv', text);
  expect(await cli('compare new bad.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test('--out replaces only a comparison', async () => {
  file('mine.csv', 'dataset,size\nxslt,1\n');
  expect((await cli('compare new mine.csv --out mine.csv')).stderr).toMatch(/is no comparison/);
});
