import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { sha256 } from '../../support/checksum.js';
import { cliIn, columnsOf } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';

const file = scratchFolder();
const cliWith = (cache) =>
  cliIn(file(), { SLPBENCH_CATALOG: file('catalog.csv'), SLPBENCH_CACHE: file(cache) });
const [first, second, bad, trees] = ['<a><b/></a>', '<c/>', '<d>', '(S (N x))\n(S (V y))\n'];
const server = createServer(({ url }, response) => response.end(readFileSync(file(url))));

beforeAll(async () => {
  const files = {
    'docs/1.html': first,
    'docs/2.html': second,
    'docs/3.html': first,
    'docs/4.html': bad,
    'docs/deeper/5.html': '<e/>',
    'other.zip': 'PK\x03\x04 cut short',
  };
  for (const [name, content] of Object.entries(files)) file(`repo-1/${name}`, content);
  execFileSync('tar', ['-czf', 'repo.tar.gz', 'repo-1'], { cwd: file() });
  file('copies/bank.txt', trees);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `http://127.0.0.1:${server.address().port}`;
  const sumOf = (...members) => sha256(members.map((member) => sha256(member)).join('\n'));
  const rows = [
    'name,url,xml_sha256,terms,group,domain,set,format,forest,members',
    `pages,${host}/repo.tar.gz,${sumOf(first, second, bad)},CC0,web,text,confirming,,true,docs/*.html`,
    `page,${host}/repo.tar.gz,${sumOf(second)},CC0,,,,,,docs/2.html`,
    `bank,${host}/copies/bank.txt,${sha256(trees)},CC0,penn,linguistic,confirming,ptb,true,`,
    `changed,${host}/repo.tar.gz,${sumOf(first)},CC0,,,tuning,,true,docs/*.html`,
  ];
  file('catalog.csv', rows.join('\n'));
});
afterAll(() => server.close());

test('a collection is one forest, without duplicates and ill-formed members', async () => {
  const { stderr } = await cliWith('run')(
    'run pages page bank pages@3 --out out --compressors lz78 --no-timing',
  );
  expect(stderr).toMatch(/pages: left out 1 of 3 members/);
  const columns = ['dataset', 'elements', 'format', 'skipped', 'group', 'domain'];
  expect(columnsOf(file('out/datasets.csv'), ...columns)).toEqual([
    'pages 4 xml 1 web text',
    'page 1 xml  web ',
    'bank 5 ptb  penn linguistic',
    'pages@3 3 xml 1 web text',
  ]);
});

test('a collection with other members is refused, and leaves nothing in the cache', async () => {
  expect((await cliWith('bad')('datasets fetch tuning')).stderr).toMatch(/checksum is wrong/);
  expect(readdirSync(file('bad/datasets'))).toEqual([]);
  expect((await cliWith('bad')('datasets fetch changed --from repo-1')).stderr).toMatch(
    /does not hold the docs\/\*.html of changed/,
  );
});

test('a local copy is an archive or a checkout, or is named after its entry', async () => {
  file('copies/pages.tgz', readFileSync(file('repo.tar.gz')));
  const words = ['pages --from repo.tar.gz', 'pages --from repo-1', 'confirming --from copies'];
  for (const [i, word] of words.entries()) {
    expect(await cliWith(`local-${i}`)(`datasets fetch ${word}`)).toMatchObject({
      status: 0,
      stderr: '',
    });
  }
  expect((await cliWith('local-2')('datasets list')).stdout).toMatch(
    /foomatic +shipped +GPL[^]*pages +fetched[^]*page +remote[^]*bank +fetched/,
  );
});
