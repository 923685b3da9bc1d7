import { IntList } from '../../support/int-list.js';
import type { ElementTree } from '../element-tree.js';

const CHUNK_LENGTH = 1 << 16;

/** The tree as XML, tags only, in chunks. */
export function* skeleton({ names, labels, depths }: ElementTree): Generator<string> {
  const open = new IntList();
  let chunk = '';
  for (let node = 0; node < labels.length; node++) {
    const nextDepth = node + 1 < labels.length ? depths[node + 1] : 0;
    if (nextDepth > depths[node]) {
      open.push(labels[node]);
      chunk += `<${names[labels[node]]}>`;
    } else {
      chunk += `<${names[labels[node]]}/>`;
    }
    while (open.length > nextDepth) chunk += `</${names[open.pop()]}>`;
    if (chunk.length >= CHUNK_LENGTH) {
      yield chunk;
      chunk = '';
    }
  }
  yield `${chunk}\n`;
}
