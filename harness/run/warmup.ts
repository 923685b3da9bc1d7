/**
 * What a worker does before its first tree, so that V8 optimises its code: the run's own work, on
 * documents that are the same in every run.
 */
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { DAG } from '../../compressors/registry.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { encode } from '../../datasets/trees/encodings.js';
import type { EncodingName } from '../../datasets/trees/ranked-tree.js';
import { TreeBuilder } from '../../datasets/trees/tree-builder.js';
import { groupBy } from '../../support/group-by.js';
import { seededRandom } from '../../support/random.js';
import { unionOfSteps } from '../plan/sweeps.js';
import { DEFAULT_HEADLINE } from '../records/experiment.js';
import { COMPRESS } from '../records/records.js';
import { writeTreeFile } from '../records/tree-file.js';
import type { WarmupJob } from '../worker/protocol.js';
import type { Assignment } from './roles.js';

/** Code that runs once a call needs many calls on small trees, and inner loops need a large one. */
const SIZES = [5, 60, 1000];
const NAMES = 24;
const MOST_DEPTH = 8;

/** Records of a random schema, in which a field may be missing or repeat. */
function drawDocument(nodes: number): ElementTree {
  const random = seededRandom(nodes);
  const builder = new TreeBuilder();
  const fields = Array.from({ length: NAMES }, (_, label) =>
    Array.from({ length: label < NAMES / 3 ? 2 + random(3) : 0 }, () => random(NAMES)),
  );
  const add = (label: number): void => {
    builder.open(builder.labelOf(`e${label}`));
    for (const field of builder.depth < MOST_DEPTH ? fields[label] : []) {
      const copies = random(4) > 0 ? 1 : random(4);
      for (let i = 0; i < copies && builder.nodeCount < nodes; i++) add(field);
    }
    builder.close();
  };
  builder.open(builder.labelOf('records'));
  while (builder.nodeCount < nodes) add(random(NAMES / 2));
  return builder.finish();
}

/** Between them, their grammars reach all the code of the queries. */
const STAND_INS = [...Object.values(DEFAULT_HEADLINE), DAG.tslp];

/** The labels that stand in for a cell. Code from outside sees no tree but the user's. */
function standInsFor({ cell: { compressor, contender, definedIn }, steps }: Assignment): string[] {
  if (contender.Index) return [compressor];
  if (steps[0] !== COMPRESS) return STAND_INS;
  return contender.runsAs === 'script' && !definedIn ? [compressor] : [];
}

export async function warmupJobsFor(
  all: readonly Assignment[],
  folder: string,
): Promise<WarmupJob[]> {
  const jobs: WarmupJob[] = [];
  for (const [encoding, own] of groupBy(all, ({ cell }) => cell.encoding)) {
    const standIns = groupBy(
      own.flatMap((one) => standInsFor(one).map((label) => ({ label, steps: one.steps }))),
      ({ label }) => label,
    );
    for (const nodes of standIns.size > 0 ? SIZES : []) {
      const treeFile = join(folder, randomUUID());
      await writeTreeFile(treeFile, encode(drawDocument(nodes), encoding as EncodingName));
      for (const [compressor, wishes] of standIns) {
        const steps = unionOfSteps(...wishes.map((wish) => wish.steps));
        jobs.push({ job: { key: randomUUID(), compressor, treeFile, seed: 1 }, steps });
      }
    }
  }
  return jobs;
}
