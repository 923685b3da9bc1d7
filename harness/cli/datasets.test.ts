import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { readCatalog } from '../../datasets/catalog/catalog.js';
import { sha256 } from '../../support/checksum.js';
import { cliIn, columnsOf, records } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file(), { SLPBENCH_CATALOG: file('catalog.csv') });
const xml = records(10);
const served = gzipSync(xml);
const requests = [];

const server = createServer(({ url }, response) => {
  requests.push(url);
  if (url === '/moved') return response.writeHead(302, { location: '/whole' }).end();
  if (url === '/whole') return response.end(served);
  if (url === '/changed') return response.end(gzipSync('<other/>'));
  if (url === '/absent') return response.writeHead(404).end();
  response
    .writeHead(200, { 'content-length': served.length })
    .write(served.subarray(0, 20), () => response.destroy());
});

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const rows = ['moved', 'whole', 'changed', 'absent', 'cut'].map((name) =>
    [
      name,
      `http://127.0.0.1:${server.address().port}/${name}`,
      sha256(served),
      sha256(xml),
      'CC0',
    ].join(),
  );
  file('catalog.csv', ['name,url,download_sha256,xml_sha256,terms', ...rows].join('\n'));
});
afterAll(() => server.close());

test('a bad download is named, and leaves nothing in the cache', async () => {
  const { status, stderr } = await cli('datasets fetch changed absent cut');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /changed .* checksum is wrong[^]*absent .* answered 404[^]*cannot download cut/,
  );
  expect(readdirSync(file('.cache/datasets'))).toEqual([]);
});

test('a download follows redirects, is kept, and is made again when damaged', async () => {
  requests.length = 0;
  const first = await cli('datasets fetch moved');
  expect(first).toMatchObject({ status: 0, stderr: expect.stringMatching(/downloading moved/) });
  expect((await cli('datasets list')).stdout).toMatch(/moved +fetched +CC0\n +whole +remote/);
  await cli('datasets fetch moved');
  expect(requests).toEqual(['/moved', '/whole']);
  writeFileSync(first.stdout.trim(), 'damaged');
  await cli('datasets fetch moved');
  expect(requests).toHaveLength(4);
});

test('run fetches a name from the catalogue', async () => {
  await cli('run whole --out results --compressors lz78 --no-queries');
  expect(columnsOf(file('results/datasets.csv'), 'dataset', 'elements')).toEqual(['whole 41']);
});

test('a local copy is taken if it is the right document', async () => {
  file('copies/absent.xml', xml);
  file('copies/cut.xml', '<other/>');
  expect((await cli('datasets fetch absent --from copies')).status).toBe(0);
  expect((await cli('datasets fetch cut --from copies')).stderr).toMatch(/checksum differs/);
});

test("the project's own catalogue is well-formed", async () => {
  expect(Object.keys(await readCatalog())).toHaveLength(17);
});
