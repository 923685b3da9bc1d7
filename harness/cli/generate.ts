import { DEFAULT_SEED, FAMILIES, generate } from '../../compressors/families/families.js';
import { writeGrammar } from '../../compressors/codec/files.js';
import { command } from './command.js';
import { bigNumber, outOption, wholeNumber } from './options.js';

const families = Object.entries(FAMILIES).map(
  ([name, { description }]) => `  ${name.padEnd(13)}${description}`,
);

export const generateCommand = command({
  command: 'generate <family> <n>',
  describe: 'Write an SLP for a tree of a family',
  builder: (yargs) =>
    yargs
      .positional('family', { describe: 'See below', type: 'string', demandOption: true })
      .positional('n', {
        describe: 'Digits, or a power such as 2^50',
        type: 'string',
        demandOption: true,
      })
      .option('seed', {
        describe: 'For the family random',
        type: 'string',
        defaultDescription: `${DEFAULT_SEED}`,
        coerce: wholeNumber('seed', 0),
      })
      .option('out', outOption('The grammar file'))
      .example('$0 generate comb 2^50 --out comb.json', '')
      .epilogue(`Families:\n${families.join('\n')}`),
  handler: ({ family, n, seed, out }) =>
    writeGrammar(out, generate(family, bigNumber('N', n), seed)),
});
