import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { onDisk } from './paths.js';

type Chunk = string | NodeJS.ArrayBufferView;

export function sha256(content: Chunk): string {
  return createHash('sha256').update(content).digest('hex');
}

export async function sha256OfStream(
  chunks: Iterable<Chunk> | AsyncIterable<Chunk>,
): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

/** Undefined for anything but a regular file that can be read. */
export async function fileChecksum(path: string): Promise<string | undefined> {
  try {
    const file = onDisk(path);
    return (await stat(file)).isFile() ? await sha256OfStream(createReadStream(file)) : undefined;
  } catch {
    return undefined;
  }
}
