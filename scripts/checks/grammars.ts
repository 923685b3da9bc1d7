import { compress } from '../../compressors/registry.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { encode } from '../../datasets/trees/encodings.js';
import type { Grammar } from '../../grammars/core/grammar.js';

/** A grammar of each family in every ranked encoding, each with its name. */
export function* grammarsOf(document: ElementTree): Generator<[string, Grammar]> {
  for (const encoding of ['fcns', 'lcps', 'arity'] as const) {
    for (const compressor of ['repair', 'treerepair']) {
      yield [`${encoding} ${compressor}`, compress(encode(document, encoding), compressor)];
    }
  }
}
