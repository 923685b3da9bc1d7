/**
 * One task in a fresh process: its first call, which pays for V8's compiling, and a warm one.
 *
 * Usage: probe.js compress TREE_FILE LABEL | parse XML_FILE PARSER
 */
import { compressUnpruned, parseLabel } from '../../compressors/labels.js';
import { BUILT_IN } from '../../compressors/registry.js';
import { readXml } from '../../datasets/read.js';
import type { ReadOptions } from '../../datasets/reading/options.js';
import { prune } from '../../grammars/core/prune.js';
import { readTreeFile } from '../../harness/records/tree-file.js';
import { takeTurn, warmUp, type Task } from '../../harness/worker/turn.js';
import { WARM_UP_MS, wallMs, type Probe } from './race.js';

const [kind, path, name] = process.argv.slice(2);

function compressing(): Probe {
  const [tree, label] = [readTreeFile(path), parseLabel(name, BUILT_IN)];
  const task: Task = { kind: 'script', call: () => void prune(compressUnpruned(tree, label)) };
  const coldMs = wallMs(task.call);
  warmUp(task, WARM_UP_MS);
  return { coldMs, ms: takeTurn(task).ms };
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

console.log(JSON.stringify(kind === 'parse' ? await parsing() : compressing()));
