import { readFileSync } from 'node:fs';
import { cliIn, records } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file());
const [node, main] = cli.words;

test.each([
  ['repair', 'doc.xml', records(1500)],
  [
    'treerepair',
    'doc.json',
    JSON.stringify(Array.from({ length: 4000 }, (_, i) => ({ [`k${i % 7}`]: [i % 3 || null] }))),
  ],
])('without WebAssembly, %s writes the same file for %s', async (compressor, name, text) => {
  file(name, text);
  const words = (out) => [main, 'compress', name, '--compressor', compressor, '--out', out];
  await cli.start(node, words('with.slpb'));
  const { status } = await cli.start(node, ['--jitless', ...words('without.slpb')]);
  expect(status).toBe(0);
  expect(readFileSync(file('without.slpb'))).toEqual(readFileSync(file('with.slpb')));
});
