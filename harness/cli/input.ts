import { DEFAULT_SEED } from '../../grammars/families/families.js';
import type { CatalogEntry } from '../../datasets/catalog/catalog.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import type { Overflow } from '../../datasets/trees/node-stream.js';
import { InputError } from '../../support/errors.js';
import { load } from '../load/load.js';
import type { IsExtra, Loaded, LoadOptions } from '../load/loaded.js';
import { sourcesOf, type Source } from '../load/sources.js';
import { argument } from './flags.js';
import { collectGarbage } from '../streaming/garbage.js';
import { readingOptionsOf } from './options.js';
import { showNodesRead, warn } from './output.js';

export const inputArgument = argument(
  'A document, - for standard input, a name from "datasets list", or a term',
);

export async function fetchEntry(entry: CatalogEntry): Promise<string> {
  const { download } = await import('../../datasets/catalog/download.js');
  const progress = (await import('./progress.js')).downloadProgress(entry.name);
  try {
    return await download(entry, progress.update);
  } finally {
    progress.stop();
  }
}

type Arguments = Readonly<Record<string, unknown>>;

const several = (word: string): InputError =>
  new InputError(
    `${word}: it holds several documents; --forest joins a folder or an archive into one tree`,
  );

export async function onlySource(word: string, args: Arguments): Promise<Source> {
  const sources = await sourcesOf(word, { xml: readingOptionsOf(args), warn });
  if (sources.length > 1) throw several(word);
  return sources[0];
}

async function loadOnly(
  source: Source,
  args: Arguments,
  more: Partial<LoadOptions>,
): Promise<Loaded> {
  let only: Loaded | undefined;
  for await (const loaded of load(source, {
    xml: readingOptionsOf(args),
    seed: DEFAULT_SEED,
    useCache: false,
    skipChecksum: true,
    fetch: fetchEntry,
    warn,
    ...more,
  })) {
    if (loaded.facts.error !== undefined) throw new InputError(loaded.facts.error);
    if (only) throw several(source.word);
    only = loaded;
  }
  return only as Loaded;
}

/** The one tree that a word names. */
export async function readInput(
  word: string,
  args: Arguments,
  isExtra?: IsExtra,
): Promise<Loaded & { tree: ElementTree }> {
  return (await loadOnly(await onlySource(word, args), args, { isExtra })) as Loaded & {
    tree: ElementTree;
  };
}

/** The same, but a document of more than `after` nodes goes to a stream, and then there is no tree. */
export function streamInput(source: Source, args: Arguments, overflow: Overflow): Promise<Loaded> {
  const onProgress = (nodes: number): void => {
    // The chunks that have been read would take 32 MB.
    collectGarbage('minor');
    showNodesRead(nodes);
  };
  return loadOnly(source, args, { overflow: { ...overflow, onProgress } });
}
