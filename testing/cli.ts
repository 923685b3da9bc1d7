/** Runs the built command as a user would. `npm test` builds it first. */
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import { programPath } from '../support/package.js';

const MAIN = programPath('slpbench');

/**
 * A command line that works in `folder`, with a cache of its own. Its catalogue is empty unless a
 * test gives one, so nothing can reach the network.
 */
export function cliIn(folder, env = {}) {
  const environment = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/_proxy$/i.test(name))),
    SLPBENCH_CACHE: join(folder, '.cache'),
    SLPBENCH_CATALOG: '/dev/null',
    ...env,
  };
  const start = (program, args) => {
    const child = spawn(program, args, { cwd: folder, env: environment });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].on('data', (chunk) => (output[name] += chunk));
    }
    const ended = new Promise((resolve) =>
      child.on('close', (status) => resolve({ status, ...output })),
    );
    return Object.assign(ended, { child, output });
  };
  /** Splits a string at blanks; the words of an array are kept whole. */
  const cli = (...parts) =>
    start(process.execPath, [
      MAIN,
      ...parts.flatMap((part) => (Array.isArray(part) ? part : part.split(' '))),
    ]);
  return Object.assign(cli, { start, words: [process.execPath, MAIN] });
}

/** A killed process that nobody has waited for still takes signals, but /proc shows it as a zombie. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return (
      !existsSync('/proc/self/stat') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
    );
  } catch (error) {
    if (['ESRCH', 'ENOENT'].includes(error.code)) return false;
    throw error;
  }
}

export async function until(condition) {
  while (!condition()) await sleep(20);
}

export const readCsv = (path) => parse(readFileSync(path), { columns: true });

export const columnsOf = (path, ...names) =>
  readCsv(path).map((row) => names.map((name) => row[name]).join(' '));

/** A list of records that differ a little. */
export const records = (count) =>
  `<list>${Array.from({ length: count }, (_, i) => `<item><id/>${'<tag/>'.repeat((i * i) % 5)}</item>`).join('')}</list>`;
