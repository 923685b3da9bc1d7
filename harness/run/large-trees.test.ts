import { jest } from '@jest/globals';
import { compress } from '../../compressors/registry.js';
import { readTree } from '../../datasets/read.js';
import { encode } from '../../datasets/trees/encodings.js';
import { LIMITS } from '../../datasets/trees/limits.js';
import { records } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';
import { rosterOf } from '../plan/roster.js';
import { experimentSchema } from '../records/experiment.js';
import { resultsOf } from '../report/figures/results.js';
import { limitsOf } from './measure.js';
import { runExperiment } from './run.js';

const file = scratchFolder();
const document = file('large.xml', records(50_000));

async function run(folder, settings) {
  const experiment = experimentSchema.parse({ inputs: [document], ...settings });
  const phases = [];
  const stored = await runExperiment(experiment, {
    folder: file(folder),
    roster: await rosterOf(experiment, limitsOf(experiment)),
    shard: [1, 1],
    onDataset() {},
    onStart() {},
    onPhase: (title, cells) => (phases.push(`${title} ${cells}`), { advance() {}, stop() {} }),
  });
  return { ...resultsOf(stored), phases };
}

const lowerLimit = () => jest.replaceProperty(LIMITS, 'nodes in a tree', 150_000);
afterEach(() => jest.restoreAllMocks());

test('past the limit on nodes, cells in blocks give what they give on the held tree', async () => {
  const compressors = ['repair:block=5000', 'treerepair:block=5000'];
  const held = await run('held', { compressors, timing: false });
  lowerLimit();
  const streamed = await run('streamed', { compressors });
  const factsOf = ({ run: { datasets } }) => ({ ...datasets[0], parse_ms: 0 });
  expect(factsOf(streamed)).toEqual(factsOf(held));
  const sizesOf = ({ cells }) =>
    cells.map((cell) => ['nodes', 'alphabet', 'size', 'bytes', 'verified'].map((key) => cell[key]));
  // The held tree has the two indexes after them.
  expect(sizesOf(streamed)).toEqual(sizesOf(held).slice(0, 2));
  expect([streamed.phases, streamed.cells.flatMap(({ queries }) => queries)]).toEqual([
    ['streaming 2'],
    [],
  ]);
  for (const { repeats, compress_ms, peak_mb, machine } of streamed.cells) {
    expect([repeats, compress_ms > 0, peak_mb > 0]).toEqual([1, true, true]);
    expect(streamed.run.machines).toHaveProperty([machine]);
  }
});

test('other cells say why not, those that can also work in blocks, and times can follow', async () => {
  const { size } = compress(encode(await readTree(document)), 'repair');
  lowerLimit();
  const settings = { compressors: ['repair', 'dag', 'gzip'], encodings: ['fcns', 'lcps'] };
  const untimed = await run('mixed', { ...settings, timing: false });
  const tooLarge = (encoding) =>
    settings.compressors.map((label) => `${encoding} ${label} the tree is too large to be held`);
  expect(
    untimed.cells.map((c) => `${c.encoding} ${c.compressor} ${c.error ?? c.compress_ms ?? c.size}`),
  ).toEqual([...tooLarge('fcns'), `fcns repair:block=1000000 ${size}`, ...tooLarge('lcps')]);
  expect((await run('mixed', settings)).phases).toEqual(['streaming 1']);
  expect((await run('mixed', settings)).phases).toEqual([]);
});
