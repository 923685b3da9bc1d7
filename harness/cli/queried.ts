/** The grammar that `query` asks: a stored one, or one that is made of a document first. */
import { stat } from 'node:fs/promises';
import type { Argv } from 'yargs';
import { discard, openFile, peek } from '../../datasets/sources/bytes.js';
import { asciiOf } from '../../datasets/sources/formats.js';
import { ENCODING_NAMES, isRanked, type EncodingName } from '../../datasets/trees/ranked-tree.js';
import { isGrammarFile, readGrammar } from '../../grammars/codec/files.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { UsageError } from '../../support/errors.js';
import { onDisk } from '../../support/paths.js';
import { flag, oneOf } from './flags.js';
import { readingOptionsOf, withReadingFlags } from './options.js';
import { tell } from './output.js';

const COMPRESSOR = 'treerepair';
const HEAD_LENGTH = 1 << 16;
const GRAMMAR_HEAD = /^SLPB|^\s*\{[^]*"kind"\s*:\s*"t?slp"/;

export interface Flags {
  readonly encoding?: EncodingName;
}

export function withQueriedFlags<T>(yargs: Argv<T>): Argv<T & Flags> {
  const encodings = ENCODING_NAMES.filter(isRanked);
  return withReadingFlags(yargs).option(
    'encoding',
    flag(`For a document: ${encodings.join(', ')}`, oneOf('encoding', encodings), 'as in compress'),
  );
}

/** A grammar file may have any name. A pipe can be read only once, so it is a grammar too. */
async function isStored(path: string): Promise<boolean> {
  const info = await stat(onDisk(path)).catch(() => undefined);
  if (!info) return isGrammarFile(path);
  if (!info.isFile()) return !info.isDirectory();
  const [head, bytes] = await peek(openFile(path), HEAD_LENGTH);
  await discard(bytes);
  return (
    GRAMMAR_HEAD.test(asciiOf(head)) || (await import('../load/is-grammar.js')).isGrammar(path)
  );
}

export async function readQueried(
  word: string,
  args: Flags & Readonly<Record<string, unknown>>,
): Promise<Grammar> {
  const reading = readingOptionsOf(args);
  if (!reading.format && (await isStored(word))) {
    if (Object.keys(reading).length === 0 && !args.encoding) return readGrammar(word);
    throw new UsageError(
      `${word} is taken for a grammar, whose reading and encoding were settled by compress; ` +
        'if it is a document, give its --format',
    );
  }
  const [{ readInput }, { encode }, { compress }] = await Promise.all([
    import('./input.js'),
    import('../../datasets/trees/encodings.js'),
    import('../../compressors/registry.js'),
  ]);
  const { tree, defaultEncoding } = await readInput(word, args);
  const grammar = compress(encode(tree, args.encoding ?? defaultEncoding), COMPRESSOR);
  tell(`compressed ${tree.labels.length} nodes with ${COMPRESSOR} first`);
  return grammar;
}
