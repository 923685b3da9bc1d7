import { compress } from '../../compressors/registry.js';
import { treeOf } from '../../testing/trees.js';
import { contenderOf } from './contenders.js';

test.each(['repair', 'treerepair'])('the timed call of %s includes its pruning', async (label) => {
  const tree = treeOf(`${'ghk'.repeat(3)}a`, { g: 1, h: 1, k: 1, a: 0 });
  const { task, grammar } = await contenderOf(tree, { tool: { kind: 'built-in' }, label });
  expect([task.call().size, grammar().size]).toEqual([7, compress(tree, label).size]);
});
