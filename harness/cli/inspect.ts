import { shapeOf } from '../../datasets/element-tree.js';
import { readXml } from '../../datasets/xml/read.js';
import { command } from './command.js';

export const inspectCommand = command({
  command: 'inspect <input>',
  describe: 'Print the shape of a document',
  builder: (yargs) =>
    yargs
      .positional('input', { describe: 'An XML document', type: 'string', demandOption: true })
      .option('json', { describe: 'Print JSON', type: 'boolean' })
      .example('$0 inspect my.xml --json', ''),
  handler: async ({ input, json }) => {
    const { elements, labels, height } = shapeOf(await readXml(input));
    const facts = { elements, labels, height };
    const lines = Object.entries(facts).map(([key, value]) => `${key.padEnd(10)}${value}`);
    console.log(json ? JSON.stringify(facts) : lines.join('\n'));
  },
});
