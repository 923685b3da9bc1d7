/** From the words that name inputs to the things to load. */
import { join, resolve } from 'node:path';
import { checkFamily, FAMILIES } from '../../grammars/families/families.js';
import type { CatalogEntry } from '../../datasets/catalog/catalog.js';
import { bundledCorpus } from '../../datasets/corpus.js';
import { documentsIn, isFolder } from '../../datasets/sources/folder.js';
import { STANDARD_INPUT } from '../../datasets/sources/bytes.js';
import { stemOf } from '../../datasets/sources/formats.js';
import { UsageError } from '../../support/errors.js';
import { exists, pathMeantBy } from '../../support/paths.js';
import { placeOf } from '../../datasets/read.js';
import { Notes } from '../../datasets/sources/notes.js';
import { Selection } from '../../datasets/sources/selection.js';
import { isGrammar } from './is-grammar.js';
import type { LoadOptions } from './loaded.js';

export const BUNDLED = 'bundled';
const CATALOG = 'catalog';
const MAX_FAMILY_MEMBERS = 1000;

type Content =
  | { readonly kind: 'file' | 'grammar'; readonly path: string }
  | { readonly kind: 'catalog'; readonly entry: CatalogEntry }
  | { readonly kind: 'term'; readonly text: string }
  | { readonly kind: 'family'; readonly family: string; readonly n: bigint };

export type Source = Content & {
  /** What the dataset is called, before that is made unique. */
  readonly name: string;
  /** The word that would name this source alone. */
  readonly word: string;
};

/** `8`, `8..12`, `8..32+8` or `8..512x2`, and lists of them with commas. */
function valuesOf(ranges: string): bigint[] {
  return ranges.split(',').flatMap((range) => {
    const [, from, to = from, operator = '+', step = '1'] =
      /^(\d+)(?:\.\.(\d+)(?:([+x])(\d+))?)?$/.exec(range) ?? [];
    const values: bigint[] = [];
    for (let n = BigInt(from ?? 1); n <= BigInt(to ?? 0) && values.length <= MAX_FAMILY_MEMBERS;) {
      values.push(n);
      n = operator === '+' ? n + BigInt(step) : n * BigInt(step);
    }
    if (values.length > 0 && values.length <= MAX_FAMILY_MEMBERS) return values;
    throw new UsageError(
      `"${range}" is no range of 1 to ${MAX_FAMILY_MEMBERS} values, such as 8..12, 8..32+8 or 8..512x2`,
    );
  });
}

function fileSource(path: string, kind: 'file' | 'grammar' = 'file'): Source {
  const name = path === STANDARD_INPUT ? 'stdin' : stemOf(resolve(path));
  return { kind, path, name, word: path };
}

type Options = Pick<LoadOptions, 'xml' | 'warn'>;

/** A forest stays whole. So does an empty or unreadable folder, which is reported when it is loaded. */
async function filesAt(path: string, { xml, warn }: Options): Promise<string[]> {
  if (xml.forest || !(await isFolder(path))) return [path];
  const notes = new Notes();
  const names = await documentsIn(path, new Selection(xml, notes)).catch(() => []);
  if (names.length === 0) return [path];
  for (const line of notes.take()) warn(`${placeOf(path)}: ${line}`);
  return names.map((name) => join(path, name));
}

async function sourcesAtPath(path: string, options: Options): Promise<Source[]> {
  const sources: Source[] = [];
  for (const file of await filesAt(path, options)) {
    const isStored = !options.xml.format && (await isGrammar(file));
    sources.push(fileSource(file, isStored ? 'grammar' : 'file'));
  }
  return sources;
}

/** A path that exists comes before every other meaning. */
export async function sourcesOf(word: string, options: Options): Promise<Source[]> {
  const path = pathMeantBy(word);
  if (path === STANDARD_INPUT || exists(path)) return sourcesAtPath(path, options);
  if (word.includes('(') && !/\.[a-z]\w*$/i.test(word)) {
    return [{ kind: 'term', text: word, name: 'term', word }];
  }
  const [, family, ranges] = /^([a-z-]+):(.*)$/.exec(word) ?? [];
  if (Object.hasOwn(FAMILIES, family)) {
    return valuesOf(ranges).map((n) => {
      checkFamily(family, n);
      return { kind: 'family', family, n, name: `${family}-${n}`, word: `${family}:${n}` };
    });
  }
  const bundled = bundledCorpus().map((path) => ({ ...fileSource(path), word: stemOf(path) }));
  const chosen = bundled.filter(({ name }) => word === BUNDLED || name === word);
  if (chosen.length > 0) return chosen;
  const catalog = await (await import('../../datasets/catalog/catalog.js')).readCatalog();
  const entries = Object.values(catalog).filter(({ name }) => word === CATALOG || name === word);
  if (entries.length === 0 && word !== CATALOG) return [fileSource(word)];
  return entries.map((entry) => ({ kind: 'catalog', entry, name: entry.name, word: entry.name }));
}

/** Equal for two words that name the same thing. */
export function sourceIdentity(source: Source): string {
  return 'path' in source ? resolve(source.path) : source.word;
}
