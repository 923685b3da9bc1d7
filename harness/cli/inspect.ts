import { shapeOf } from '../../datasets/trees/element-tree.js';
import { command } from './command.js';
import { inputArgument, readInput } from './input.js';
import { switchFlag } from './flags.js';
import { withReadingFlags } from './options.js';

export const inspectCommand = command({
  command: 'inspect <input>',
  describe: 'Print the shape of a document',
  builder: (yargs) =>
    withReadingFlags(yargs)
      .positional('input', inputArgument)
      .option('json', switchFlag('Print JSON'))
      .example('$0 inspect my.xml --json', ''),
  handler: async (args) => {
    const { elements, labels, height } = shapeOf((await readInput(args.input, args)).tree);
    const facts = { elements, labels, height };
    const lines = Object.entries(facts).map(([key, value]) => `${key.padEnd(10)}${value}`);
    console.log(args.json ? JSON.stringify(facts) : lines.join('\n'));
  },
});
