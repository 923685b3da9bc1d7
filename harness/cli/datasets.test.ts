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
  if (url === '/encoded') {
    return response.writeHead(200, { 'content-encoding': 'gzip' }).end(served);
  }
  if (url === '/wrapped') {
    return response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(served));
  }
  const tries = requests.filter((earlier) => earlier === url).length;
  if (url === '/flaky' && tries === 1) return response.writeHead(503).end();
  if (url === '/flaky' && tries === 3) return response.end(served);
  if (url === '/absent') return response.writeHead(404).end();
  response
    .writeHead(200, { 'content-length': served.length })
    .write(served.subarray(0, 20), () => response.destroy());
});

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const rows = ['moved', 'whole', 'changed', 'absent', 'cut', 'encoded', 'wrapped', 'flaky'].map(
    (name) =>
      [
        name,
        `http://127.0.0.1:${server.address().port}/${name}`,
        sha256(served),
        sha256(xml),
        'CC0',
      ].join(),
  );
  rows.push(rows[1].replace('whole,http:', 'secure,https:'));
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

test('a download survives a content encoding, a 503 and a cut', async () => {
  expect((await cli('datasets fetch encoded wrapped flaky')).status).toBe(0);
});

test('a proxy is asked, unless NO_PROXY names the host', async () => {
  const asked = [];
  const proxy = createServer(({ url }, response) => asked.push(url) && response.end(served));
  proxy.on(
    'connect',
    ({ url }, socket) => asked.push(url) && socket.end('HTTP/1.1 403 No\r\n\r\n'),
  );
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${proxy.address().port}`;
  const fetchWith = (name, cache, env) =>
    cliIn(file(), { SLPBENCH_CATALOG: file('catalog.csv'), SLPBENCH_CACHE: file(cache), ...env })(
      `datasets fetch ${name}`,
    );
  const outcomes = await Promise.all([
    fetchWith('absent', 'one', { HTTP_PROXY: address }),
    fetchWith('secure', 'two', { HTTPS_PROXY: address }),
    fetchWith('whole', 'bad', { HTTP_PROXY: 'me:secret@127.0.0.1:port' }),
    fetchWith('whole', 'three', { HTTP_PROXY: address, NO_PROXY: '127.0.0.1' }),
  ]).finally(() => proxy.close());
  const host = `127.0.0.1:${server.address().port}`;
  expect(asked.sort()).toEqual([host, `http://${host}/absent`]);
  expect(outcomes.map(({ status }) => status)).toEqual([0, 1, 1, 0]);
  expect(outcomes[2].stderr).toMatch(/HTTPS_PROXY is no address/);
  expect(outcomes[2].stderr).not.toMatch(/secret/);
});

test('run fetches a name from the catalogue', async () => {
  await cli('run whole --out results --compressors lz78 --no-timing');
  expect(columnsOf(file('results/datasets.csv'), 'dataset', 'elements')).toEqual(['whole 41']);
});

test('a local copy is taken if it is the right document', async () => {
  file('copies/absent.xml', xml);
  file('copies/cut.xml', '<other/>');
  expect((await cli('datasets fetch absent --from copies')).status).toBe(0);
  expect((await cli('datasets fetch cut --from copies')).stderr).toMatch(/checksum differs/);
});

test("the project's own catalogue is well-formed", async () => {
  const entries = Object.values(await readCatalog());
  expect(entries).toHaveLength(49);
  for (const { url, group, domain, set } of entries) {
    expect(url).toMatch(/\/[\da-f]{40}[/.]/);
    expect([group, domain, set]).not.toContain(undefined);
  }
});
