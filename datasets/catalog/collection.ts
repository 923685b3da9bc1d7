/** The files that a pattern chooses from a folder or an archive, each content once. */
import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { createGzip } from 'node:zlib';
import picomatch from 'picomatch';
import { sha256, sha256OfStream } from '../../support/checksum.js';
import { discard } from '../sources/bytes.js';
import { byName } from '../sources/folder.js';
import { membersOf } from '../sources/members.js';
import { Notes } from '../sources/notes.js';
import { Selection } from '../sources/selection.js';

/** The path alone decides, so that a repository's other archives are never opened. */
class ByPattern extends Selection {
  private readonly fits: (name: string) => boolean;

  constructor(pattern: string) {
    super({}, new Notes());
    // An archive of a repository has one folder around all its files.
    this.fits = picomatch([pattern, `*/${pattern}`]);
  }

  override mayTake(name: string): boolean {
    return this.fits(name);
  }

  override takes(): boolean {
    return true;
  }
}

export interface Collection {
  readonly path: string;
  readonly pattern: string;
  /** Of files with equal bytes, only the first by path. */
  readonly members: ReadonlySet<string>;
  /** Of the members' checksums in the order of their paths, so the packing does not matter. */
  readonly checksum: string;
}

export async function collectionAt(path: string, pattern: string): Promise<Collection> {
  const files: [name: string, checksum: string][] = [];
  for await (const { name, bytes } of membersOf(path, new ByPattern(pattern))) {
    files.push([name, await sha256OfStream(bytes)]);
  }
  const first = new Map<string, string>();
  for (const [name, checksum] of files.sort(([a], [b]) => byName(a, b))) {
    if (!first.has(checksum)) first.set(checksum, name);
  }
  const checksum = sha256([...first.keys()].join('\n'));
  return { path, pattern, members: new Set(first.values()), checksum };
}

/** A gzipped tar of the members alone. */
export async function* packed({ path, pattern, members }: Collection): AsyncGenerator<Buffer> {
  const archive = (await import('tar-stream')).default.pack();
  const fill = async (): Promise<void> => {
    for await (const { name, bytes } of membersOf(path, new ByPattern(pattern))) {
      if (!members.has(name)) {
        await discard(bytes);
        continue;
      }
      // With a fixed time, the archive's checksum depends on its members only.
      const [header, content] = [
        { name: posix.normalize(name), mtime: new Date(0) },
        await buffer(bytes),
      ];
      await new Promise((resolve) => archive.entry(header, content, resolve));
    }
    archive.finalize();
  };
  const gzip = createGzip({ level: 1 });
  fill().catch((error: Error) => gzip.destroy(error));
  yield* archive.pipe(gzip);
}
