import { pairAt, readGrammar, writeGrammar } from '../../grammars/codec/files.js';
import { toDfuds } from '../../grammars/convert/dfuds.js';
import { toMonadic } from '../../grammars/convert/monadic.js';
import { toSlp } from '../../grammars/convert/to-slp.js';
import { toTslp } from '../../grammars/convert/to-tslp.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { choose } from '../../support/errors.js';
import { command, flag } from './flags.js';
import { grammarArgument, grammarOutput } from './options.js';
import { interruptibly, protectFromGrammar } from './output.js';

const CONVERSIONS: Record<string, (grammar: Grammar) => Grammar> = {
  slp: toSlp,
  tslp: toTslp,
  monadic: (grammar) => toMonadic(toTslp(grammar)),
  dfuds: toDfuds,
};
const KINDS = Object.keys(CONVERSIONS).join(', ');

export const convertCommand = command({
  command: 'convert <grammar>',
  describe: 'Turn a grammar into one of another kind, or into another format',
  positionals: { grammar: grammarArgument },
  flags: {
    to: flag(KINDS, (kind) => choose('kind', kind, CONVERSIONS), 'as it is; slp for .R'),
    ...grammarOutput,
  },
  examples: ['convert my.json --to tslp --out tree.json'],
  handler: async ({ grammar, to, ...output }) => {
    await protectFromGrammar(output);
    const convert = to ?? (pairAt(output.out) ? toSlp : (same: Grammar) => same);
    await interruptibly(writeGrammar(output.out, convert(await readGrammar(grammar))));
  },
});
