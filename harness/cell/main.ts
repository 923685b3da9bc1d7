/** The process of one cell. It reads a job from standard input, and sends what it measures. */
import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import type { Compressor } from '../../compressors/compressor.js';
import { BUILT_IN } from '../../compressors/registry.js';
import { findVariant } from '../../compressors/variants.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { programPath } from '../../support/package.js';
import { causeOf } from '../../support/errors.js';
import { readTreeFile } from '../records/tree-file.js';
import type { DescribeJob, Job, MeasureJob } from '../records/job.js';
import { measureCompressor, type Measured } from './measure.js';
import { send } from './send.js';
import { baselineSubject, grammarSubject } from './subjects.js';
import { measureQueries } from './workload.js';

// What few cells need is loaded late, to keep the start of the others quick.
async function loadPlugin(path: string): Promise<Compressor[]> {
  return (await import('../external/plugin.js')).loadPlugin(path);
}

async function measureSize(tree: RankedTree, job: MeasureJob): Promise<Measured> {
  const { tool, label } = job;
  switch (tool.kind) {
    case 'built-in':
      return measureCompressor(tree, findVariant(label, BUILT_IN), job);
    case 'plugin':
      return measureCompressor(tree, findVariant(label, await loadPlugin(tool.path)), job);
    case 'program':
      return (await import('./measure-external.js')).measureProgram(tree, tool.program, job);
    case 'packer':
      return (await import('./measure-external.js')).measurePacker(tree, job);
    case 'index':
      return { figures: {} };
  }
}

async function measure(job: MeasureJob): Promise<void> {
  const tree = readTreeFile(job.treeFile);
  const { figures, grammar } = await measureSize(tree, job);
  send({ figures });
  if (!job.queries) return;
  const subject = grammar ? grammarSubject(grammar) : baselineSubject(job.label, tree);
  for (const query of measureQueries(subject, tree, job)) send({ query });
}

async function describe({ path }: DescribeJob): Promise<void> {
  const loaded = await loadPlugin(path);
  send({ compressors: loaded.map(({ name, family, options }) => ({ name, family, options })) });
}

new Worker(programPath('watchdog'), {
  workerData: Number(process.argv[2]),
  execArgv: [],
});
void (async () => {
  try {
    const job = JSON.parse(readFileSync(0, 'utf8')) as Job;
    if (job.kind === 'measure') await measure(job);
    else await describe(job);
    send({ end: 'ok' });
  } catch (error) {
    const isOutOfMemory = /allocation failed/i.test(causeOf(error));
    send({ end: isOutOfMemory ? 'out-of-memory' : 'error', error: causeOf(error) });
  }
  process.exit();
})();
