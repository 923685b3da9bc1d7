/** From the words that name inputs to the things to load. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isGrammarFile } from '../../grammars/codec/files.js';
import { checkFamily, FAMILIES } from '../../grammars/families/families.js';
import { readCatalog, type CatalogEntry } from '../../datasets/catalog/catalog.js';
import { bundledCorpus } from '../../datasets/corpus.js';
import { documentsIn, isFolder, STANDARD_INPUT, stemOf } from '../../datasets/sources/members.js';
import { UsageError } from '../../support/errors.js';

export const BUNDLED = 'bundled';
const CATALOG = 'catalog';
const MAX_FAMILY_MEMBERS = 1000;

type Content =
  | { readonly kind: 'xml' | 'grammar'; readonly path: string }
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

function fileSource(path: string): Source {
  const name = path === STANDARD_INPUT ? 'stdin' : stemOf(resolve(path));
  return { kind: isGrammarFile(path) ? 'grammar' : 'xml', path, name, word: path };
}

async function sourcesAtPath(path: string, isForest: boolean): Promise<Source[]> {
  const documents =
    !isForest && (await isFolder(path)) ? await documentsIn(path).catch(() => []) : [];
  // An empty or unreadable folder stays as it is, and is reported when it is loaded.
  return documents.length > 0
    ? documents.map((name) => fileSource(join(path, name)))
    : [fileSource(path)];
}

/** A path that exists comes before every other meaning. */
export async function sourcesOf(word: string, isForest: boolean): Promise<Source[]> {
  if (word === STANDARD_INPUT || existsSync(word)) return sourcesAtPath(word, isForest);
  const bundled = bundledCorpus().map((path) => ({ ...fileSource(path), word: stemOf(path) }));
  const catalog = Object.values(await readCatalog()).map((entry): Source => ({
    kind: 'catalog',
    entry,
    name: entry.name,
    word: entry.name,
  }));
  if (word === BUNDLED || word === CATALOG) return word === BUNDLED ? bundled : catalog;
  const named = [...bundled, ...catalog].find(({ name }) => name === word);
  if (named) return [named];
  const [, family, ranges] = /^([a-z-]+):(.*)$/.exec(word) ?? [];
  if (Object.hasOwn(FAMILIES, family)) {
    return valuesOf(ranges).map((n) => {
      checkFamily(family, n);
      return { kind: 'family', family, n, name: `${family}-${n}`, word: `${family}:${n}` };
    });
  }
  const isTerm = word.includes('(') && !/\.[a-z]\w*$/i.test(word);
  return [isTerm ? { kind: 'term', text: word, name: 'term', word } : fileSource(word)];
}

/** Equal for two words that name the same thing. */
export function sourceIdentity(source: Source): string {
  return 'path' in source ? resolve(source.path) : source.word;
}

/** Hands out names, adding -2, -3, … to one that is taken. */
export function uniqueNames(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let unique = name;
    for (let k = 2; taken.has(unique); k++) unique = `${name}-${k}`;
    taken.add(unique);
    return unique;
  };
}
