import { depthFinder } from '../../datasets/trees/decode.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { InputError } from '../../support/errors.js';
import type { Grammar } from '../core/grammar.js';
import { traverse } from '../core/traverse.js';
import { toSlp } from './to-slp.js';

export type Nodes = Pick<ElementTree, 'labels' | 'depths'>;

/**
 * The element tree of a pruned grammar under `fcns`, in batches that each overwrite the last. A
 * label is a place in `names`, or -1.
 */
export function* nodesOf(grammar: Grammar, names: readonly string[]): Generator<Nodes> {
  const { alphabet } = grammar;
  const labelOfName = new Map(names.map((name, label) => [name, label]));
  const labelOf = Int32Array.from(alphabet.terminals, ({ name }) => labelOfName.get(name) ?? -1);
  const depthsOf = depthFinder(alphabet);
  for (const chunk of traverse(toSlp(grammar))) {
    const depths = depthsOf(chunk);
    for (let node = 0; node < chunk.length; node++) chunk[node] = labelOf[chunk[node]];
    yield { labels: chunk, depths };
  }
  if (!depthsOf.isWhole()) throw new InputError('the traversal ends inside the tree');
}
