/** Measures what is not ours: external programs, and the baselines for bytes. */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { InputError } from '../../support/errors.js';
import { BOUND, PACKERS, packTraversal, succinctBound } from '../external/packers.js';
import { prepareProgram } from '../external/program.js';
import type { Program } from '../records/experiment.js';
import type { MeasureJob } from '../records/job.js';
import { measureGrammar, timeCompression, type Measured } from './measure.js';

export function measureProgram(tree: RankedTree, program: Program, job: MeasureJob): Measured {
  const invocation = prepareProgram(program, job.label, tree, job.scratch);
  const [, timing] = timeCompression(() => invocation.run(), job, invocation.reset);
  const result = invocation.collect();
  if (typeof result === 'number') {
    return { figures: { ...timing, bytes: result, note: 'not verified' } };
  }
  const { figures, grammar } = measureGrammar(result, tree);
  return { figures: { ...figures, ...timing, note: 'external' }, grammar };
}

export function measurePacker(tree: RankedTree, job: MeasureJob): Measured {
  if (job.label === BOUND) return { figures: { bytes: succinctBound(tree), note: 'computed' } };
  const packer = PACKERS[job.label];
  const traversal = packTraversal(tree);
  const [file, timing] = timeCompression(() => packer.pack(traversal), job);
  if (!packer.unpack(file).equals(traversal)) {
    throw new InputError('the file does not unpack to its input');
  }
  return { figures: { ...timing, bytes: file.length, verified: true } };
}
