import { readGrammar, writeGrammar } from '../../grammars/codec/files.js';
import { toDfuds } from '../../grammars/convert/dfuds.js';
import { toMonadic } from '../../grammars/convert/monadic.js';
import { toSlp } from '../../grammars/convert/to-slp.js';
import { toTslp } from '../../grammars/convert/to-tslp.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { choose } from '../../support/errors.js';
import { command } from './command.js';
import { flag, required } from './flags.js';
import { grammarArgument, grammarOutput } from './options.js';
import { protectFromGrammar } from './output.js';

const CONVERSIONS: Record<string, (grammar: Grammar) => Grammar> = {
  slp: toSlp,
  tslp: toTslp,
  monadic: (grammar) => toMonadic(toTslp(grammar)),
  dfuds: toDfuds,
};

export const convertCommand = command({
  command: 'convert <grammar>',
  describe: 'Turn a grammar into one of another kind',
  builder: (yargs) =>
    yargs
      .positional('grammar', grammarArgument)
      .option(
        'to',
        required(
          flag(Object.keys(CONVERSIONS).join(', '), (kind) => choose('kind', kind, CONVERSIONS)),
        ),
      )
      .options(grammarOutput)
      .example('$0 convert my.json --to tslp --out tree.json', ''),
  handler: async ({ grammar, to: convert, ...output }) => {
    await protectFromGrammar(output);
    await writeGrammar(output.out, convert(await readGrammar(grammar)));
  },
});
