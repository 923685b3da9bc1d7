/** What datasets.csv says about a tree itself. */
import { createHash } from 'node:crypto';
import { ShapeCounter } from '../../datasets/trees/shape.js';
import type { Nodes } from '../../grammars/convert/to-nodes.js';
import type { Dataset } from '../store/result-folder.js';

const VOCABULARY = 64;

/** The most frequent names, without their prefixes, which a document is free to choose. */
function vocabularyOf(names: readonly string[], counts: Float64Array): string {
  const frequent = [...names.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, VOCABULARY);
  return [...new Set(frequent.map((label) => names[label].replace(/^[\w-]+:|\s/g, '')))].join(' ');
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
  };
}
