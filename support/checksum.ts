import { createHash } from 'node:crypto';

type Chunk = string | NodeJS.ArrayBufferView;

export function sha256(...chunks: Chunk[]): string {
  return chunks.reduce((hash, chunk) => hash.update(chunk), createHash('sha256')).digest('hex');
}

export async function sha256OfStream(chunks: AsyncIterable<Chunk>): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}
