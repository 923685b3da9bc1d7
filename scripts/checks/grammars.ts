import { compress } from '../../compressors/registry.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { encode } from '../../datasets/trees/encodings.js';
import { ENCODING_NAMES, isRanked } from '../../datasets/trees/ranked-tree.js';
import type { Grammar } from '../../grammars/core/grammar.js';

/** A grammar of each family in every encoding that it has, each with its name. */
export function* grammarsOf(document: ElementTree): Generator<[string, Grammar]> {
  for (const encoding of ENCODING_NAMES) {
    for (const compressor of isRanked(encoding) ? ['repair', 'treerepair'] : ['repair']) {
      yield [`${encoding} ${compressor}`, compress(encode(document, encoding), compressor)];
    }
  }
}
