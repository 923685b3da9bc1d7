/**
 * One task in a fresh process: its first call, which pays for V8's compiling, and a warm one.
 *
 * Usage: probe.js compress TREE_FILE LABEL | walk TREE_FILE LABEL_OR_succinct | parse XML_FILE PARSER
 */
import { compressUnpruned, parseLabel } from '../../compressors/labels.js';
import { BUILT_IN, compress } from '../../compressors/registry.js';
import type { ReadOptions } from '../../datasets/reading/options.js';
import { readXml } from '../../datasets/read.js';
import { prune } from '../../grammars/core/prune.js';
import { SuccinctIndex } from '../../harness/baselines/succinct.js';
import { SUCCINCT } from '../../harness/contenders/contenders.js';
import { readTreeFile } from '../../harness/records/tree-file.js';
import { takeTurn, warmUp, type Task } from '../../harness/worker/turn.js';
import { walk } from '../../harness/workload/node-queries.js';
import {
  baselineRepresentation,
  grammarRepresentation,
} from '../../harness/workload/representations.js';
import { WARM_UP_MS, wallMs, type Probe } from './race.js';

const [kind, path, name] = process.argv.slice(2);

function timed(call: () => unknown): Probe {
  const task: Task = { kind: 'script', call: () => void call() };
  const coldMs = wallMs(task.call);
  warmUp(task, WARM_UP_MS);
  return { coldMs, ms: takeTurn(task).ms };
}

function compressing(): Probe {
  const tree = readTreeFile(path);
  const label = parseLabel(name, BUILT_IN);
  return timed(() => prune(compressUnpruned(tree, label)));
}

function walking(): Probe {
  const tree = readTreeFile(path);
  const { document } =
    name === SUCCINCT
      ? baselineRepresentation(SuccinctIndex, tree)
      : grammarRepresentation(compress(tree, name));
  const { cursor } = document().kept();
  return timed(() => walk(cursor()));
}

/** A turn cannot wait for a promise, and one reading is long enough to warm the next. */
async function parsing(): Promise<Probe> {
  const readMs = async (): Promise<number> => {
    const started = performance.now();
    await readXml(path, { parser: name as ReadOptions['parser'] });
    return performance.now() - started;
  };
  return { coldMs: await readMs(), ms: await readMs() };
}

const PROBES: Record<string, () => Probe | Promise<Probe>> = {
  compress: compressing,
  walk: walking,
  parse: parsing,
};

console.log(JSON.stringify(await PROBES[kind]()));
