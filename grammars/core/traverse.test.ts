import fc from 'fast-check';
import { stringsOver } from '../../testing/grammars.js';
import { treeOf } from '../../testing/trees.js';
import { compress } from '../../compressors/registry.js';
import { reverse } from '../toolbox/morphisms.js';
import { prune } from './prune.js';
import { traverse } from './traverse.js';

const streamed = (slp) => Array.from(traverse(prune(slp)), (chunk) => [...chunk]).flat();

test('streams the value of odd grammars', () => {
  fc.assert(
    fc.property(stringsOver({ a: 0, b: 0 }), ({ tree, grammar }) => {
      expect(streamed(grammar)).toEqual([...tree.symbols]);
    }),
  );
});

test('streams rules that are nested hundreds deep, on either side, across many chunks', () => {
  const tree = treeOf('aab'.repeat(120_000), { a: 0, b: 0 });
  const slp = compress(tree, 'lz78');
  expect(streamed(slp).join('') === tree.symbols.join('')).toBe(true);
  expect(streamed(reverse(slp)).join('') === tree.symbols.toReversed().join('')).toBe(true);
});
