/** Lists the cells of an experiment, and leaves each one's tree where a worker can find it. */
import { join } from 'node:path';
import { encode } from '../../datasets/trees/encodings.js';
import type { EncodingName } from '../../datasets/trees/ranked-tree.js';
import { builtCode } from '../../support/built-code.js';
import { sha256 } from '../../support/checksum.js';
import { groupBy } from '../../support/group-by.js';
import type { Contender } from '../contenders/contender.js';
import { readDatasets, type AnyTree, type DatasetOptions } from '../load/datasets.js';
import type { Experiment } from '../records/experiment.js';
import type { Job } from '../records/job.js';
import type { Dataset } from '../records/records.js';
import { handOver, writeTreeFile } from '../records/tree-file.js';
import type { PlannedCell } from '../store/result-folder.js';
import { demandsBySource, wantedCells, type WantedCell } from './demands.js';
import { canStream, cellsOfLargeTree } from './large-trees.js';
import { familyOf } from './roster.js';

/** A run keeps a cell in this one shape. Its folder stores one part, and a worker reads another. */
export interface Cell extends Readonly<PlannedCell>, Job {
  readonly contender: Contender;
  /** Those that are timed. */
  readonly steps: readonly string[];
  /** It would have to hold a tree that is past the limit on nodes. */
  readonly isTooLarge?: boolean;
}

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

function keyOf({ dataset, tree_sha256 }: Dataset, { encoding, entrant }: WantedCell): string {
  const work = [encoding, entrant.label, familyOf(entrant), entrant.compressor.fingerprint];
  return sha256(JSON.stringify([builtCode('worker'), dataset, tree_sha256, ...work])).slice(0, 24);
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

async function cellsOf(
  record: Dataset,
  tree: AnyTree,
  wanted: readonly WantedCell[],
  { seed, workFolder }: PlanOptions,
): Promise<Cell[]> {
  const cells: Cell[] = [];
  const isStreamed = !('labels' in tree);
  const all = isStreamed ? cellsOfLargeTree(wanted) : wanted;
  for (const [encoding, own] of groupBy(all, (cell) => cell.encoding)) {
    const treeFile = join(workFolder, `${record.tree_sha256}-${encoding}`);
    const counts = await store(tree, encoding, treeFile);
    for (const cell of own) {
      const { label, compressor: contender } = cell.entrant;
      cells.push({
        dataset: record.dataset,
        encoding,
        compressor: label,
        family: familyOf(cell.entrant),
        ...counts,
        key: keyOf(record, cell),
        order: [...record.order, cells.length],
        settings: contender.home && cell.entrant.settings,
        contender,
        home: contender.home,
        treeFile,
        seed,
        steps: cell.steps,
        isStreamed,
        isTooLarge: isStreamed && !canStream(cell),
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
  const demands = await demandsBySource(experiment, options.roster, options.warn);
  const [shard, shards] = options.shard;
  const isMine = (place: number): boolean => place % shards === shard - 1;
  const sharesSources = demands.length < shards;
  const { datasets, cells }: Plan = { datasets: [], cells: [] };
  for await (const { source, record, tree, defaultEncoding } of readDatasets(
    demands.map(([source]) => source),
    (place) => sharesSources || isMine(place),
    options,
  )) {
    datasets.push(record);
    options.onDataset(record);
    const wanted = wantedCells(demands[source][1], defaultEncoding);
    if (tree) cells.push(...(await cellsOf(record, tree, wanted, options)));
  }
  return { datasets, cells: cells.filter((_, place) => !sharesSources || isMine(place)) };
}
