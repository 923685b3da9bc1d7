/** The compressors that have the option `block`, on a tree that is held and on one that passes by. */
import { totalmem } from 'node:os';
import { depthFinder } from '../datasets/trees/decode.js';
import { BATCH_NODES, type NodeStream } from '../datasets/trees/node-stream.js';
import type { Alphabet, EncodingName } from '../datasets/trees/ranked-tree.js';
import type { Family, FlatRules, Grammar } from '../grammars/core/grammar.js';
import { InputError, UsageError } from '../support/errors.js';
import { BlockCompressor, type Blocks } from './blocks/block-compressor.js';
import { TreeChecksums } from './blocks/checksums.js';
import { overAlphabet, overNames } from './blocks/numbering.js';

const WHY_NOT: Record<Exclude<EncodingName, 'fcns'>, string> = {
  lcps: 'lcps begins with the children that are read last',
  arity: 'under arity a node has no bound on its rank, which is known only at its end',
  bp: 'bp has no tree grammar to compare with',
};

export function requireBlockEncoding(label: string, encoding?: EncodingName): void {
  if (encoding === 'fcns') return;
  const cause = encoding ? WHY_NOT[encoding] : 'this tree has no encoding';
  throw new UsageError(`${label} works in blocks, which needs the encoding fcns: ${cause}`);
}

/** The traversal comes in chunks of any length. */
export function compressInBlocks(
  alphabet: Alphabet,
  chunks: Iterable<Int32Array>,
  blocks: Blocks,
): Grammar {
  const compressor = new BlockCompressor(blocks, Infinity);
  const depthsOf = depthFinder(alphabet);
  for (const chunk of chunks) {
    for (let from = 0; from < chunk.length; from += BATCH_NODES) {
      const batch = chunk.subarray(from, from + BATCH_NODES);
      compressor.write(batch, depthsOf(batch));
    }
  }
  if (!depthsOf.isWhole()) throw new InputError('the traversal ends inside the tree');
  return overAlphabet(blocks.family, compressor.finish([]), alphabet);
}

/** Compresses a tree as it is read. */
export class StreamCompression implements NodeStream {
  /** Known after the end. */
  names: readonly string[] = [];
  private readonly family: Family;
  private readonly checksums = new TreeChecksums();
  private compressor?: BlockCompressor;
  private rules?: FlatRules;
  private result?: Grammar;

  /** It stops when the grammar comes near to needing more than `memory` bytes. */
  constructor(blocks: Blocks, memory = totalmem()) {
    this.family = blocks.family;
    this.compressor = new BlockCompressor(blocks, memory);
  }

  get nodes(): number {
    return this.checksums.nodes;
  }

  /** After the end. It is pruned. */
  get grammar(): Grammar {
    if (this.rules) this.result = overNames(this.family, this.rules, this.names);
    this.rules = undefined;
    return this.result as Grammar;
  }

  write(labels: Int32Array, depths: Int32Array): void {
    this.checksums.write(labels, depths);
    this.compressor?.write(labels, depths);
  }

  endPart(): void {
    this.checksums.endPart();
    this.compressor?.endPart();
  }

  end(names: readonly string[], order: readonly number[]): void {
    this.checksums.end(names, order);
    this.names = names;
    this.rules = (this.compressor as BlockCompressor).finish(order);
    this.compressor = undefined;
  }

  verify(): void {
    this.checksums.verify(this.grammar);
  }
}
