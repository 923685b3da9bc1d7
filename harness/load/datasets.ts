/** Reads the sources of a run, and makes a named and described dataset of each tree in them. */
import { createHash } from 'node:crypto';
import { isAbsolute, relative, resolve } from 'node:path';
import type { StreamCompression } from '../../compressors/in-blocks.js';
import { stemOf } from '../../datasets/sources/formats.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import type { EncodingName } from '../../datasets/trees/ranked-tree.js';
import { ShapeCounter } from '../../datasets/trees/shape.js';
import { EntropyCounter } from '../../grammars/bounds/entropy.js';
import { nodesOf, type Nodes } from '../../grammars/convert/to-nodes.js';
import { ENTROPIES, ENTROPY_ORDERS, hashedNames, type Dataset } from '../records/records.js';
import { load } from './load.js';
import type { LoadOptions } from './loaded.js';
import type { Source } from './sources.js';

/** Adds -2, -3, … to a name that is taken. `kept` has the names of those who had one before. */
function uniqueNames(kept: Map<string, string>): (owner: string, wish: string) => string {
  const taken = new Set(kept.values());
  return (owner, wish) => {
    let name = kept.get(owner) ?? wish;
    const isKept = kept.delete(owner);
    for (let k = 2; !isKept && taken.has(name); k++) name = `${wish}-${k}`;
    taken.add(name);
    return name;
  };
}

function sourceNames(sources: readonly Source[], earlier: readonly Dataset[]): string[] {
  const present = new Set(sources.map(({ word }) => resolve(word)));
  const kept = earlier
    .map(({ source, dataset }) => [resolve(source), dataset.split('/')[0]] as const)
    .filter(([source]) => present.has(source));
  const unique = uniqueNames(new Map(kept));
  return sources.map(({ word, name }) => unique(resolve(word), name));
}

/** Names the members of the archive called `archive`, given their paths in it. */
function memberNames(archive: string, earlier: readonly Dataset[]): (member: string) => string {
  const kept = earlier.flatMap(({ dataset, member }) =>
    member !== undefined && dataset.startsWith(`${archive}/`) ? [[member, dataset] as const] : [],
  );
  const unique = uniqueNames(new Map(kept.toReversed()));
  return (member) => unique(member, `${archive}/${stemOf(member)}`);
}

const VOCABULARY = 64;
/** About half a gigabyte. A tree with more gets no entropies. */
const MOST_HISTORIES = 1 << 23;
const STRIDE = 1 << 16;

/** The hashes of the most frequent names, without their prefixes, which a document is free to choose. */
function vocabularyOf(names: readonly string[], counts: Float64Array): string {
  const frequent = [...names.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, VOCABULARY);
  return hashedNames(new Set(frequent.map((label) => names[label].replace(/^[\w-]+:|\s/g, ''))));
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

/** A tree that is held, or the grammar of one that is not. */
export type AnyTree = ElementTree | StreamCompression;

export interface ReadDataset {
  /** Its source's place among all. */
  readonly source: number;
  readonly record: Dataset;
  /** Absent if it could not be read. */
  readonly tree?: AnyTree;
  readonly defaultEncoding: EncodingName;
}

export interface DatasetOptions extends LoadOptions {
  /** What the result folder holds already. */
  readonly earlier: readonly Dataset[];
}

function describe(tree: AnyTree): Partial<Dataset> {
  if ('labels' in tree) return factsOf(tree.names, () => [tree]);
  tree.verify();
  return factsOf(tree.names, () => nodesOf(tree.grammar, tree.names));
}

/** One at a time, so that one tree is held. Sources that are not wanted still take up their names. */
export async function* readDatasets(
  sources: readonly Source[],
  isWanted: (source: number) => boolean,
  options: DatasetOptions,
): AsyncGenerator<ReadDataset> {
  const names = sourceNames(sources, options.earlier);
  for (const source of [...sources.keys()].filter(isWanted)) {
    const nameOfMember = memberNames(names[source], options.earlier);
    const { word } = sources[source];
    let count = 0;
    for await (const loaded of load(sources[source], options)) {
      const { member, defaultEncoding } = loaded;
      const tree = loaded.tree ?? (loaded.stream as StreamCompression | undefined);
      const record = {
        dataset: member ? nameOfMember(member) : names[source],
        ...loaded.facts,
        ...(tree && describe(tree)),
        source: isAbsolute(word) ? relative('', word) || '.' : word,
        member,
        order: [source, count++],
      };
      yield { source, record, tree, defaultEncoding };
    }
  }
}
