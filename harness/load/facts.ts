/** What datasets.csv says about a tree itself. */
import { createHash } from 'node:crypto';
import { ShapeCounter } from '../../datasets/trees/shape.js';
import { EntropyCounter } from '../../grammars/bounds/entropy.js';
import type { Nodes } from '../../grammars/convert/to-nodes.js';
import { ENTROPIES, ENTROPY_ORDERS, type Dataset } from '../records/records.js';

const VOCABULARY = 64;
/** About half a gigabyte. A tree with more gets no entropies. */
const MOST_HISTORIES = 1 << 23;
const STRIDE = 1 << 16;

/** The most frequent names, without their prefixes, which a document is free to choose. */
function vocabularyOf(names: readonly string[], counts: Float64Array): string {
  const frequent = [...names.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, VOCABULARY);
  return [...new Set(frequent.map((label) => names[label].replace(/^[\w-]+:|\s/g, '')))].join(' ');
}

function entropiesOf(batches: Iterable<Nodes>): Partial<Dataset> {
  const counter = new EntropyCounter(Math.max(...ENTROPY_ORDERS));
  for (const { labels, depths } of batches) {
    for (let from = 0; from < labels.length; from += STRIDE) {
      counter.write(labels.subarray(from, from + STRIDE), depths.subarray(from, from + STRIDE));
      if (counter.historyCount > MOST_HISTORIES) return {};
    }
  }
  const bits = counter.finish();
  return Object.fromEntries(ENTROPY_ORDERS.map((k, i) => [ENTROPIES[i], bits[k]]));
}

export function factsOf(
  names: readonly string[],
  batches: () => Iterable<Nodes>,
): Partial<Dataset> {
  const counter = new ShapeCounter();
  const counts = new Float64Array(names.length);
  const hash = createHash('sha256').update(JSON.stringify(names));
  for (const { labels, depths } of batches()) {
    counter.write(labels, depths);
    for (let node = 0; node < labels.length; node++) counts[labels[node]]++;
    hash.update(labels);
  }
  for (const { depths } of batches()) hash.update(depths);
  counter.end(names);
  const { maxChildren, meanDepth, ...shape } = counter.shape;
  return {
    ...shape,
    max_children: maxChildren,
    mean_depth: meanDepth,
    tree_sha256: hash.digest('hex'),
    vocabulary: vocabularyOf(names, counts),
    ...entropiesOf(batches()),
  };
}
