import { readdirSync, symlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { compress } from '../../compressors/registry.js';
import { readTree } from '../../datasets/read.js';
import { encode } from '../../datasets/trees/encodings.js';
import { readGrammar } from '../../grammars/codec/files.js';
import { cliIn, records } from '../../testing/cli.js';
import { scratchFolder, testWith } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file());
const filesLike = (name) => readdirSync(file()).filter((other) => other.startsWith(name));

/** Large enough for the second thread. */
const LARGE = records(150_000);
const ITEM = '<item><id/><tag/></item>';

function piped(flags) {
  const command = cli(`compress - ${flags}`);
  command.child.stdin.on('error', () => undefined);
  return command;
}

test.each([
  ['', 'repair'],
  ['--compressor treerepair --block 50000', 'treerepair:block=50000'],
])('the flags "%s" give the grammar of %s, through a pipe', async (flags, label) => {
  const command = piped(`--out piped.slpb ${flags}`.trim());
  command.child.stdin.end(LARGE);
  expect((await command).status).toBe(0);
  const expected = compress(encode(await readTree(Buffer.from(LARGE))), label);
  const { kind, size } = await readGrammar(file('piped.slpb'));
  expect([kind, size]).toEqual([expected.kind, expected.size]);
  expect((await cli('query piped.slpb count /list/item')).stdout).toBe('150000\n');
});

test('a cut input leaves no file', async () => {
  const command = piped('--out cut.slpb');
  command.child.stdin.end(LARGE.slice(0, -20));
  expect(await command).toMatchObject({ status: 1, stderr: expect.stringMatching(/line 1/) });
  expect(filesLike('cut')).toEqual([]);
});

test('Ctrl-C while reading leaves no file', async () => {
  const command = piped('--out stopped.slpb');
  await new Promise((taken) => command.child.stdin.write(`<list>${ITEM.repeat(300_000)}`, taken));
  command.child.kill('SIGINT');
  await command;
  expect([command.child.signalCode, filesLike('stopped')]).toEqual(['SIGINT', []]);
});

test('Ctrl-C while writing leaves no file', async () => {
  await cli('generate binary 26 --out binary.json');
  const command = cli('decompress binary.json --max-nodes 1000000000 --out long.xml');
  while (filesLike('long').length === 0 && command.child.exitCode === null) await sleep(5);
  command.child.kill('SIGINT');
  await command;
  expect([command.child.signalCode, filesLike('long')]).toEqual(['SIGINT', []]);
});

testWith('/dev/full')('a full disk is named', async () => {
  symlinkSync('/dev/full', file('full.slpb'));
  expect(await cli('compress f(a) --out full.slpb')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/cannot write full.slpb: no space/),
  });
});
