/** Lists the cells of an experiment, and leaves each one's tree where a worker can find it. */
import { join } from 'node:path';
import type { Blocks } from '../../compressors/blocks/block-compressor.js';
import { StreamCompression } from '../../compressors/in-blocks.js';
import { parseLabel, streamingOf, sweepLabels } from '../../compressors/labels.js';
import { BUILT_IN, DEFAULT_BLOCK, DEFAULT_LABEL } from '../../compressors/registry.js';
import { encode } from '../../datasets/trees/encodings.js';
import { isRanked, type EncodingName } from '../../datasets/trees/ranked-tree.js';
import { builtCode } from '../../support/built-code.js';
import { sha256 } from '../../support/checksum.js';
import { groupBy } from '../../support/group-by.js';
import type { Cell, Contender, Entrant } from '../contenders/contender.js';
import {
  readDatasets,
  type AnyTree,
  type DatasetOptions,
  type ReadDataset,
} from '../load/datasets.js';
import type { Experiment } from '../records/experiment.js';
import { COMPRESS, type Dataset } from '../records/records.js';
import { handOver, writeTreeFile } from '../records/tree-file.js';
import { encodingsOf, familyOf } from './roster.js';
import { sweepsBySource, unionOfSteps, type ResolvedSweep } from './sweeps.js';

/** The compressor that takes in a tree once it is too large to be held. */
export const openLargeTree = (memory: number): StreamCompression =>
  new StreamCompression(streamingOf(parseLabel(DEFAULT_LABEL, BUILT_IN)) as Blocks, memory);

export interface Plan {
  readonly datasets: Dataset[];
  readonly cells: Cell[];
}

export interface PlanOptions extends DatasetOptions {
  readonly roster: readonly Contender[];
  /** The I and N of `--shard I/N`. */
  readonly shard: readonly [number, number];
  /** Where the encoded trees wait for the workers. */
  readonly workFolder: string;
  readonly onDataset: (dataset: Dataset) => void;
}

/** The checksum of all that a cell's sizes are known to depend on. No two cells share one. */
function keyOf({ dataset, tree_sha256 }: Dataset, encoding: string, entrant: Entrant): string {
  const { fingerprint, version } = entrant.compressor;
  const work = [encoding, entrant.label, familyOf(entrant), fingerprint ?? version?.()];
  return sha256(JSON.stringify([builtCode('worker'), dataset, tree_sha256, ...work])).slice(0, 24);
}

function canTake(step: string, contender: Contender, encoding: EncodingName): boolean {
  if (step === COMPRESS) return contender.runsAs !== undefined;
  return isRanked(encoding) && (!contender.isBaseline || contender.Index !== undefined);
}

const canStream = (entrant: Entrant, encoding: EncodingName): boolean =>
  encoding === 'fcns' && streamingOf(entrant) !== undefined;

/**
 * A sweep for a tree that is too large to be held. It has no queries, since no baseline could check
 * them, and a compressor that can work in blocks also does.
 */
function forLargeTree({ entrants, steps }: ResolvedSweep, encoding: EncodingName): ResolvedSweep {
  const inBlocks = entrants
    .filter(({ compressor, settings }) => compressor.pairing && settings.block === 0)
    .flatMap((entrant) => sweepLabels(entrant, { block: DEFAULT_BLOCK }))
    .filter((entrant) => canStream(entrant, encoding));
  return {
    entrants: [...entrants.filter(({ compressor }) => !compressor.Index), ...inBlocks],
    steps: steps.filter((step) => step === COMPRESS),
  };
}

async function store(
  tree: AnyTree,
  encoding: EncodingName,
  path: string,
): Promise<Pick<Cell, 'nodes' | 'alphabet'>> {
  if ('labels' in tree) {
    const encoded = encode(tree, encoding);
    await writeTreeFile(path, encoded);
    return { nodes: encoded.symbols.length, alphabet: encoded.alphabet.terminals.length };
  }
  if (encoding !== 'fcns') return {};
  handOver(path, tree.grammar);
  return { nodes: tree.nodes, alphabet: tree.grammar.terminalCount };
}

/** Each cell of a tree once, with every step that any sweep wants of it. */
async function cellsOf(
  { record, tree, defaultEncoding }: ReadDataset,
  sweeps: readonly ResolvedSweep[],
  { seed, workFolder }: PlanOptions,
): Promise<Cell[]> {
  if (!tree) return [];
  const isStreamed = !('labels' in tree);
  const wishes = sweeps.flatMap((sweep) =>
    (sweep.encodings ?? [defaultEncoding]).flatMap((encoding) => {
      const { entrants, steps } = isStreamed ? forLargeTree(sweep, encoding) : sweep;
      const able = entrants.filter((entrant) => encodingsOf(entrant).includes(encoding));
      return able.map((entrant) => ({ encoding, entrant, steps }));
    }),
  );
  const cells: Cell[] = [];
  for (const [encoding, own] of groupBy(wishes, (wish) => wish.encoding)) {
    const treeFile = join(workFolder, `${record.tree_sha256}-${encoding}`);
    const counts = await store(tree, encoding, treeFile);
    for (const [label, same] of groupBy(own, ({ entrant }) => entrant.label)) {
      const [{ entrant }] = same;
      const contender = entrant.compressor;
      const steps = unionOfSteps(...same.map((wish) => wish.steps));
      cells.push({
        dataset: record.dataset,
        encoding,
        compressor: label,
        family: familyOf(entrant),
        ...counts,
        key: keyOf(record, encoding, entrant),
        order: [...record.order, cells.length],
        settings: contender.definedIn && entrant.settings,
        contender,
        definedIn: contender.definedIn,
        treeFile,
        seed,
        steps: steps.filter((step) => canTake(step, contender, encoding)),
        isStreamed,
        isTooLarge: isStreamed && !canStream(entrant, encoding),
      });
    }
  }
  return cells;
}

/**
 * Shards take whole sources in turn, so that the times of one ratio come from one machine. Only
 * with fewer sources than shards do they take single cells.
 */
export async function plan(experiment: Experiment, options: PlanOptions): Promise<Plan> {
  const sweeps = await sweepsBySource(experiment, options.roster, options.warn);
  const [shard, shards] = options.shard;
  const isMine = (place: number): boolean => place % shards === shard - 1;
  const sharesSources = sweeps.length < shards;
  const { datasets, cells }: Plan = { datasets: [], cells: [] };
  const sources = sweeps.map(([source]) => source);
  for await (const read of readDatasets(sources, (i) => sharesSources || isMine(i), options)) {
    datasets.push(read.record);
    options.onDataset(read.record);
    cells.push(...(await cellsOf(read, sweeps[read.source][1], options)));
  }
  return { datasets, cells: cells.filter((_, place) => !sharesSources || isMine(place)) };
}
