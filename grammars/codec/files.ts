import { causeOf, InputError, UsageError } from '../../support/errors.js';
import { readAs, writeWhole } from '../../support/files.js';
import type { Grammar, Slp } from '../core/grammar.js';
import { fromBinary, hasBinaryMagic, toBinary } from './binary.js';
import { fromPair, toPair } from './pair.js';

/** Its schema's library is slow to load. */
const json = (): Promise<typeof import('./json.js')> => import('./json.js');

export const hasGrammarExtension = (path: string): boolean => /\.(json|slpb)$/i.test(path);
const isBinaryFile = (path: string): boolean => /\.slpb$/i.test(path);

/** F.R and F.C, if the path is one of them. */
export function pairAt(path: string): [R: string, C: string] | undefined {
  const stem = path.slice(0, -1);
  return /\.[RC]$/.test(path) ? [`${stem}R`, `${stem}C`] : undefined;
}

async function readPair(paths: readonly string[]): Promise<Grammar> {
  const [R, C] = await Promise.all(paths.map((path) => readAs(path, (bytes) => bytes)));
  try {
    return fromPair({ R, C });
  } catch (error) {
    throw new InputError(`${paths.join(' and ')}: ${causeOf(error)}`);
  }
}

export async function readGrammar(path: string): Promise<Grammar> {
  const pair = pairAt(path);
  if (pair) return readPair(pair);
  return readAs(path, async (bytes) =>
    hasBinaryMagic(bytes) || isBinaryFile(path)
      ? fromBinary(bytes)
      : (await json()).fromJson(bytes),
  );
}

export function requireGrammarFile(path: string): string {
  if (hasGrammarExtension(path) || path.endsWith('.R')) return path;
  throw new UsageError(`a grammar file's name ends in .json, .slpb or .R, and "${path}" does not`);
}

export function requireRoomFor(kind: Grammar['kind'], path: string): void {
  if (kind === 'tslp' && pairAt(path)) throw new UsageError(`${path} can hold an SLP, but no TSLP`);
}

async function contentsOf(
  path: string,
  grammar: Grammar,
): Promise<[string, string | Uint8Array][]> {
  const pair = pairAt(path);
  if (!pair) {
    return [[path, isBinaryFile(path) ? toBinary(grammar) : (await json()).toJson(grammar)]];
  }
  requireRoomFor(grammar.kind, path);
  const { R, C } = toPair(grammar as Slp);
  return [
    [pair[1], C],
    [pair[0], R],
  ];
}

/** The extension chooses the format. The file appears only once `check` has passed. */
export async function writeGrammar(
  path: string,
  grammar: Grammar,
  check?: () => Promise<void>,
): Promise<void> {
  const contents = await contentsOf(requireGrammarFile(path), grammar);
  await check?.();
  for (const [file, content] of contents) await writeWhole(file, content);
}
