/**
 * One task in a fresh process. Its first call pays for V8's compiling; the least of the later ones
 * does not.
 *
 * Usage: probe.js CALLS compress TREE_FILE LABEL | CALLS parse XML_FILE PARSER
 */
import { compress } from '../../compressors/registry.js';
import type { ReadOptions } from '../../datasets/reading/options.js';
import { readXml } from '../../datasets/read.js';
import { readTreeFile } from '../../harness/records/tree-file.js';
import { wallMs, type Probe } from './race.js';

const [calls, kind, path, name] = process.argv.slice(2);
const tree = kind === 'compress' ? readTreeFile(path) : undefined;
const times: number[] = [];
while (times.length < Number(calls)) {
  if (tree) {
    times.push(wallMs(() => compress(tree, name)));
  } else {
    const started = performance.now();
    await readXml(path, { parser: name as ReadOptions['parser'] });
    times.push(performance.now() - started);
  }
}
console.log(JSON.stringify({ coldMs: times[0], warmMs: Math.min(...times) } satisfies Probe));
