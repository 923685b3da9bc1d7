import { readOne, type TreeSource } from '../datasets/read.js';
import type { ReadOptions } from '../datasets/reading/options.js';
import { encode } from '../datasets/trees/encodings.js';
import { BATCH_NODES } from '../datasets/trees/node-stream.js';
import { verify } from '../grammars/core/verify.js';
import { withProvenance, type Grammar } from '../grammars/core/grammar.js';
import { StreamCompression } from './in-blocks.js';
import { parseLabel, streamingOf } from './labels.js';
import { BUILT_IN, compress, DEFAULT_LABEL } from './registry.js';

/**
 * Reads a document, and returns a verified grammar for it under `fcns`. With the option `block` in
 * the label, the tree is never held.
 */
export async function compressDocument(
  source: TreeSource,
  label = DEFAULT_LABEL,
  options: ReadOptions = {},
): Promise<Grammar> {
  const blocks = streamingOf(parseLabel(label, BUILT_IN));
  const overflow = blocks && { after: BATCH_NODES, open: () => new StreamCompression(blocks) };
  const { tree, stream, provenance } = await readOne(source, options, overflow);
  if (!tree) {
    const compression = stream as StreamCompression;
    compression.verify();
    return withProvenance(compression.grammar, provenance);
  }
  const encoded = encode(tree);
  const grammar = compress(encoded, label);
  verify(grammar, encoded);
  return grammar;
}
