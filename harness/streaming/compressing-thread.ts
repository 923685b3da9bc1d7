/** A second thread, which compresses a document while the first reads it. */
import { setImmediate } from 'node:timers/promises';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { StreamCompression } from '../../compressors/in-blocks.js';
import { parseLabel, streamingOf } from '../../compressors/labels.js';
import { BUILT_IN } from '../../compressors/registry.js';
import type { Blocks } from '../../compressors/blocks/block-compressor.js';
import { collectGarbage } from './garbage.js';
import type { Batch, End, Reply, Setup } from './threaded-compression.js';

const port = parentPort as MessagePort;
const { label, memory } = workerData as Setup;
const compression = new StreamCompression(
  streamingOf(parseLabel(label, BUILT_IN)) as Blocks,
  memory,
);
const reply = (message: Reply, ...moved: ArrayBuffer[]): void => port.postMessage(message, moved);

function take(batch: Batch): void {
  const { labels, depths, partEnds, length } = batch;
  [...partEnds, length].forEach((to, part) => {
    const from = partEnds[part - 1] ?? 0;
    compression.write(labels.subarray(from, to), depths.subarray(from, to));
    if (part < partEnds.length) compression.endPart();
  });
  reply({ used: batch }, labels.buffer);
}

async function finish({ names, order }: End): Promise<void> {
  compression.end(names, order);
  // RePair's arena is held weakly, but not before this turn of the event loop is over.
  await setImmediate();
  collectGarbage('major');
  const { kind, alphabet, symbols, offsets } = compression.grammar;
  collectGarbage('major');
  reply({ grammar: { kind, alphabet, symbols, offsets } });
  compression.verify();
  port.close();
}

port.on('message', (message: Batch | End) =>
  'names' in message ? void finish(message) : take(message),
);
