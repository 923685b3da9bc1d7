import { compress } from '../../compressors/registry.js';
import { treeOf } from '../../testing/trees.js';
import { CONTENDERS } from './contenders.js';

test.each(['repair', 'treerepair'])('the timed call of %s includes its pruning', (compressor) => {
  const tree = treeOf(`${'ghk'.repeat(3)}a`, { g: 1, h: 1, k: 1, a: 0 });
  const { open } = CONTENDERS.find(({ name }) => name === compressor);
  const { call, grammar } = open(tree, { compressor });
  call();
  expect([grammar().size, compress(tree, compressor).size]).toEqual([7, 7]);
});
