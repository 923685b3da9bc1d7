import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { rulesFrom, Slp } from '../../grammars/core/grammar.js';
import { reorder } from '../../grammars/core/reorder.js';
import { Kernel } from '../../support/kernel/kernel.js';
import * as source from './sequitur.kernel.js';

const kernel = new Kernel('sequitur', source);

/** V8 moves a kernel's function to optimised code only between calls. */
const CHUNK_LENGTH = 4096;

export function sequitur({ alphabet, symbols }: RankedTree): Slp {
  const rules = kernel.run((instance) => {
    const { call, ints } = instance;
    const state = call.open(CHUNK_LENGTH, alphabet.terminals.length);
    for (let from = 0; from < symbols.length; from += CHUNK_LENGTH) {
      const chunk = symbols.subarray(from, from + CHUNK_LENGTH);
      ints(call.inputOf(state)).set(chunk);
      call.read(state, chunk.length);
    }
    return rulesFrom(instance, call.finish(state));
  });
  // In a grammar of one rule, the start is the first, as it is among these.
  return reorder(new Slp(alphabet, [[]]), rules) as Slp;
}
