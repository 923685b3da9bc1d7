/** A run's scratch space inside its result folder, which also marks that folder as in use. */
import { readFileSync } from 'node:fs';
import { readFile, rm, rmdir, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { causeOf, errorCode, InputError, UsageError } from '../../support/errors.js';
import { makeFolder } from '../../support/files.js';

/** Its place in /proc/PID/stat, counted from the end of the program's name. */
const START_TIME = 20;

/**
 * The boot and the tick at which a process began. A job that is requeued after its machine failed
 * may find its old number in use by another process. Only Linux tells.
 */
function birthOf(pid: number): string {
  try {
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    return `${boot}/${stat.slice(stat.lastIndexOf(')')).split(' ')[START_TIME]}`;
  } catch {
    return '';
  }
}

/** A process on another machine cannot be asked, and must not keep a killed run from resuming. */
function isRunning(host: string, pid: number, birth?: string): boolean {
  if (host !== hostname() || pid === process.pid || !(pid > 0)) return false;
  if (birth && ![birth, ''].includes(birthOf(pid))) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Returns whether the result folder had to be made. */
async function claim(folder: string, work: string): Promise<boolean> {
  const ownerFile = join(work, 'owner');
  const sign = (flag: string): Promise<void> =>
    writeFile(ownerFile, `${process.pid} ${hostname()} ${birthOf(process.pid)}`, { flag });
  const isNew = await makeFolder(folder);
  await makeFolder(work);
  await sign('wx').catch(async (error) => {
    if (errorCode(error) !== 'EEXIST') throw error;
    const [pid, host, birth] = (await readFile(ownerFile, 'utf8')).split(' ');
    if (!isRunning(host, Number(pid), birth)) return sign('w');
    throw new UsageError(
      `another run (process ${pid}) is writing to ${folder}; give each run and shard its own ` +
        `--out, or delete ${join(folder, '.work')} if that process is no run`,
    );
  });
  return isNew;
}

export async function withWorkFolder<T>(
  folder: string,
  use: (work: string) => Promise<T>,
): Promise<T> {
  const work = resolve(folder, '.work');
  const isNew = await claim(folder, work).catch((error) => {
    if (error instanceof UsageError) throw error;
    throw new InputError(`cannot write ${folder}: ${causeOf(error)}`);
  });
  try {
    return await use(work);
  } finally {
    await rm(work, { recursive: true, force: true }).catch(() => undefined);
    // A wrong call leaves no empty folder behind.
    if (isNew) await rmdir(folder).catch(() => undefined);
  }
}
