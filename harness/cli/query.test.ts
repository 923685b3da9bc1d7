import { copyFileSync, readFileSync } from 'node:fs';
import { cliIn, records } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file());

file('list.xml', records(200));
file('two.xml', '<r id="1"><a/><b/></r>');
file('users.json', '{"users":[{"name":"x"},{"name":null}]}');

file(
  'shelf.xml',
  '<shelf><box n="1"><pen>a</pen><ink>b</ink></box><box><pen>c</pen></box><box n="2"/></shelf>',
);

test.each([
  ['two.xml select //b|//@id --paths', '/r[1]/@id /r[1]/b[1]'],
  ['users.json count //name', '2'],
  ['shelf.xml height', '2'],
  ['shelf.xml height --encoded', '3'],
  ['shelf.xml parent 5', '1'],
  ['shelf.xml parent 5 --encoded', '2'],
  ['shelf.xml child 1 3 --encoding bp', '7'],
  ['shelf.xml label 3 --encoding lcps', 'pen'],
  ['shelf.xml label 3 --encoding lcps --encoded', 'box'],
  ['shelf.xml label 4 --encoding bp', 'ink'],
  ['shelf.xml match box(pen,ink)', 'true'],
  ['shelf.xml count //*[not(node())]', '1'],
  ['shelf.xml select /|//box[@n]|//ink[text()]', '0 2 4 7'],
  ['shelf.xml select //box[@n]|//ink/text() --text', '2 6 10'],
  ['shelf.xml select //@n|//ink[text()] --attributes', '3 5 9'],
  ['shelf.xml@4 select //*[@n]|//*[text()]', '2 3 4'],
])('a document is read as the query needs, with no warning: %s', async (words, answer) => {
  expect(await cli(`query ${words}`)).toEqual({
    status: 0,
    stdout: `${answer.replaceAll(' ', '\n')}\n`,
    stderr: expect.stringMatching(/^slpbench: compressed \d+ nodes with \w+ first\n$/),
  });
});

test('a node that has no number needs --paths', async () => {
  expect(await cli('query shelf.xml select //box|//pen/text()')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/no number; --paths/),
  });
});

test('the command that a refusal names makes a grammar that answers', async () => {
  await cli('compress shelf.xml --text --out bare.slpb');
  const refusal = await cli('query bare.slpb count //box[@n][*/text()]');
  expect([refusal.status, refusal.stdout]).toEqual([1, '']);
  const [, command] = /: slpbench (compress .*)/.exec(refusal.stderr);
  await cli(command.replace('DOCUMENT', 'shelf.xml').replace('GRAMMAR', 'full.slpb'));
  expect((await cli('query full.slpb count //box[@n][*/text()]')).stdout).toBe('1\n');
});

test('a document that ships without its attributes is not said to have none', async () => {
  expect((await cli('query xslt count //@name')).stderr).toMatch(/from the original document/);
});

test.each([
  [
    '<p:r xmlns:p="u"><q:a xmlns:q="v"/></p:r>',
    '',
    '<p:r xmlns:p="urn:slpbench:p" xmlns:q="urn:slpbench:q"><q:a/></p:r>',
  ],
  [
    '<r xml:lang="x"><q:a xmlns:q="v"/></r>',
    ' --attributes',
    '<r xml:lang=""><q:a xmlns:q="urn:slpbench:q"/></r>',
  ],
  ['(S (: x))', '', '<S><_x003A_/></S>'],
])('decompress binds the prefixes of %s', async (text, flags, written) => {
  file('prefixed', text);
  await cli(`compress prefixed --out prefixed.slpb${flags}`);
  expect((await cli('decompress prefixed.slpb --out tags.xml --overwrite')).status).toBe(0);
  expect(readFileSync(file('tags.xml'), 'utf8')).toBe(`${written}\n`);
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
