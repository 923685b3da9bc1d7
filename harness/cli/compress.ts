import { writeGrammar } from '../../grammars/codec/files.js';
import { verify } from '../../grammars/core/expand.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { requireBlockEncoding, StreamCompression } from '../../compressors/in-blocks.js';
import {
  parseLabel,
  streamingOf,
  sweepLabels,
  type ParsedLabel,
} from '../../compressors/labels.js';
import { BUILT_IN, compress, DEFAULT_LABEL, WHO_STREAMS } from '../../compressors/registry.js';
import { encode } from '../../datasets/trees/encodings.js';
import { isOverNodeLimit } from '../../datasets/trees/limits.js';
import { ENCODING_NAMES, type EncodingName } from '../../datasets/trees/ranked-tree.js';
import { causeOf, InputError, UsageError } from '../../support/errors.js';
import { availableMemory } from '../run/available-memory.js';
import { command } from './command.js';
import { inputArgument, readInput, streamInput } from './input.js';
import { flag, oneOf } from './flags.js';
import { grammarOutput, settingsOf, withSettingFlags, withReadingFlags } from './options.js';
import { protectFromGrammar, showStatus, tell } from './output.js';

interface Arguments extends Record<string, unknown> {
  readonly input: string;
  readonly compressor?: ParsedLabel;
  readonly encoding?: EncodingName;
}

/** The default works in blocks wherever the encoding allows it. */
function labelFor(args: Arguments, encoding: EncodingName): ParsedLabel {
  const standard = parseLabel(DEFAULT_LABEL, BUILT_IN);
  const base = encoding === 'fcns' ? standard : parseLabel(standard.compressor.name, BUILT_IN);
  const [parsed, ...others] = sweepLabels(args.compressor ?? base, settingsOf(args));
  if (others.length > 0) throw new UsageError('compress takes one value for each option');
  if (parsed.settings.block) requireBlockEncoding(parsed.label, encoding);
  return parsed;
}

async function verifiedGrammar(args: Arguments): Promise<[grammar: Grammar, symbols: number]> {
  const blocks = streamingOf(labelFor(args, args.encoding ?? 'fcns'));
  const { tree, stream, defaultEncoding } = blocks
    ? await streamInput(args.input, args, () => new StreamCompression(blocks, availableMemory()))
    : await readInput(args.input, args).catch((error: Error) => {
        throw isOverNodeLimit(error) ? new InputError(`${causeOf(error)}; ${WHO_STREAMS}`) : error;
      });
  if (!tree) {
    const compression = stream as StreamCompression;
    const { grammar, nodes } = compression;
    compression.verify((done) =>
      showStatus(() => `verifying: ${Math.floor((100 * done) / nodes)}%`),
    );
    return [grammar, nodes];
  }
  const encoding = args.encoding ?? defaultEncoding;
  const encoded = encode(tree, encoding);
  const grammar = compress(encoded, labelFor(args, encoding).label);
  verify(grammar, encoded);
  return [grammar, encoded.symbols.length];
}

export const compressCommand = command({
  command: 'compress <input>',
  describe: "Write a grammar for a document's tree. Text and attribute values are not stored",
  builder: (yargs) =>
    withSettingFlags(withReadingFlags(yargs))
      .positional('input', inputArgument)
      .option(
        'compressor',
        flag(
          BUILT_IN.map(({ name }) => name).join(', '),
          (label) => parseLabel(label, BUILT_IN),
          DEFAULT_LABEL,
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
      .example('$0 compress my.xml --out my.slpb', ''),
  handler: async (args) => {
    await protectFromGrammar(args);
    const [grammar, symbols] = await verifiedGrammar(args);
    showStatus(() => `writing a grammar of size ${grammar.size}`, true);
    await writeGrammar(args.out, grammar);
    tell(`wrote ${args.out}: size ${grammar.size} for ${symbols} symbols`);
  },
});
