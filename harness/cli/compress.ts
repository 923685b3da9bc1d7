import { writeGrammar } from '../../grammars/codec/files.js';
import { verify } from '../../grammars/core/expand.js';
import { BUILT_IN, compress } from '../../compressors/registry.js';
import { parseLabel, sweepLabels } from '../../compressors/labels.js';
import { encode } from '../../datasets/trees/encodings.js';
import { ENCODING_NAMES } from '../../datasets/trees/ranked-tree.js';
import { UsageError } from '../../support/errors.js';
import { command } from './command.js';
import { inputArgument, readInput } from './input.js';
import { flag, oneOf, required } from './flags.js';
import { grammarOutput, settingsOf, withSettingFlags, withReadingFlags } from './options.js';
import { protectFromGrammar, tell } from './output.js';

export const compressCommand = command({
  command: 'compress <input>',
  describe: "Write a grammar for a document's tree. Text and attribute values are not stored",
  builder: (yargs) =>
    withSettingFlags(withReadingFlags(yargs))
      .positional('input', inputArgument)
      .option(
        'compressor',
        required(
          flag(BUILT_IN.map(({ name }) => name).join(', '), (label) => parseLabel(label, BUILT_IN)),
        ),
      )
      .option(
        'encoding',
        flag(
          ENCODING_NAMES.join(', '),
          oneOf('encoding', ENCODING_NAMES),
          'fcns; arity for a term',
        ),
      )
      .options(grammarOutput)
      .example('$0 compress my.xml --compressor repair --out my.slpb', ''),
  handler: async (args) => {
    const [{ label }, ...others] = sweepLabels(args.compressor, settingsOf(args));
    if (others.length > 0) throw new UsageError('compress takes one value for each option');
    await protectFromGrammar(args);
    const input = await readInput(args.input, args);
    const tree = encode(input.tree, args.encoding ?? input.defaultEncoding);
    const grammar = compress(tree, label);
    verify(grammar, tree);
    await writeGrammar(args.out, grammar);
    tell(`wrote ${args.out}: size ${grammar.size} for ${tree.symbols.length} symbols`);
  },
});
