/** The grammar that `query` asks: a stored one, or one that is made of a document first. */
import type { Argv } from 'yargs';
import { RANKED_ENCODINGS, type EncodingName } from '../../datasets/trees/ranked-tree.js';
import { readGrammar } from '../../grammars/codec/files.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { UsageError } from '../../support/errors.js';
import { isGrammar } from '../load/is-grammar.js';
import { flag, oneOf } from './flags.js';
import { readingOptionsOf, withReadingFlags } from './options.js';
import { tell } from './output.js';

const COMPRESSOR = 'treerepair';

export interface Flags {
  readonly encoding?: EncodingName;
}

export function withQueriedFlags<T>(yargs: Argv<T>): Argv<T & Flags> {
  return withReadingFlags(yargs).option(
    'encoding',
    flag(
      `For a document: ${RANKED_ENCODINGS.join(', ')}`,
      oneOf('encoding', RANKED_ENCODINGS),
      'as in compress',
    ),
  );
}

export async function readQueried(
  word: string,
  args: Flags & Readonly<Record<string, unknown>>,
): Promise<Grammar> {
  const reading = readingOptionsOf(args);
  if (!reading.format && (await isGrammar(word, { pipeIsOne: true }))) {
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
