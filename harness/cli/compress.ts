import { toJson } from '../../compressors/codec/json.js';
import { verify } from '../../compressors/grammar/expand.js';
import { compress } from '../../compressors/registry.js';
import { encode } from '../../datasets/encodings.js';
import { ENCODING_NAMES } from '../../datasets/ranked-tree.js';
import { readXml } from '../../datasets/xml/read.js';
import { writeWhole } from '../../support/files.js';
import { command } from './command.js';
import { applySettingFlags, once, outOption, withSettingFlags } from './options.js';

export const compressCommand = command({
  command: 'compress <input>',
  describe: 'Write a grammar for the element tree of a document',
  builder: (yargs) =>
    withSettingFlags(yargs)
      .positional('input', { describe: 'An XML document', type: 'string', demandOption: true })
      .option('compressor', { type: 'string', demandOption: true, coerce: once('compressor') })
      .option('encoding', { choices: ENCODING_NAMES, default: ENCODING_NAMES[0] })
      .option('out', outOption('The grammar file')),
  handler: async (args) => {
    const [label] = applySettingFlags(args.compressor, args);
    const tree = encode(await readXml(args.input), args.encoding);
    const grammar = compress(tree, label);
    verify(grammar, tree);
    await writeWhole(args.out, toJson(grammar));
  },
});
