/** The contenders that ship, and the way to a user's. The compressors have their own table, the registry. */
import { brotliCompressSync, brotliDecompressSync, gunzipSync, gzipSync } from 'node:zlib';
import { BUILT_IN } from '../../compressors/registry.js';
import { RANKED_ENCODINGS, type RankedTree } from '../../datasets/trees/ranked-tree.js';
import { versionOf } from '../external/execute.js';
import {
  filterPacker,
  packTraversal,
  ppmdLength,
  ppmdVersion,
  succinctBound,
  type Packer,
} from '../external/packers.js';
import { ArrayIndex } from '../indexes/arrays.js';
import { SuccinctIndex } from '../indexes/succinct.js';
import { type Measurements } from '../records/records.js';
import { asContender, codedLength, packing } from './compressions.js';
import { scratchOf, type Contender, type Definition, type Job } from './contender.js';

export const CODER = 'coder';
/** The answers of all others must equal its own. */
export const ARRAYS = 'arrays';
export const SUCCINCT = 'succinct';

const baseline = (name: string, traits: Partial<Contender>): Contender => ({
  name,
  family: 'slp',
  isBaseline: true,
  ...traits,
});

const library = (name: string, version: Contender['version'], packer: Packer): Contender =>
  baseline(name, { runsAs: 'native', version, open: (tree) => packing(packer, tree) });

const program = (name: string, flags: (length: number) => string[]): Contender => ({
  ...library(name, () => versionOf(name), filterPacker(name, flags)),
  runsAs: 'program',
});

/** It only gives a length to compare with, and is not timed. */
const length = (
  name: string,
  figuresOf: (tree: RankedTree, job: Job) => Measurements,
  version?: Contender['version'],
): Contender =>
  baseline(name, {
    version,
    open: (tree, job) => ({ call: () => undefined, figures: () => figuresOf(tree, job) }),
  });

const index = (name: string, Index: Contender['Index']): Contender =>
  baseline(name, { Index, encodings: RANKED_ENCODINGS });

export const CONTENDERS: readonly Contender[] = [
  ...BUILT_IN.map(asContender),
  library('gzip', () => `zlib ${process.versions.zlib}`, {
    pack: (bytes) => gzipSync(bytes, { level: 9 }),
    unpack: gunzipSync,
  }),
  library('brotli', () => process.versions.brotli, {
    pack: brotliCompressSync,
    unpack: brotliDecompressSync,
  }),
  program('bzip2', () => ['-9']),
  // From 5.6 on, xz uses threads by default, and then writes longer files.
  program('xz', () => ['-9', '-T1']),
  // On a pipe of unknown length, zstd spends 0.2 s on tables that a short input does not need.
  program('zstd', (bytes) => ['-19', `--size-hint=${Math.min(bytes, 2 ** 30)}`]),
  length(
    'ppmd',
    (tree, job) => ({ bytes: ppmdLength(packTraversal(tree), scratchOf(job)), verified: true }),
    ppmdVersion,
  ),
  length(CODER, (tree) => ({ bytes: codedLength(tree), verified: true })),
  length('succinct-bound', (tree) => ({ bytes: succinctBound(tree), note: 'computed' })),
  index(ARRAYS, ArrayIndex),
  index(SUCCINCT, SuccinctIndex),
];

/** For a stored cell, which has only the name. */
export const shippedAs = (name: string): Contender | undefined =>
  CONTENDERS.find((contender) => contender.name === name);

/** Whether a cell is that of a baseline that only answers queries, and so has nothing to size. */
export const onlyAnswers = ({ compressor }: { compressor: string }): boolean =>
  shippedAs(compressor)?.Index !== undefined;

/** This runs a plug-in's module, so a run leaves that to a worker. */
export async function contendersAt(definedIn: Definition): Promise<Contender[]> {
  if ('program' in definedIn) {
    return [{ ...(await import('./programs.js')).asProgram(definedIn.program), definedIn }];
  }
  const { loadPlugin } = await import('../external/plugin.js');
  return (await loadPlugin(definedIn.plugin)).map((one) => ({ ...asContender(one), definedIn }));
}
