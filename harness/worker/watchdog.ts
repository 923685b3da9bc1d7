/// <reference lib="es2024.sharedmemory" />
/**
 * A second thread in each worker, which goes on while the first is busy. It ends the
 * process when that uses too much memory (V8's own limit does not cover typed arrays), or when the
 * run is gone.
 */
import { readFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { workerData } from 'node:worker_threads';
import { killGroup } from './kill.js';
import { MEGABYTE } from './memory.js';
import { LIFELINE_FD } from './protocol.js';
import { send } from './send.js';

const INTERVAL_MS = 20;

const { memoryMb, isBusy } = workerData as { memoryMb: number; isBusy: Int32Array };

/** The resident memory of the programs below a process. Only Linux tells. */
function bytesBelow(pid: number | string): number {
  try {
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
      .split(' ')
      .filter(Boolean);
    return children.reduce((sum, child) => {
      const kilobytes = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child}/status`, 'utf8'))?.[1];
      return sum + 1024 * Number(kilobytes ?? 0) + bytesBelow(child);
    }, 0);
  } catch {
    return 0;
  }
}

new Socket({ fd: LIFELINE_FD })
  .on('error', () => undefined)
  .on('close', () => killGroup(process.pid))
  .resume();

async function watchMemory(): Promise<void> {
  do {
    await Atomics.waitAsync(isBusy, 0, 0).value;
    await sleep(INTERVAL_MS);
  } while (process.memoryUsage.rss() + bytesBelow(process.pid) <= memoryMb * MEGABYTE);
  send({ status: 'out-of-memory', error: `over ${memoryMb} MB` });
  killGroup(process.pid);
}

void watchMemory();
