/**
 * What a worker does before its first tree, so that V8 optimises its code: the run's own work, on
 * documents that are the same in every run.
 */
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import { encode } from '../../datasets/trees/encodings.js';
import type { EncodingName } from '../../datasets/trees/ranked-tree.js';
import { TreeBuilder } from '../../datasets/trees/tree-builder.js';
import { groupBy } from '../../support/group-by.js';
import { seededRandom } from '../../support/random.js';
import type { Cell } from '../plan/plan.js';
import { DEFAULT_HEADLINE } from '../records/experiment.js';
import { COMPRESS, type Job } from '../records/job.js';
import { writeTreeFile } from '../records/tree-file.js';

/** Code that runs once a call needs many calls on small trees, and inner loops need a large one. */
const SIZES = [5, 60, 2000];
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

/** Who stands in for these cells. Code from outside sees no tree but the user's. */
function standInsFor(cells: readonly Cell[], step: string): Pick<Job, 'origin' | 'label'>[] {
  const { origin } = cells[0].job;
  if (step !== COMPRESS && origin.kind !== 'index') {
    return Object.values(DEFAULT_HEADLINE).map((label) => ({
      origin: { kind: 'built-in' },
      label,
    }));
  }
  if (origin.kind !== 'built-in' && origin.kind !== 'index') return [];
  return [...new Set(cells.map(({ job }) => job.label))].map((label) => ({ origin, label }));
}

/** For the worker that will take these cells through this step. */
export async function practiceFor(
  cells: readonly Cell[],
  step: string,
  folder: string,
): Promise<Job[]> {
  const jobs: Job[] = [];
  for (const [encoding, own] of groupBy(cells, ({ planned }) => planned.encoding)) {
    const standIns = standInsFor(own, step);
    for (const nodes of standIns.length > 0 ? SIZES : []) {
      const treeFile = join(folder, randomUUID());
      await writeTreeFile(treeFile, encode(drawDocument(nodes), encoding as EncodingName));
      jobs.push(
        ...standIns.map((who, i) => ({ ...who, treeFile, scratch: `${treeFile}-${i}`, seed: 1 })),
      );
    }
  }
  return jobs;
}
