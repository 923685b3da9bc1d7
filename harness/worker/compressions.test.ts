import { compress } from '../../compressors/registry.js';
import { treeOf } from '../../testing/trees.js';
import { compressionOf } from './compressions.js';

test.each(['repair', 'treerepair'])('the timed call of %s includes its pruning', async (label) => {
  const tree = treeOf(`${'ghk'.repeat(3)}a`, { g: 1, h: 1, k: 1, a: 0 });
  const { task, grammar } = await compressionOf(tree, { origin: { kind: 'built-in' }, label });
  expect([task.call().size, grammar().size]).toEqual([7, compress(tree, label).size]);
});
