import { shapeOf } from '../../datasets/trees/element-tree.js';
import { command } from './command.js';
import { inputArgument, readInput } from './input.js';
import { given, switchFlag } from './flags.js';
import { withReadingFlags } from './options.js';

export const inspectCommand = command({
  command: 'inspect <input>',
  describe: 'Print the shape and the format of a document',
  builder: (yargs) =>
    withReadingFlags(yargs)
      .positional('input', inputArgument)
      .option('json', switchFlag('Print JSON'))
      .example('$0 inspect my.xml --json', ''),
  handler: async (args) => {
    const input = await readInput(args.input, args);
    const { elements, labels, height } = shapeOf(input.tree);
    // A term or a grammar has no format.
    const facts = given({ elements, labels, height, format: input.facts.format });
    const lines = Object.entries(facts).map(([key, value]) => `${key.padEnd(10)}${value}`);
    console.log(args.json ? JSON.stringify(facts) : lines.join('\n'));
  },
});
