/** How each kind of contender compresses a tree, and how its result is checked. */
import { isDeepStrictEqual } from 'node:util';
import type { Compressor } from '../../compressors/compressor.js';
import { compressUnpruned, parseLabel } from '../../compressors/labels.js';
import { asPath, fromPath, ON_PATH } from '../../compressors/path.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { fromBinary, toBinary } from '../../grammars/codec/binary.js';
import { verify } from '../../grammars/core/verify.js';
import { Slp, type Grammar } from '../../grammars/core/grammar.js';
import { prune } from '../../grammars/core/prune.js';
import { InputError } from '../../support/errors.js';
import { packTraversal, type Packer } from '../external/packers.js';
import { MEASURE_NAMES, MEASURES } from '../records/measures.js';
import type { Measurements } from '../records/records.js';
import type { Compression, Contender, Job } from './contender.js';

/** Checks a grammar, prunes it, and checks what the binary file of that decodes to. */
export function figuresOf(unpruned: Grammar, check: (grammar: Grammar) => void): Measurements {
  check(unpruned);
  const grammar = prune(unpruned);
  const file = toBinary(grammar);
  check(fromBinary(file));
  const figures: Measurements = { verified: true };
  for (const name of MEASURE_NAMES) {
    figures[name] = MEASURES[name].of?.({ unpruned, grammar, file });
  }
  return figures;
}

function compressing(compressor: Compressor, tree: RankedTree, job: Job): Compression {
  const parsed = parseLabel(job.compressor, [compressor]);
  let unpruned: Grammar;
  let pruned: Grammar;
  // A compressor could change its input, so it is checked against a copy.
  const original = structuredClone(tree);
  const check = (grammar: Grammar): void => {
    if (!isDeepStrictEqual(tree, original)) {
      throw new InputError('the compressor changed its input');
    }
    verify(grammar, original);
  };
  const checkedSize = (grammar: Grammar, size: number): number => {
    check(grammar);
    return size;
  };
  return {
    call: () => void (pruned = prune((unpruned = compressUnpruned(tree, parsed)))),
    grammar: () => pruned,
    unpruned: () => unpruned,
    checkLater: () => checkedSize.bind(undefined, unpruned, pruned.size),
    figures: () => {
      const native_size = parsed.stages.length > 0 ? undefined : compressor.nativeSize?.(tree);
      return { ...figuresOf(unpruned, check), native_size };
    },
  };
}

/**
 * The same for a label that ends in `+path`. Reading the string as a path, and the grammar as an SLP, is
 * off the clock, as encoding is.
 */
export function onPath(open: NonNullable<Contender['open']>): NonNullable<Contender['open']> {
  return (tree, job) => {
    if (!job.compressor.endsWith(ON_PATH)) return open(tree, job);
    const inner = open(asPath(tree), {
      ...job,
      compressor: job.compressor.slice(0, -ON_PATH.length),
    });
    const unpruned = (): Slp => fromPath(inner.unpruned?.() as Grammar, tree.alphabet);
    const sizeOf = (check?: () => number, made?: Grammar): number => {
      check?.();
      return prune(fromPath(made as Grammar, tree.alphabet)).size;
    };
    return {
      ...inner,
      unpruned,
      grammar: () => prune(unpruned()),
      checkLater: () => sizeOf.bind(undefined, inner.checkLater?.(), inner.unpruned?.()),
      figures: () => {
        inner.checkLater?.()();
        return figuresOf(unpruned(), (grammar) => verify(grammar, tree));
      },
    };
  };
}

export const asContender = (compressor: Compressor): Contender => ({
  ...compressor,
  takesStages: true,
  runsAs: 'script',
  open: onPath((tree, job) => compressing(compressor, tree, job)),
});

export function packing({ pack, unpack }: Packer, tree: RankedTree): Compression {
  const traversal = packTraversal(tree);
  let file: Buffer;
  return {
    call: () => void (file = pack(traversal)),
    figures: () => {
      if (unpack(file).equals(traversal)) return { bytes: file.length, verified: true };
      throw new InputError('the file does not unpack to its input');
    },
  };
}

/** The coder of our files, on the traversal as one rule. */
export function codedLength(tree: RankedTree): number {
  const file = toBinary(new Slp(tree.alphabet, [tree.symbols]));
  verify(fromBinary(file), tree);
  return file.length;
}
