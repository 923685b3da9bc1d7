/** The grammar that `query` asks: a stored one, or one that is made of a document first. */
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { ATTRIBUTE_MARK, TEXT, type Needs } from '../../datasets/trees/provenance.js';
import { isRanked, type EncodingName } from '../../datasets/trees/ranked-tree.js';
import { readGrammar } from '../../grammars/codec/files.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { UsageError } from '../../support/errors.js';
import { isGrammar } from '../load/is-grammar.js';
import type { IsExtra } from '../load/loaded.js';
import { readingOptionsOf } from './options.js';
import { tell } from './output.js';

export interface Queried {
  readonly grammar: Grammar;
  /**
   * If more was read than the flags ask for: by node of the grammar, its number in their tree, or else
   * 0. The document node comes first.
   */
  readonly numbers?: () => Int32Array;
}

function numbersOf({ labels }: ElementTree, isExtra: readonly boolean[]): Int32Array {
  const numbers = new Int32Array(labels.length + 1);
  for (let node = 0, count = 0; node < labels.length; node++) {
    if (!isExtra[labels[node]]) numbers[node + 1] = ++count;
  }
  return numbers;
}

/** A document is read with the attributes and the text that the query needs. */
export async function readQueried(
  word: string,
  args: { readonly encoding?: EncodingName } & Readonly<Record<string, unknown>>,
  needs: Needs,
): Promise<Queried> {
  const reading = readingOptionsOf(args);
  if (!reading.format && (await isGrammar(word, { pipeIsOne: true }))) {
    if (Object.keys(reading).length === 0 && !args.encoding) {
      return { grammar: await readGrammar(word) };
    }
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
  const [attributes, text] = [reading.attributes || needs.attributes, reading.text || needs.text];
  const isExtra: IsExtra = (label, format) =>
    label === TEXT
      ? !reading.text && format !== undefined
      : !reading.attributes && label.startsWith(ATTRIBUTE_MARK) && Boolean(format?.includes('xml'));
  const { tree, defaultEncoding, facts } = await readInput(
    word,
    { ...args, attributes, text },
    isExtra,
  );
  const encoding = args.encoding ?? defaultEncoding;
  const compressor = isRanked(encoding) ? 'treerepair' : 'repair';
  const grammar = compress(encode(tree, encoding), `${compressor}:bulk=1`);
  tell(`compressed ${tree.labels.length} nodes with ${compressor} first`);
  const extras = tree.names.map((label) => isExtra(label, facts.format));
  return { grammar, numbers: extras.includes(true) ? () => numbersOf(tree, extras) : undefined };
}
