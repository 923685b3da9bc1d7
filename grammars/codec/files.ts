import { UsageError } from '../../support/errors.js';
import { readAs, writeWhole } from '../../support/files.js';
import type { Grammar } from '../core/grammar.js';
import { fromBinary, hasBinaryMagic, toBinary } from './binary.js';

/** Its schema's library is slow to load. */
const json = (): Promise<typeof import('./json.js')> => import('./json.js');

export const hasGrammarExtension = (path: string): boolean => /\.(json|slpb)$/i.test(path);
const isBinaryFile = (path: string): boolean => /\.slpb$/i.test(path);

export async function readGrammar(path: string): Promise<Grammar> {
  return readAs(path, async (bytes) =>
    hasBinaryMagic(bytes) || isBinaryFile(path)
      ? fromBinary(bytes)
      : (await json()).fromJson(bytes),
  );
}

export function requireGrammarFile(path: string): string {
  if (hasGrammarExtension(path)) return path;
  throw new UsageError(`a grammar file's name ends in .json or .slpb, and "${path}" does not`);
}

/** The extension chooses the format. The file appears only once `check` has passed. */
export async function writeGrammar(
  path: string,
  grammar: Grammar,
  check?: () => Promise<void>,
): Promise<void> {
  const isBinary = isBinaryFile(requireGrammarFile(path));
  const content = isBinary ? toBinary(grammar) : (await json()).toJson(grammar);
  await check?.();
  return writeWhole(path, content);
}
