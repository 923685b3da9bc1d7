/** The first nodes of a tree in preorder, as a dataset of their own. */
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { InputError } from '../../support/errors.js';
import { failed, type IsExtra, type Loaded } from './loaded.js';
import type { Source } from './source.js';

/** Names that occur only later are dropped, since they would count as labels. */
function firstNodes(tree: ElementTree, nodes: number): ElementTree {
  const names: string[] = [];
  const renumbered = new Int32Array(tree.names.length).fill(-1);
  const labels = tree.labels.subarray(0, nodes).map((label) => {
    if (renumbered[label] < 0) renumbered[label] = names.push(tree.names[label]) - 1;
    return renumbered[label];
  });
  return { ...tree, names, labels, depths: tree.depths.slice(0, nodes) };
}

export function prefixOf(
  whole: Loaded,
  { name, word }: Source,
  nodes: number,
  isExtra?: IsExtra,
): Loaded {
  const { tree, facts, member } = whole;
  if (!tree) return whole;
  const counts = tree.names.map((label) => Number(!isExtra?.(label, facts.format)));
  let [end, counted] = [0, 0];
  while (end < tree.labels.length && counted + counts[tree.labels[end]] <= nodes) {
    counted += counts[tree.labels[end++]];
  }
  if (counted < nodes) {
    const cause = `${word}: it has ${counted} nodes, too few for a prefix of ${nodes}`;
    return { ...failed(new InputError(cause), facts.kind), member };
  }
  // A group that is not stated is named after its first dataset, so the whole one will join this.
  const group = facts.group ?? facts.generator ?? (member ? undefined : name);
  return {
    ...whole,
    tree: firstNodes(tree, end),
    facts: { ...facts, group, grammar_size: undefined },
  };
}
