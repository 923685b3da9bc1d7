/** The shipped and the catalogued documents, by their own names and by those of their sets. */
import type { CatalogEntry } from '../../datasets/catalog/catalog.js';
import { shippedCorpus, skeletonPath, type Shipped } from '../../datasets/corpus.js';
import type { Source } from './loaded.js';

type SetName = Shipped['set'] | undefined;

const SHIPPED_SETS = new Map<string, readonly SetName[]>([
  ['bundled', ['bundled']],
  ['offline', ['bundled', 'tuning', 'confirming']],
  ['tuning', ['bundled', 'tuning']],
  ['confirming', ['confirming']],
  ['study', ['bundled', 'tuning', 'confirming']],
]);

const CATALOG_SETS = new Map<string, readonly SetName[]>([
  ['catalog', ['tuning', 'confirming', undefined]],
  ['tuning', ['tuning']],
  ['confirming', ['confirming']],
  ['study', ['tuning', 'confirming', undefined]],
]);

function shippedSource(shipped: Shipped): Source {
  const { dataset: name, group, domain, forest } = shipped;
  // A skeleton has lost the attributes and the text of its document, so they count as not read.
  const reading = { attributes: false, text: false, ...(forest && { forest: true }) };
  const path = skeletonPath(shipped);
  return { kind: 'file', path, name, word: name, reading, stated: { group, domain } };
}

function catalogSource(entry: CatalogEntry): Source {
  const { name, group, domain, format, members } = entry;
  const forest = entry.forest === 'true';
  const reading = {
    ...(format && { format }),
    ...(forest && { forest }),
    // The cache holds the chosen members and nothing else.
    ...(members && { include: ['*'] }),
    ...(members && forest && { skipBad: true }),
  };
  return { kind: 'catalog', entry, name, word: name, reading, stated: { group, domain } };
}

/** Undefined if the word names neither an entry nor a set of them. */
export function entriesNamed(
  word: string,
  catalog: Readonly<Record<string, CatalogEntry>>,
): CatalogEntry[] | undefined {
  const sets = CATALOG_SETS.get(word);
  if (sets) return Object.values(catalog).filter(({ set }) => sets.includes(set));
  return Object.hasOwn(catalog, word) ? [catalog[word]] : undefined;
}

/** Undefined if the word is no such name. */
export async function sourcesNamed(word: string): Promise<Source[] | undefined> {
  const shipped = shippedCorpus()
    .filter(({ dataset, set }) => dataset === word || SHIPPED_SETS.get(word)?.includes(set))
    .map(shippedSource);
  if (shipped.length > 0 && !CATALOG_SETS.has(word)) return shipped;
  const { readCatalog } = await import('../../datasets/catalog/catalog.js');
  const entries = entriesNamed(word, await readCatalog());
  return entries && [...shipped, ...entries.map(catalogSource)];
}
