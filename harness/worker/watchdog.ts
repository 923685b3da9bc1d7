/// <reference lib="es2024.sharedmemory" />
/**
 * A second thread in each worker, which goes on while the first is busy. It ends the
 * process when that uses too much memory (V8's own limit does not cover typed arrays), or when the
 * run is gone.
 */
import { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { workerData } from 'node:worker_threads';
import { descendantsOf, endWorker, residentBytes } from '../external/processes.js';
import { MEGABYTE } from './memory.js';
import { LIFELINE_FD, send } from './protocol.js';

const INTERVAL_MS = 20;

const { memoryMb, isBusy } = workerData as { memoryMb: number; isBusy: Int32Array };

const programBytes = (): number =>
  descendantsOf(process.pid).reduce((sum, pid) => sum + residentBytes(pid, 'VmRSS'), 0);

new Socket({ fd: LIFELINE_FD })
  .on('error', () => undefined)
  .on('close', () => endWorker(process.pid))
  .resume();

async function watchMemory(): Promise<void> {
  do {
    await Atomics.waitAsync(isBusy, 0, 0).value;
    await sleep(INTERVAL_MS);
  } while (process.memoryUsage.rss() + programBytes() <= memoryMb * MEGABYTE);
  send({ status: 'out-of-memory', error: `over ${memoryMb} MB` });
  endWorker(process.pid);
}

void watchMemory();
