import { isRanked } from '../../datasets/trees/ranked-tree.js';
import { isSkeleton } from '../../datasets/xml/is-skeleton.js';
import { streamSkeleton } from '../../datasets/xml/skeleton.js';
import { readGrammar } from '../../grammars/codec/files.js';
import { documentSlp } from '../../grammars/convert/document.js';
import { toSlp } from '../../grammars/convert/to-slp.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { describeLength, length } from '../../grammars/core/lengths.js';
import { prune } from '../../grammars/core/prune.js';
import { traverse } from '../../grammars/core/traverse.js';
import { requireTree } from '../../grammars/toolbox/tree-check.js';
import { InputError } from '../../support/errors.js';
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

export const decompressCommand = command({
  command: 'decompress <grammar>',
  describe: "Write a grammar's tree as XML. Tags only: text and attribute values are not stored",
  builder: (yargs) =>
    yargs
      .positional('grammar', grammarArgument)
      .option('out', required(flag('The XML file, or - for standard output', nonEmpty)))
      .option('overwrite', switchFlag('Replace a file that holds more than tags'))
      .option(
        'max-nodes',
        flag('Refuse a larger tree', wholeNumber('max-nodes', 1), `${DEFAULT_MAX_NODES}`),
      )
      .example('$0 decompress my.slpb --out skeleton.xml', ''),
  handler: async ({ grammar, maxNodes = DEFAULT_MAX_NODES, ...output }) => {
    await protect(
      output,
      isSkeleton,
      'holds text or attribute values, which a grammar does not store',
    );
    await writeOutput(output.out, skeletonOf(await readGrammar(grammar), maxNodes));
  },
});
