import { formatByName, withoutCompression } from '../../datasets/sources/formats.js';
import { ARCHIVE } from '../../datasets/sources/selection.js';
import { isRanked } from '../../datasets/trees/ranked-tree.js';
import { streamSkeleton } from '../../datasets/xml/skeleton.js';
import { hasGrammarExtension, readGrammar } from '../../grammars/codec/files.js';
import { documentSlp } from '../../grammars/convert/document.js';
import { toSlp } from '../../grammars/convert/to-slp.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { describeLength, length } from '../../grammars/core/lengths.js';
import { prune } from '../../grammars/core/prune.js';
import { traverse } from '../../grammars/core/traverse.js';
import { requireTree } from '../../grammars/toolbox/tree-check.js';
import { fileChecksum, sha256OfStream } from '../../support/checksum.js';
import { InputError, UsageError } from '../../support/errors.js';
import { command, flag, nonEmpty, required, switchFlag, wholeNumber } from './flags.js';
import { grammarArgument } from './options.js';
import { protect, writeOutput } from './output.js';

const DEFAULT_MAX_NODES = 100_000_000;

function skeletonOf(grammar: Grammar, maxNodes: number): Iterable<string> {
  const { alphabet } = grammar;
  if (isRanked(alphabet.encoding)) requireTree(grammar);
  const symbolsPerNode = isRanked(alphabet.encoding) ? 1 : 2;
  if (length(grammar) > maxNodes * symbolsPerNode) {
    throw new InputError(
      `the grammar derives ${describeLength(grammar)} symbols, over the limit of ${maxNodes} nodes; --max-nodes raises it`,
    );
  }
  // An lcps traversal has the last child first, so streaming it would give the mirror image.
  const inOrder = alphabet.encoding === 'lcps' ? documentSlp(grammar, maxNodes) : grammar;
  return streamSkeleton(inOrder.alphabet, traverse(prune(toSlp(inOrder))), { bindsPrefixes: true });
}

function xmlFile(path: string): string {
  const isPacked = withoutCompression(path) !== path || ARCHIVE.test(path);
  if (!isPacked && !hasGrammarExtension(path) && (formatByName(path) ?? 'xml') === 'xml') {
    return nonEmpty(path);
  }
  throw new UsageError(
    `decompress writes plain XML, which "${path}" does not say; end it in .xml, or pipe --out - to a packer`,
  );
}

export const decompressCommand = command({
  command: 'decompress <grammar>',
  describe: "Write a grammar's tree as XML. Tags only: text and attribute values are not stored",
  positionals: { grammar: grammarArgument },
  flags: {
    out: required(flag('The XML file, or - for standard output', xmlFile)),
    overwrite: switchFlag('Replace a file that differs'),
    'max-nodes': flag('Refuse a larger tree', wholeNumber('max-nodes', 1), `${DEFAULT_MAX_NODES}`),
  },
  examples: ['decompress my.slpb --out skeleton.xml'],
  handler: async ({ grammar, maxNodes = DEFAULT_MAX_NODES, ...output }) => {
    const stored = await readGrammar(grammar);
    const isIdentical = async (path: string): Promise<boolean> =>
      (await fileChecksum(path)) === (await sha256OfStream(skeletonOf(stored, maxNodes)));
    await protect(output, isIdentical, "exists, and is not this grammar's tree");
    await writeOutput(output.out, skeletonOf(stored, maxNodes));
  },
});
