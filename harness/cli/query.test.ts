import { copyFileSync } from 'node:fs';
import { cliIn, records } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file());

file('list.xml', records(200));
file('two.xml', '<r id="1"><a/><b/></r>');
file('users.json', '{"users":[{"name":"x"},{"name":null}]}');

test.each([
  [
    'two.xml select //b|//@id --paths --attributes',
    '/r[1]/@id\n/r[1]/b[1]\n',
    /^[^\n]*compressed 4 nodes[^\n]*\n$/,
  ],
  ['users.json count //name', '0\n', /warning: .*did you mean string.name, null.name/],
  ['two.xml parent 3', '2\n', /warning: .*fcns tree, not in the document.*--encoding arity/],
  ['two.xml parent 3 --encoding arity', '1\n', /^[^\n]*compressed[^\n]*\n$/],
])('a document is compressed first: %s', async (words, stdout, stderr) => {
  expect(await cli(`query ${words}`)).toEqual({
    status: 0,
    stdout,
    stderr: expect.stringMatching(stderr),
  });
});

test('a grammar is known under any name, and takes no flags for reading', async () => {
  await cli('compress two.xml --compressor repair --out two.json');
  copyFileSync(file('two.json'), file('two.txt'));
  expect(await cli('query two.txt count //*')).toEqual({ status: 0, stdout: '3\n', stderr: '' });
  expect(await cli('query two.json count //@id --attributes')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/taken for a grammar/),
  });
});

test('a refusal advises a higher budget only if that helps', async () => {
  await cli('compress list.xml --compressor repair --out list.slpb');
  const [, needed] = /--budget (\d+) allows that/.exec(
    (await cli('query list.slpb count //id --budget 2^3')).stderr,
  );
  expect((await cli(`query list.slpb count //id --budget ${needed}`)).stdout).toBe('200\n');
  await cli('generate comb 2^50 --out deep.json');
  const { status, stderr } = await cli('query deep.json count /* --budget 10^30');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/would take about .* no budget/)]);
  expect(stderr).not.toMatch(/--budget/);
});
