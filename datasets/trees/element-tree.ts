import { InputError } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import type { Provenance } from './provenance.js';

/** An unranked tree in preorder: node `i + 1` is `names[labels[i]]`, at `depths[i]`. */
export interface ElementTree {
  readonly names: readonly string[];
  readonly labels: Int32Array;
  readonly depths: Int32Array;
  readonly provenance?: Provenance;
}

/** For trees that a caller has put together. */
export function requireElementTree({ names, labels, depths }: ElementTree): void {
  if (labels.length !== depths.length || depths[0] !== 0) {
    throw new InputError('an element tree has a root at depth 0, and a depth for each label');
  }
  for (let node = 0; node < labels.length; node++) {
    if (!(labels[node] >= 0 && labels[node] < names.length)) {
      throw new InputError(`node ${node + 1} has the label ${labels[node]}, which has no name`);
    }
    if (node > 0 && !(depths[node] > 0 && depths[node] <= depths[node - 1] + 1)) {
      throw new InputError(`node ${node + 1} has no parent at depth ${depths[node] - 1}`);
    }
  }
}

export function childCounts({ depths }: ElementTree): Int32Array {
  const counts = new Int32Array(depths.length);
  const ancestors = new IntList();
  for (let node = 0; node < depths.length; node++) {
    ancestors.length = depths[node];
    if (node > 0) counts[ancestors.data[ancestors.length - 1]]++;
    ancestors.push(node);
  }
  return counts;
}

/** The tree with every list of children reversed: its preorder is the postorder, backwards. */
export function mirror(tree: ElementTree): ElementTree {
  const { labels, depths } = tree;
  const size = labels.length;
  const mirrored = { ...tree, labels: new Int32Array(size), depths: new Int32Array(size) };
  const open = new IntList();
  let position = size;
  for (let node = 0; node <= size; node++) {
    const depth = node < size ? depths[node] : 0;
    while (open.length > depth) {
      mirrored.labels[--position] = open.pop();
      mirrored.depths[position] = open.length;
    }
    if (node < size) open.push(labels[node]);
  }
  return mirrored;
}
