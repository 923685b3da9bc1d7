import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { scratchFolder, testWith } from '../testing/files.js';
import { writeWhole } from './files.js';

const file = scratchFolder();

test('a link stays a link, even to a file that is not there yet, and a file keeps its mode', async () => {
  symlinkSync('target', file('link'));
  await writeWhole(file('link'), 'first');
  chmodSync(file('target'), 0o600);
  await writeWhole(file('link'), ['sec', 'ond']);
  expect([
    lstatSync(file('link')).isSymbolicLink(),
    readFileSync(file('target'), 'utf8'),
    statSync(file('target')).mode & 0o777,
  ]).toEqual([true, 'second', 0o600]);
});

testWith('mkfifo')('a pipe is written into', async () => {
  execFileSync('mkfifo', [file('pipe')]);
  const [text] = await Promise.all([
    readFile(file('pipe'), 'utf8'),
    writeWhole(file('pipe'), 'through'),
  ]);
  expect([text, lstatSync(file('pipe')).isFIFO()]).toEqual(['through', true]);
});

testWith('/sys/kernel')('a folder that cannot be made is reported with the cause', async () => {
  await expect(writeWhole('/sys/slpbench/out/file', '')).rejects.toThrow(
    /read-only|not permitted|permission denied/,
  );
});
