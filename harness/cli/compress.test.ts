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
  ['', 'repair:bulk=1'],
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

test.each(['SIGINT', 'SIGHUP'])('%s while writing leaves no file', async (signal) => {
  await cli('generate binary 26 --out binary.json');
  const command = cli('decompress binary.json --max-nodes 1000000000 --out long.xml');
  while (filesLike('long').length === 0 && command.child.exitCode === null) await sleep(5);
  command.child.kill(signal);
  await command;
  expect([command.child.signalCode, filesLike('long')]).toEqual([signal, []]);
});

test.each(['generate binary 9', 'convert small.json'])('nor does Ctrl-C in %s', async (words) => {
  await cli('generate binary 9 --out small.json');
  // It comes just when the file is whole, but has not got its name.
  const preload = file(
    'interrupt.cjs',
    `const files = require('node:fs/promises');
    files.rename = () => new Promise((never) => (process.kill(process.pid, 'SIGINT'), setTimeout(never, 60_000)));`,
  );
  const command = cliIn(file(), { NODE_OPTIONS: `--require ${preload}` })(
    `${words} --out cut.slpb`,
  );
  await command;
  expect([command.child.signalCode, filesLike('cut')]).toEqual(['SIGINT', []]);
});

test('an --out that cannot be written is refused before the input is read', async () => {
  file('plain', 'text');
  expect(await piped('--out plain/below/g.slpb')).toMatchObject({
    status: 1,
    stderr: 'slpbench: cannot write plain/below/g.slpb: not a directory\n',
  });
});

test('inspect answers from the grammar', async () => {
  await cli('generate binary 100 --out huge.slpb');
  expect((await cli('inspect huge.slpb --json')).stdout).toBe(
    `{"elements":${2n ** 101n - 1n},"labels":2,"height":100}\n`,
  );
});

test('a tree that is held gets a warning before it outgrows the memory', async () => {
  file('large.xml', LARGE);
  const limited = cliIn(file(), { SLURM_MEM_PER_NODE: '40' });
  const { stderr } = await limited('compress large.xml --compressor repair --out held.slpb');
  expect(stderr).toMatch(/repair holds all \d+ nodes, in about \d+ MB; with --block 1000000/);
});

testWith('/proc/self/limits')(
  'under a tight ulimit -v, compress needs no second thread',
  async () => {
    file('large.xml', LARGE);
    const idle =
      "console.log(/VmSize:\\s+(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1])";
    const limit = Number((await cli.start(process.execPath, ['-e', idle])).stdout) + 450_000;
    const words = [...cli.words, ...'compress large.xml --out tight.slpb'.split(' ')];
    const { stderr } = await cli.start('sh', [
      '-c',
      `ulimit -v ${limit} && exec "$@"`,
      'sh',
      ...words,
    ]);
    expect(stderr).toMatch(/^slpbench: wrote tight.slpb/);
  },
);

testWith('/dev/full')('a full disk is named', async () => {
  symlinkSync('/dev/full', file('full.slpb'));
  expect(await cli('compress f(a) --out full.slpb')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/cannot write full.slpb: no space/),
  });
});
