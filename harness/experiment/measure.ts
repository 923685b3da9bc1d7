import { verify } from '../../compressors/grammar/expand.js';
import { prune } from '../../compressors/grammar/prune.js';
import { compressUnpruned, type Variant } from '../../compressors/variants.js';
import type { RankedTree } from '../../datasets/ranked-tree.js';
import { time } from './timing.js';

export interface Measurement {
  readonly size: number;
  readonly edges: number;
  readonly rules: number;
  readonly compress_ms: number;
  readonly verified: boolean;
}

export function measure(tree: RankedTree, variant: Variant, repeat: number): Measurement {
  const grammar = prune(compressUnpruned(tree, variant));
  verify(grammar, tree);
  const { medianMs } = time(() => prune(compressUnpruned(tree, variant)), repeat);
  const { size, edges, ruleCount: rules } = grammar;
  return { size, edges, rules, compress_ms: medianMs, verified: true };
}
