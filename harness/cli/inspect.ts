import { locate } from '../../datasets/parse.js';
import { BATCH_NODES } from '../../datasets/trees/node-stream.js';
import { ShapeCounter, shapeOf } from '../../datasets/trees/shape.js';
import type { Source } from '../load/loaded.js';
import { command, given, switchFlag } from './flags.js';
import { inputArgument, onlySource, streamInput } from './input.js';
import { READING_FLAGS } from './options.js';
import { clearStatus } from './output.js';

type Facts = Record<string, number | bigint | string | undefined>;

async function factsOfGrammar(source: Source): Promise<Facts | undefined> {
  if (source.prefix || (source.kind !== 'grammar' && source.kind !== 'family')) return undefined;
  const grammar =
    source.kind === 'family'
      ? (await import('../../grammars/families/families.js')).generate(source.family, source.n)
      : await (await import('../../grammars/codec/files.js')).readGrammar(source.path);
  const { documentShape } = await import('../../grammars/queries/problems/document-shape.js');
  try {
    return { ...documentShape(grammar) };
  } catch (error) {
    throw locate(error, source.word);
  }
}

async function factsOfDocument(source: Source, args: Record<string, unknown>): Promise<Facts> {
  const overflow = { after: BATCH_NODES, open: () => new ShapeCounter() };
  const { tree, stream, facts } = await streamInput(source, args, overflow);
  const { elements, labels, height } = tree ? shapeOf(tree) : (stream as ShapeCounter).shape;
  // A term has no format.
  return given({ elements, labels, height, format: facts.format });
}

/** A bigint is written with all its digits. */
const toJson = (facts: Facts): string =>
  JSON.stringify(facts, (_, value: unknown) =>
    typeof value === 'bigint' ? `${value}` : value,
  ).replace(/:"(\d+)"/g, ':$1');

export const inspectCommand = command({
  command: 'inspect <input>',
  describe: 'Print the shape and the format of a document',
  positionals: { input: inputArgument },
  flags: { json: switchFlag('Print JSON'), ...READING_FLAGS },
  examples: ['inspect my.xml --json'],
  handler: async (args) => {
    const source = await onlySource(args.input, args);
    const facts = (await factsOfGrammar(source)) ?? (await factsOfDocument(source, args));
    clearStatus();
    const lines = Object.entries(facts).map(([key, value]) => `${key.padEnd(10)}${value}`);
    console.log(args.json ? toJson(facts) : lines.join('\n'));
  },
});
