import type { Blocks } from '../../compressors/blocks/block-compressor.js';
import { requireBlockEncoding, StreamCompression } from '../../compressors/in-blocks.js';
import { parseLabel, streamingOf, sweepLabels } from '../../compressors/labels.js';
import { BUILT_IN, DEFAULT_BLOCK, DEFAULT_LABEL, WHO_STREAMS } from '../../compressors/registry.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { encode } from '../../datasets/trees/encodings.js';
import { isOverNodeLimit } from '../../datasets/trees/limits.js';
import { ENCODING_NAMES, type EncodingName } from '../../datasets/trees/ranked-tree.js';
import { requireRoomFor, writeGrammar } from '../../grammars/codec/files.js';
import { verify } from '../../grammars/core/verify.js';
import { withProvenance, type Grammar } from '../../grammars/core/grammar.js';
import { causeOf, InputError, UsageError } from '../../support/errors.js';
import type { Contender, Entrant } from '../contenders/contender.js';
import { addressRoom, availableMemory } from '../run/available-memory.js';
import { ThreadedCompression } from '../streaming/threaded-compression.js';
import { command, flag, nonEmpty } from './flags.js';
import { compressorsWith, compressWith, FOREIGN_FLAGS } from './foreign.js';
import { inputArgument, onlySource, readInput, streamInput } from './input.js';
import {
  encodingFlag,
  grammarOutput,
  settingsOf,
  SETTING_FLAGS,
  READING_FLAGS,
} from './options.js';
import { interruptibly, protectFromGrammar, showStatus, tell, warn } from './output.js';

/** In nodes. A smaller tree takes a few megabytes, and less time than a second thread would save. */
const WORTH_A_THREAD = 1 << 19;
/** A thread and its allocator reserve hundreds of megabytes of addresses, and abort without them. */
const ROOM_FOR_A_THREAD = 2 ** 30;
/** What either RePair takes for a tree that is held, from reading to verifying. */
const HELD_BYTES_PER_NODE = 45;
/** In nodes. From here on, blocks save more than half of the memory. */
const WORTH_BLOCKS = 5 * DEFAULT_BLOCK;

interface Arguments extends Record<string, unknown> {
  readonly input: string;
  readonly out: string;
  readonly chosen?: Entrant;
  readonly encoding?: EncodingName;
}

/** The default works in blocks wherever the encoding allows it. */
function labelFor(args: Arguments, encoding: EncodingName): Entrant {
  const standard = parseLabel(DEFAULT_LABEL, BUILT_IN);
  const base = encoding === 'fcns' ? standard : sweepLabels(standard, { block: 0 })[0];
  const [parsed, ...others] = sweepLabels<Contender>(args.chosen ?? base, settingsOf(args));
  if (others.length > 0) throw new UsageError('compress takes one value for each option');
  if (parsed.compressor.pairing && parsed.settings.block) {
    requireBlockEncoding(parsed.label, encoding);
  }
  return parsed;
}

async function write(
  { out }: Arguments,
  grammar: Grammar,
  symbols: number,
  check?: () => Promise<void>,
): Promise<void> {
  showStatus(() => `writing a grammar of size ${grammar.size}`, true);
  await interruptibly(writeGrammar(out, grammar, check));
  const isJson = grammar.alphabet.provenance?.naming === 'json';
  const kept = isJson ? 'types and keys, and no values' : 'tags, and no text or attribute values';
  tell(`wrote ${out}: size ${grammar.size} for ${symbols} symbols; it keeps only the ${kept}`);
}

/** A label means just what it says, so `repair` lacks the blocks of the default. */
function warnIfHeld({ label, compressor, settings }: Entrant, { labels }: ElementTree): void {
  const bytes = HELD_BYTES_PER_NODE * labels.length;
  const isLarge = labels.length > WORTH_BLOCKS || 2 * bytes > availableMemory();
  if (!compressor.pairing || settings.block || !isLarge) return;
  warn(
    `${label} holds all ${labels.length} nodes, in about ${Math.round(bytes / 2 ** 20)} MB; ` +
      `with --block ${DEFAULT_BLOCK}, as by default, it would hold one block at a time`,
  );
}

async function compressHeld(
  args: Arguments,
  tree: ElementTree,
  standard: EncodingName,
): Promise<void> {
  const encoding = args.encoding ?? standard;
  const entrant = labelFor(args, encoding);
  if (encoding === 'fcns') warnIfHeld(entrant, tree);
  showStatus(() => 'compressing', true);
  const encoded = encode(tree, encoding);
  const grammar = await compressWith(entrant, encoded, args.input);
  if (!entrant.compressor.definedIn) verify(grammar, encoded);
  return write(args, withProvenance(grammar, tree.provenance), encoded.symbols.length);
}

async function compressWhileReading(args: Arguments, entrant: Entrant): Promise<void> {
  const memory = availableMemory();
  let thread: ThreadedCompression | undefined;
  const open = (): ThreadedCompression | StreamCompression => {
    void thread?.close();
    return addressRoom() < ROOM_FOR_A_THREAD
      ? new StreamCompression(streamingOf(entrant) as Blocks, memory)
      : (thread = new ThreadedCompression({ label: entrant.label, memory }));
  };
  try {
    const source = await onlySource(args.input, args);
    const input = await streamInput(source, args, { after: WORTH_A_THREAD, open });
    if (input.tree) return await compressHeld(args, input.tree, input.defaultEncoding);
    const stream = input.stream as ReturnType<typeof open>;
    showStatus(() => 'finishing the grammar', true);
    if (stream instanceof ThreadedCompression) {
      const grammar = withProvenance(await stream.grammar(), input.provenance);
      return await write(args, grammar, stream.nodes, () => stream.verified());
    }
    stream.verify();
    await write(args, withProvenance(stream.grammar, input.provenance), stream.nodes);
  } finally {
    await thread?.close();
  }
}

export const compressCommand = command({
  command: 'compress <input>',
  describe: "Write a grammar for a document's tree. Text and attribute values are not stored",
  positionals: { input: inputArgument },
  flags: {
    compressor: flag(
      `${BUILT_IN.map(({ name }) => name).join(', ')}. Unlike the default, a name alone holds the whole tree`,
      nonEmpty,
      `${DEFAULT_LABEL}, or your own`,
    ),
    encoding: encodingFlag(ENCODING_NAMES),
    ...grammarOutput,
    ...SETTING_FLAGS,
    ...FOREIGN_FLAGS,
    ...READING_FLAGS,
  },
  examples: ['compress my.xml --out my.slpb'],
  handler: async (flags) => {
    const compressors = await compressorsWith(flags);
    const own = compressors.flatMap(({ name, definedIn }) => (definedIn ? name : []));
    if (own.length > 1 && !flags.compressor) {
      throw new UsageError(`choose one of ${own.join(', ')} with --compressor`);
    }
    const label = flags.compressor ?? own.at(0);
    const args = { ...flags, chosen: label ? parseLabel(label, compressors) : undefined };
    const parsed = labelFor(args, args.encoding ?? 'fcns');
    requireRoomFor(parsed.family, args.out);
    await protectFromGrammar(args);
    if (streamingOf(parsed)) return compressWhileReading(args, parsed);
    const { tree, defaultEncoding } = await readInput(args.input, args).catch((error: Error) => {
      throw isOverNodeLimit(error) ? new InputError(`${causeOf(error)}; ${WHO_STREAMS}`) : error;
    });
    return compressHeld(args, tree, defaultEncoding);
  },
});
