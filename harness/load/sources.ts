/** From the words that name inputs to the things to load. */
import { join, resolve } from 'node:path';
import { placeOf } from '../../datasets/read.js';
import { STANDARD_INPUT } from '../../datasets/sources/bytes.js';
import { documentsIn, isFolder } from '../../datasets/sources/folder.js';
import { stemOf } from '../../datasets/sources/formats.js';
import { Notes } from '../../datasets/sources/notes.js';
import { Selection } from '../../datasets/sources/selection.js';
import { checkFamily, FAMILIES } from '../../grammars/families/families.js';
import { UsageError } from '../../support/errors.js';
import { exists, pathMeantBy } from '../../support/paths.js';
import { isGrammar } from './is-grammar.js';
import type { LoadOptions, Source } from './loaded.js';

export type { Source };

export const BUNDLED = 'bundled';
const MAX_FAMILY_MEMBERS = 1000;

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

/** A forest stays whole. So does a folder with nothing fit to read, which is reported when it is loaded. */
async function filesAt(path: string, { xml, warn }: Options): Promise<string[]> {
  if (xml.forest || !(await isFolder(path))) return [path];
  const notes = new Notes();
  const selection = new Selection(xml, notes);
  const names = await documentsIn(path, selection).catch(() => []);
  if (names.length === 0 || (names.length === 1 && selection.doubtAbout(1))) return [path];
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

async function prefixesOf(word: string, counts: string, options: Options): Promise<Source[]> {
  const [lengths, wholes] = [valuesOf(counts).map(Number), await sourcesOf(word, options)];
  if (
    lengths.some((nodes) => nodes < 1 || !Number.isSafeInteger(nodes)) ||
    wholes.some(({ prefix }) => prefix)
  ) {
    throw new UsageError(`"${word}@${counts}" is no prefix of 1 or more nodes, such as fugue@1000`);
  }
  return wholes.flatMap((whole) =>
    lengths.map((nodes) => ({
      ...whole,
      name: `${whole.name}@${nodes}`,
      word: `${whole.word}@${nodes}`,
      prefix: { nodes, whole },
    })),
  );
}

/** A path that exists comes before every other meaning. */
export async function sourcesOf(word: string, options: Options): Promise<Source[]> {
  const path = pathMeantBy(word);
  if (path === STANDARD_INPUT || exists(path)) return sourcesAtPath(path, options);
  const [, whole, counts] = /^(.+)@(\d[\d.,x+]*)$/s.exec(word) ?? [];
  if (whole) return prefixesOf(whole, counts, options);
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
  return (await (await import('./named.js')).sourcesNamed(word)) ?? [fileSource(word)];
}

/** Equal for two words that name the same thing. */
export function sourceIdentity(source: Source): string {
  if (source.prefix) return `${sourceIdentity(source.prefix.whole)}\0${source.prefix.nodes}`;
  return 'path' in source ? resolve(source.path) : source.word;
}
