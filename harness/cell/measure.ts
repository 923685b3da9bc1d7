import { isDeepStrictEqual } from 'node:util';
import { fixedWidthBytes, fromBinary, toBinary } from '../../grammars/codec/binary.js';
import { verify } from '../../grammars/core/expand.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { prune } from '../../grammars/core/prune.js';
import { compressUnpruned, type Variant } from '../../compressors/variants.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { InputError } from '../../support/errors.js';
import { readTreeFile } from '../records/tree-file.js';
import type { Figures, MeasureJob } from '../records/job.js';
import { MEGABYTE, peakBytes } from './memory.js';
import { time } from './timing.js';

export interface Measured {
  readonly figures: Figures;
  readonly grammar?: Grammar;
}

const ROUND_MS = 50;

export function timeCompression<T>(
  task: () => T,
  { repeat }: MeasureJob,
  reset?: () => void,
): [T, Figures] {
  const { result, medianMs, minMs, spread, samples } = time(task, repeat, ROUND_MS, reset);
  return [
    result,
    { compress_ms: medianMs, compress_min_ms: minMs, compress_spread: spread, repeats: samples },
  ];
}

/** Prunes a grammar, and checks both it and what its binary file decodes to against the tree. */
export function measureGrammar(unpruned: Grammar, tree: RankedTree): Required<Measured> {
  const grammar = prune(unpruned);
  verify(grammar, tree);
  const file = toBinary(grammar);
  verify(fromBinary(file), tree);
  const figures = {
    size: grammar.size,
    edges: grammar.edges,
    rules: grammar.ruleCount,
    unpruned_size: unpruned.size,
    unpruned_rules: unpruned.ruleCount,
    bytes: file.length,
    fixed_bytes: fixedWidthBytes(grammar),
    verified: true,
  };
  return { figures, grammar };
}

export function measureCompressor(tree: RankedTree, variant: Variant, job: MeasureJob): Measured {
  const compress = (): Grammar => {
    const unpruned = compressUnpruned(tree, variant);
    prune(unpruned);
    return unpruned;
  };
  const [unpruned, timing] = timeCompression(compress, job);
  const peak_mb = peakBytes(compress) / MEGABYTE;
  // A compressor could have changed its input, so it is checked against a new copy.
  const original = readTreeFile(job.treeFile);
  if (!isDeepStrictEqual(tree, original)) throw new InputError('the compressor changed its input');
  const { figures, grammar } = measureGrammar(unpruned, original);
  const native_size = variant.stages.length > 0 ? undefined : variant.compressor.nativeSize?.(tree);
  return { figures: { ...figures, ...timing, peak_mb, native_size }, grammar };
}
