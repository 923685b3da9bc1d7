/** Loads the datasets of an experiment, each once, and lists its cells. */
import { join } from 'node:path';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { shapeOf } from '../../datasets/trees/shape.js';
import { encode } from '../../datasets/trees/encodings.js';
import { MAX_BOUNDED_NODES } from '../../grammars/bounds/lower-bounds.js';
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
import { writeTreeFile } from '../records/tree-file.js';

export interface Cell {
  readonly planned: PlannedCell;
  readonly job: Job;
  readonly queries: boolean;
  readonly timing: boolean;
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

const VOCABULARY = 64;

/** The most frequent names, without their prefixes, which a document is free to choose. */
function vocabularyOf({ names, labels }: ElementTree): string {
  const counts = new Int32Array(names.length);
  for (let node = 0; node < labels.length; node++) counts[labels[node]]++;
  const frequent = [...names.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, VOCABULARY);
  return [...new Set(frequent.map((label) => names[label].replace(/^[\w-]+:|\s/g, '')))].join(' ');
}

function factsOf(tree: ElementTree): Partial<Dataset> {
  const { maxChildren, meanDepth, ...shape } = shapeOf(tree);
  const tree_sha256 = sha256(JSON.stringify(tree.names), tree.labels, tree.depths);
  return {
    ...shape,
    max_children: maxChildren,
    mean_depth: meanDepth,
    tree_sha256,
    vocabulary: vocabularyOf(tree),
  };
}

/** The checksum of all that a cell's sizes depend on. */
function keyOf({ dataset, tree_sha256 }: Dataset, cell: WantedCell): string {
  const work = [cell.encoding, cell.label, cell.family, cell.fingerprint];
  return sha256(JSON.stringify([builtCode('worker'), dataset, tree_sha256, ...work])).slice(0, 24);
}

async function cellsOf(
  record: Dataset,
  document: ElementTree,
  wanted: readonly WantedCell[],
  { seed, workFolder }: PlanOptions,
): Promise<Cell[]> {
  const cells: Cell[] = [];
  for (const [encoding, own] of groupBy(wanted, (cell) => cell.encoding)) {
    const tree = encode(document, encoding);
    const treeFile = join(workFolder, `${record.tree_sha256}-${encoding}`);
    await writeTreeFile(treeFile, tree);
    const input = {
      dataset: record.dataset,
      encoding,
      nodes: tree.symbols.length,
      alphabet: tree.alphabet.terminals.length,
    };
    for (const cell of own) {
      const { label, family, origin, queries, timing } = cell;
      if (origin.kind === 'bounds' && input.nodes > MAX_BOUNDED_NODES) continue;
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
        job: { origin, label, treeFile, scratch, seed },
        queries,
        timing,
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
      const dataset = member ? nameOfMember(member) : names[i];
      const record = {
        dataset,
        ...loaded.facts,
        ...(loaded.tree && factsOf(loaded.tree)),
        source: source.word,
        member,
        order: [i, count++],
      };
      datasets.push(record);
      options.onDataset(record);
      if (!loaded.tree) continue;
      const wanted = wantedCells(demands, loaded.defaultEncoding);
      cells.push(...(await cellsOf(record, loaded.tree, wanted, options)));
    }
  }
  return { datasets, cells: sharesSources ? cells.filter(isMine) : cells };
}
