/** A tree that is too large to be held reaches its cell as an SLP, and is unpacked as it is needed. */
import type { Blocks } from '../../compressors/blocks/block-compressor.js';
import { compressInBlocks } from '../../compressors/in-blocks.js';
import { parseLabel, streamingOf } from '../../compressors/labels.js';
import { BUILT_IN } from '../../compressors/registry.js';
import { toSlp } from '../../grammars/convert/to-slp.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { prune } from '../../grammars/core/prune.js';
import { traverse } from '../../grammars/core/traverse.js';
import { equal } from '../../grammars/toolbox/equality.js';
import { InputError } from '../../support/errors.js';
import { figuresOf } from '../contenders/compressions.js';
import type { Job } from '../contenders/contender.js';
import type { Measurements } from '../records/records.js';
import { takeOver } from '../records/tree-file.js';
import { bytesOfOneCall, MEGABYTE } from './memory.js';

/** Sizes, time and memory, all from one call. Unpacking is not on the clock. */
export function inOnePass({ treeFile, compressor: label }: Job): Measurements {
  const tree = toSlp(takeOver(treeFile));
  const blocks = streamingOf(parseLabel(label, BUILT_IN)) as Blocks;
  let ms = 0;
  function* chunks(): Generator<Int32Array> {
    ms += performance.now();
    for (const chunk of traverse(tree)) {
      ms -= performance.now();
      yield chunk;
      ms += performance.now();
    }
    ms -= performance.now();
  }
  let unpruned: Grammar = tree;
  const bytes = bytesOfOneCall(() => {
    ms -= performance.now();
    prune((unpruned = compressInBlocks(tree.alphabet, chunks(), blocks)));
    ms += performance.now();
  });
  const figures = figuresOf(unpruned, (grammar) => {
    if (!equal(toSlp(grammar), tree)) throw new InputError('the grammar does not derive its input');
  });
  const times = { turns: [{ round: 0, ms, calls: 1 }], peak_mb: bytes / MEGABYTE };
  return { ...figures, ...times, clock: 'call', peak_clock: 'call', note: 'one pass' };
}
