/** Reads the sources of a run, and makes a named and described dataset of each tree in them. */
import type { StreamCompression } from '../../compressors/in-blocks.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import type { EncodingName } from '../../datasets/trees/ranked-tree.js';
import { nodesOf } from '../../grammars/convert/to-nodes.js';
import type { Dataset } from '../records/records.js';
import { factsOf } from './facts.js';
import { load } from './load.js';
import type { LoadOptions } from './loaded.js';
import { memberNames, sourceNames } from './names.js';
import type { Source } from './sources.js';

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
    let count = 0;
    for await (const loaded of load(sources[source], options)) {
      const { member, defaultEncoding } = loaded;
      const tree = loaded.tree ?? (loaded.stream as StreamCompression | undefined);
      const record = {
        dataset: member ? nameOfMember(member) : names[source],
        ...loaded.facts,
        ...(tree && describe(tree)),
        source: sources[source].word,
        member,
        order: [source, count++],
      };
      yield { source, record, tree, defaultEncoding };
    }
  }
}
