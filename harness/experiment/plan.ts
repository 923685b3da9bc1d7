/** Loads the datasets of an experiment, each once, and lists its cells. */
import { join } from 'node:path';
import { encode } from '../../datasets/encodings.js';
import { isRanked, type EncodingName } from '../../datasets/ranked-tree.js';
import { sha256 } from '../../support/checksum.js';
import { UsageError } from '../../support/errors.js';
import { packageVersion } from '../../support/package.js';
import type { MeasureJob } from '../cell/job.js';
import { sweepsOf, type Experiment, type Sweep } from './experiment.js';
import { load, type Loaded, type LoadOptions } from './load.js';
import type { PlannedCell, Run } from './result-folder.js';
import {
  contestantsOf,
  defaultChoices,
  INDEX_CONTESTANTS,
  type Contestant,
  type Entrant,
} from './roster.js';
import { BUNDLED, sourceIdentity, sourcesOf, uniqueNames, type Source } from './sources.js';
import { writeTreeFile } from './tree-file.js';

export interface Task {
  readonly cell: PlannedCell;
  readonly job: MeasureJob;
}

export interface Plan {
  readonly datasets: Run['datasets'];
  readonly tasks: Task[];
}

export interface PlanOptions extends LoadOptions {
  readonly roster: readonly Entrant[];
  /** The I and N of `--shard I/N`. */
  readonly shard: readonly [number, number];
  /** Where the encoded trees wait for the cells' processes. */
  readonly workFolder: string;
  readonly onDataset: (dataset: Run['datasets'][number]) => void;
}

/** What one sweep wants of each of its datasets. */
interface Demand {
  readonly contestants: readonly Contestant[];
  readonly encodings?: readonly EncodingName[];
  readonly queries: boolean;
}

function demandOf(sweep: Sweep, { headline }: Experiment, roster: readonly Entrant[]): Demand {
  const { compressors = defaultChoices(roster), encodings, queries = true } = sweep;
  const { slp, tslp } = headline;
  const crossings = sweep.crossings
    ? [slp, tslp, `${tslp}+slp`, `${tslp}+slp+opt`, `${slp}+tslp`, `${slp}+tslp+opt`]
    : [];
  const contestants = [...compressors, ...crossings].flatMap((choice) =>
    contestantsOf(choice, roster),
  );
  if (
    encodings &&
    !contestants.some((c) => encodings.some((encoding) => c.encodings.includes(encoding)))
  ) {
    throw new UsageError(`none of these compressors works on ${encodings.join(' or ')}`);
  }
  const hasGrammar = contestants.some(({ family }) => family !== 'baseline');
  return {
    contestants: queries && hasGrammar ? [...contestants, ...INDEX_CONTESTANTS] : contestants,
    encodings,
    queries,
  };
}

async function demandsBySource(
  experiment: Experiment,
  roster: readonly Entrant[],
): Promise<[Source, Demand[]][]> {
  const bySource = new Map<string, [Source, Demand[]]>();
  for (const sweep of sweepsOf(experiment)) {
    const demand = demandOf(sweep, experiment, roster);
    for (const word of sweep.inputs ?? [BUNDLED]) {
      for (const source of await sourcesOf(word, experiment.xml.forest ?? false)) {
        const [first, demands] = bySource.get(sourceIdentity(source)) ?? [source, []];
        bySource.set(sourceIdentity(source), [first, [...demands, demand]]);
      }
    }
  }
  return [...bySource.values()];
}

/** For each encoding, its contestants, and whether any sweep wants their queries. */
function wantedCells(
  demands: readonly Demand[],
  { defaultEncoding }: Loaded,
): Map<EncodingName, Map<string, [Contestant, boolean]>> {
  const wanted = new Map<EncodingName, Map<string, [Contestant, boolean]>>();
  for (const { contestants, encodings = [defaultEncoding], queries } of demands) {
    for (const encoding of encodings) {
      const byLabel = wanted.get(encoding) ?? new Map<string, [Contestant, boolean]>();
      for (const contestant of contestants.filter((c) => c.encodings.includes(encoding))) {
        const canAnswer =
          isRanked(encoding) &&
          (contestant.family !== 'baseline' || contestant.tool.kind === 'index');
        byLabel.set(contestant.label, [
          contestant,
          (queries && canAnswer) || (byLabel.get(contestant.label)?.[1] ?? false),
        ]);
      }
      wanted.set(encoding, byLabel);
    }
  }
  return wanted;
}

async function tasksOf(
  record: Run['datasets'][number],
  loaded: Loaded,
  demands: readonly Demand[],
  { repeat, seed }: Experiment,
  workFolder: string,
): Promise<Task[]> {
  const tasks: Task[] = [];
  if (!loaded.tree) return tasks;
  const { dataset, tree_sha256 } = record;
  for (const [encoding, contestants] of wantedCells(demands, loaded)) {
    const tree = encode(loaded.tree, encoding);
    const treeFile = join(workFolder, `${tree_sha256}-${encoding}`);
    await writeTreeFile(treeFile, tree);
    const sizes = { nodes: tree.symbols.length, alphabet: tree.alphabet.terminals.length };
    for (const [{ label, family, tool, fingerprint }, queries] of contestants.values()) {
      const dependsOn = [
        packageVersion,
        dataset,
        tree_sha256,
        encoding,
        label,
        family,
        fingerprint,
        repeat,
        queries && seed,
      ];
      const key = sha256(JSON.stringify(dependsOn)).slice(0, 24);
      tasks.push({
        cell: {
          dataset,
          encoding,
          compressor: label,
          family,
          ...sizes,
          key,
          order: [...record.order, tasks.length],
        },
        job: {
          kind: 'measure',
          tool,
          label,
          treeFile,
          scratch: join(workFolder, key),
          repeat,
          seed,
          queries,
        },
      });
    }
  }
  return tasks;
}

/**
 * Shards take whole sources in turn, so that the times of one ratio come from one machine. Only with fewer
 * sources than shards do they take single cells.
 */
export async function plan(experiment: Experiment, options: PlanOptions): Promise<Plan> {
  const sources = await demandsBySource(experiment, options.roster);
  const [shard, shards] = options.shard;
  const isMine = (_: unknown, i: number): boolean => i % shards === shard - 1;
  const sharesSources = sources.length < shards;
  const uniqueName = uniqueNames();
  const { datasets, tasks }: Plan = { datasets: [], tasks: [] };
  for (const [i, [source, demands]] of sources.entries()) {
    const name = uniqueName(source.name);
    if (!sharesSources && !isMine(source, i)) continue;
    const uniqueMember = uniqueNames();
    let count = 0;
    for await (const loaded of load(source, options)) {
      const dataset = loaded.member ? `${name}/${uniqueMember(loaded.member)}` : name;
      const record = { dataset, ...loaded.facts, source: source.word, order: [i, count++] };
      datasets.push(record);
      options.onDataset(record);
      tasks.push(...(await tasksOf(record, loaded, demands, experiment, options.workFolder)));
    }
  }
  return { datasets, tasks: sharesSources ? tasks.filter(isMine) : tasks };
}
