/**
 * One measurement in a fresh process, so that V8's warming up is on the clock, as a native tool's start is.
 *
 * Usage: probe.js compress TREE_FILE LABEL | parse XML_FILE PARSER [LABEL]
 */
import { compress } from '../../compressors/registry.js';
import { encode } from '../../datasets/encodings.js';
import type { XmlOptions } from '../../datasets/xml/options.js';
import { readXml } from '../../datasets/xml/read.js';
import { peakBytes } from '../../harness/cell/memory.js';
import { readTreeFile } from '../../harness/experiment/tree-file.js';

export interface Probe {
  readonly ms: number;
  readonly peakBytes?: number;
}

async function probe([task, path, name, label]: string[]): Promise<Probe> {
  if (task === 'parse') {
    const started = performance.now();
    const document = await readXml(path, { parser: name as XmlOptions['parser'] });
    if (label) compress(encode(document), label);
    return { ms: performance.now() - started };
  }
  const tree = readTreeFile(path);
  let ms = 0;
  const peak = peakBytes(() => {
    const started = performance.now();
    compress(tree, name);
    ms = performance.now() - started;
  });
  return { ms, peakBytes: peak };
}

console.log(JSON.stringify(await probe(process.argv.slice(2))));
