/** Loads the datasets of an experiment, each once, and lists its cells. */
import { join } from 'node:path';
import type { StreamCompression } from '../../compressors/in-blocks.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { encode } from '../../datasets/trees/encodings.js';
import type { EncodingName } from '../../datasets/trees/ranked-tree.js';
import { MAX_BOUNDED_NODES } from '../../grammars/bounds/lower-bounds.js';
import { nodesOf } from '../../grammars/convert/to-nodes.js';
import { sha256 } from '../../support/checksum.js';
import { groupBy } from '../../support/group-by.js';
import { builtCode } from '../../support/built-code.js';
import type { Job } from '../records/job.js';
import { demandsBySource, wantedCells, type WantedCell } from './demands.js';
import type { Experiment } from '../records/experiment.js';
import { load } from '../load/load.js';
import type { LoadOptions } from '../load/loaded.js';
import type { Dataset, PlannedCell } from '../store/result-folder.js';
import type { Registration } from './roster.js';
import { memberNames, sourceNames } from './names.js';
import { handOver, writeTreeFile } from '../records/tree-file.js';
import { factsOf } from './facts.js';
import { canStream, cellsOfLargeTree } from './large-trees.js';

export interface Cell {
  readonly planned: PlannedCell;
  readonly job: Job;
  readonly queries: boolean;
  readonly timing: boolean;
  /** It would have to hold a tree that is past the limit on nodes. */
  readonly isTooLarge?: boolean;
}

export interface Plan {
  readonly datasets: Dataset[];
  readonly cells: Cell[];
}

export interface PlanOptions extends LoadOptions {
  readonly roster: readonly Registration[];
  /** What the result folder holds already. */
  readonly earlier: readonly Dataset[];
  /** The I and N of `--shard I/N`. */
  readonly shard: readonly [number, number];
  /** Where the encoded trees wait for the cells' processes. */
  readonly workFolder: string;
  readonly onDataset: (dataset: Dataset) => void;
}

/** The checksum of all that a cell's sizes depend on. */
function keyOf({ dataset, tree_sha256 }: Dataset, cell: WantedCell): string {
  const work = [cell.encoding, cell.label, cell.family, cell.fingerprint];
  return sha256(JSON.stringify([builtCode('worker'), dataset, tree_sha256, ...work])).slice(0, 24);
}

/** A tree that is held, or the grammar of one that is not. */
type Tree = ElementTree | StreamCompression;

function describe(tree: Tree): Partial<Dataset> {
  if ('labels' in tree) return factsOf(tree.names, () => [tree]);
  tree.verify();
  return factsOf(tree.names, () => nodesOf(tree.grammar, tree.names));
}

/** Leaves the tree for the workers. */
async function store(
  tree: Tree,
  encoding: EncodingName,
  path: string,
): Promise<Pick<PlannedCell, 'nodes' | 'alphabet'>> {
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
  tree: Tree,
  wanted: readonly WantedCell[],
  { seed, workFolder }: PlanOptions,
): Promise<Cell[]> {
  const cells: Cell[] = [];
  const isStreamed = !('labels' in tree);
  const all = isStreamed ? cellsOfLargeTree(wanted) : wanted;
  for (const [encoding, own] of groupBy(all, (cell) => cell.encoding)) {
    const treeFile = join(workFolder, `${record.tree_sha256}-${encoding}`);
    const input = { dataset: record.dataset, encoding, ...(await store(tree, encoding, treeFile)) };
    for (const cell of own) {
      const { label, family, origin, queries, timing } = cell;
      if (origin.kind === 'bounds' && (input.nodes ?? 0) > MAX_BOUNDED_NODES) continue;
      const key = keyOf(record, cell);
      const scratch = join(workFolder, key);
      cells.push({
        planned: {
          ...input,
          compressor: label,
          family,
          key,
          order: [...record.order, cells.length],
        },
        job: { origin, label, treeFile, isStreamed, scratch, seed },
        queries,
        timing,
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
  const sources = await demandsBySource(experiment, options.roster, options.warn);
  const [shard, shards] = options.shard;
  const isMine = (_: unknown, i: number): boolean => i % shards === shard - 1;
  const sharesSources = sources.length < shards;
  const names = sourceNames(
    sources.map(([source]) => source),
    options.earlier,
  );
  const { datasets, cells }: Plan = { datasets: [], cells: [] };
  for (const [i, [source, demands]] of sources.entries()) {
    if (!sharesSources && !isMine(source, i)) continue;
    const nameOfMember = memberNames(names[i], options.earlier);
    let count = 0;
    for await (const loaded of load(source, options)) {
      const { member } = loaded;
      const tree = loaded.tree ?? (loaded.stream as StreamCompression | undefined);
      const dataset = member ? nameOfMember(member) : names[i];
      const record = {
        dataset,
        ...loaded.facts,
        ...(tree && describe(tree)),
        source: source.word,
        member,
        order: [i, count++],
      };
      datasets.push(record);
      options.onDataset(record);
      if (!tree) continue;
      const wanted = wantedCells(demands, loaded.defaultEncoding);
      cells.push(...(await cellsOf(record, tree, wanted, options)));
    }
  }
  return { datasets, cells: sharesSources ? cells.filter(isMine) : cells };
}
