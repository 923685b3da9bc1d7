import { writeGrammar } from '../../grammars/codec/files.js';
import { DEFAULT_SEED, FAMILIES, generate } from '../../grammars/families/families.js';
import { argument, bigNumber, command, flag, wholeNumber } from './flags.js';
import { grammarOutput } from './options.js';
import { interruptibly, protectFromGrammar } from './output.js';

const families = Object.entries(FAMILIES).map(
  ([name, { description }]) => `  ${name.padEnd(13)}${description}`,
);

export const generateCommand = command({
  command: 'generate <family> <n>',
  describe: 'Write an SLP for a tree of a family',
  positionals: { family: argument('See below'), n: argument('Digits, or a power such as 2^50') },
  flags: {
    seed: flag('For random, records and contexts', wholeNumber('seed', 0), `${DEFAULT_SEED}`),
    ...grammarOutput,
  },
  examples: ['generate comb 2^50 --out comb.json'],
  epilogue: `Families:\n${families.join('\n')}`,
  handler: async ({ family, n, seed, ...output }) => {
    await protectFromGrammar(output);
    await interruptibly(writeGrammar(output.out, generate(family, bigNumber('N', n), seed)));
  },
});
