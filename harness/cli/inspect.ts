import { BATCH_NODES } from '../../datasets/trees/node-stream.js';
import { ShapeCounter, shapeOf } from '../../datasets/trees/shape.js';
import { command } from './command.js';
import { inputArgument, streamInput } from './input.js';
import { given, switchFlag } from './flags.js';
import { withReadingFlags } from './options.js';
import { clearStatus } from './output.js';

export const inspectCommand = command({
  command: 'inspect <input>',
  describe: 'Print the shape and the format of a document',
  builder: (yargs) =>
    withReadingFlags(yargs)
      .positional('input', inputArgument)
      .option('json', switchFlag('Print JSON'))
      .example('$0 inspect my.xml --json', ''),
  handler: async (args) => {
    const input = await streamInput(args.input, args, {
      after: BATCH_NODES,
      open: () => new ShapeCounter(),
    });
    const { elements, labels, height } = input.tree
      ? shapeOf(input.tree)
      : (input.stream as ShapeCounter).shape;
    clearStatus();
    // A term or a grammar has no format.
    const facts = given({ elements, labels, height, format: input.facts.format });
    const lines = Object.entries(facts).map(([key, value]) => `${key.padEnd(10)}${value}`);
    console.log(args.json ? JSON.stringify(facts) : lines.join('\n'));
  },
});
