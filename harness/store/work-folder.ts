/** The place for a run's temporary files, within its result folder. Only one run at a time gets it. */
import { once } from 'node:events';
import { mkdir, rm, rmdir, stat } from 'node:fs/promises';
import { createServer, type Server } from 'node:net';
import { join, resolve } from 'node:path';
import { errorCode, UsageError } from '../../support/errors.js';
import { requireWritable } from '../../support/files.js';

const PRIVATE_PORTS = { first: 49152, count: 16384n };

/**
 * The lock is an address, named after the folder, on which nothing is served. The system gives it to
 * one process, and frees it however that ends. Only Linux has addresses that are neither files nor ports.
 */
async function lock(folder: string): Promise<Server> {
  const { dev, ino } = await stat(folder, { bigint: true });
  const port = PRIVATE_PORTS.first + Number(ino % PRIVATE_PORTS.count);
  const address =
    process.platform === 'linux'
      ? { path: `\0slpbench-${dev}-${ino}` }
      : { host: '127.0.0.1', port };
  const server = createServer((socket) => socket.destroy())
    .listen(address)
    .unref();
  await once(server, 'listening').catch((error: Error) => {
    if (errorCode(error) !== 'EADDRINUSE') throw error;
    throw new UsageError(
      `another run is writing to ${folder}; give each run and shard its own --out`,
    );
  });
  return server;
}

export async function withWorkFolder<T>(
  folder: string,
  use: (work: string) => Promise<T>,
): Promise<T> {
  const work = resolve(folder, '.work');
  await requireWritable(join(folder, 'run.json'));
  const isNew = (await mkdir(folder, { recursive: true })) !== undefined;
  const held = await lock(folder);
  try {
    await mkdir(work, { recursive: true, mode: 0o700 });
    return await use(work);
  } finally {
    await rm(work, { recursive: true, force: true }).catch(() => undefined);
    // A wrong call leaves no empty folder behind.
    if (isNew) await rmdir(folder).catch(() => undefined);
    held.close();
  }
}
