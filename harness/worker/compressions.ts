/** Compressors, external programs and packers, each ready to work on one tree. */
import { isDeepStrictEqual } from 'node:util';
import type { Compressor } from '../../compressors/compressor.js';
import { BUILT_IN } from '../../compressors/registry.js';
import { compressUnpruned, parseLabel, type ParsedLabel } from '../../compressors/labels.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { lowerBounds } from '../../grammars/bounds/lower-bounds.js';
import { fromBinary, toBinary } from '../../grammars/codec/binary.js';
import { fixedWidthBytes, plainBytes } from '../../grammars/codec/simple-codes.js';
import { verify } from '../../grammars/core/expand.js';
import { Slp, type Grammar } from '../../grammars/core/grammar.js';
import { prune } from '../../grammars/core/prune.js';
import { InputError } from '../../support/errors.js';
import type { Invocation } from '../external/adapter.js';
import {
  BOUND,
  CODER,
  PACKERS,
  packTraversal,
  succinctBound,
  UNTIMED,
} from '../external/packers.js';
import { ppmdLength } from '../external/ppmd.js';
import type { Figures, Job } from '../records/job.js';
import { readTreeFile } from '../records/tree-file.js';
import type { Task } from './turn.js';

export interface Compression {
  /** Compresses once. Absent where there is nothing to time. */
  readonly task?: Task;
  /** These two are about the last call. */
  figures(): Figures;
  readonly grammar?: () => Grammar | undefined;
}

/** Prunes a grammar, and checks both it and what its binary file decodes to. */
export function figuresOf(unpruned: Grammar, check: (grammar: Grammar) => void): Figures {
  const grammar = prune(unpruned);
  check(grammar);
  const file = toBinary(grammar);
  check(fromBinary(file));
  return {
    size: grammar.size,
    edges: grammar.edges,
    rules: grammar.ruleCount,
    unpruned_size: unpruned.size,
    unpruned_rules: unpruned.ruleCount,
    bytes: file.length,
    fixed_bytes: fixedWidthBytes(grammar),
    plain_bytes: plainBytes(grammar),
    verified: true,
  };
}

function compressor(tree: RankedTree, parsed: ParsedLabel, { treeFile }: Job): Compression {
  let unpruned: Grammar;
  let pruned: Grammar;
  return {
    task: {
      kind: 'compressor',
      call: () => (pruned = prune((unpruned = compressUnpruned(tree, parsed)))),
    },
    grammar: () => pruned,
    figures: () => {
      // A compressor could have changed its input, so it is checked against a new copy.
      const original = readTreeFile(treeFile);
      if (!isDeepStrictEqual(tree, original)) {
        throw new InputError('the compressor changed its input');
      }
      const native_size =
        parsed.stages.length > 0 ? undefined : parsed.compressor.nativeSize?.(tree);
      return { ...figuresOf(unpruned, (grammar) => verify(grammar, original)), native_size };
    },
  };
}

function program(tree: RankedTree, invocation: Invocation): Compression {
  return {
    task: { kind: 'program', call: () => invocation.run(), reset: invocation.reset },
    grammar: () => {
      const result = invocation.collect();
      return typeof result === 'number' ? undefined : prune(result);
    },
    figures: () => {
      const result = invocation.collect();
      return typeof result === 'number'
        ? { bytes: result, note: 'not verified' }
        : { ...figuresOf(result, (grammar) => verify(grammar, tree)), note: 'external' };
    },
  };
}

function codedLength(tree: RankedTree): number {
  const file = toBinary(new Slp(tree.alphabet, [tree.symbols]));
  verify(fromBinary(file), tree);
  return file.length;
}

function untimed(tree: RankedTree, { label, scratch }: Job): Figures {
  if (label === BOUND) return { bytes: succinctBound(tree), note: 'computed' };
  const bytes = label === CODER ? codedLength(tree) : ppmdLength(packTraversal(tree), scratch);
  return { bytes, verified: true };
}

function packer(tree: RankedTree, name: string): Compression {
  const [chosen, traversal] = [PACKERS[name], packTraversal(tree)];
  let file: Buffer;
  return {
    task: {
      kind: chosen.program ? 'program' : 'native',
      call: () => (file = chosen.pack(traversal)),
    },
    figures: () => {
      if (chosen.unpack(file).equals(traversal)) return { bytes: file.length, verified: true };
      throw new InputError('the file does not unpack to its input');
    },
  };
}

// What few cells need is loaded late, to keep the start of the others quick.
export async function loadPlugin(path: string): Promise<Compressor[]> {
  return (await import('../external/plugin.js')).loadPlugin(path);
}

export async function compressionOf(tree: RankedTree, job: Job): Promise<Compression> {
  const { origin, label } = job;
  switch (origin.kind) {
    case 'built-in':
      return compressor(tree, parseLabel(label, BUILT_IN), job);
    case 'plugin':
      return compressor(tree, parseLabel(label, await loadPlugin(origin.path)), job);
    case 'program': {
      const { prepareProgram } = await import('../external/program.js');
      return program(tree, prepareProgram(origin.program, label, tree, job.scratch));
    }
    case 'packer':
      return UNTIMED.includes(label) ? { figures: () => untimed(tree, job) } : packer(tree, label);
    case 'bounds':
      return { figures: () => ({ bounds: lowerBounds(tree) }) };
    case 'index':
      return { figures: () => ({}) };
  }
}
