/** A worker's main thread. Between requests it is blocked, so that it disturbs no other's turn. */
import { readSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { causeOf } from '../../support/errors.js';
import { programPath } from '../../support/package.js';
import { REQUEST_FD, type Message, type Requests } from './protocol.js';
import { requests } from './requests.js';
import { send } from './send.js';

const buffer = Buffer.alloc(1 << 16);

/** Empty when the run is done with this process. */
function readLine(): string {
  const chunks: Buffer[] = [];
  for (let length; (length = readSync(REQUEST_FD, buffer)) > 0;) {
    chunks.push(Buffer.from(buffer.subarray(0, length)));
    if (buffer[length - 1] === 0x0a) break;
  }
  return Buffer.concat(chunks).toString();
}

async function answer(line: string): Promise<Message> {
  const [name, ...args] = JSON.parse(line) as [keyof Requests, ...unknown[]];
  try {
    return { value: await (requests[name] as (...given: unknown[]) => unknown)(...args) };
  } catch (error) {
    const isOutOfMemory = /allocation failed/i.test(causeOf(error));
    return { status: isOutOfMemory ? 'out-of-memory' : 'error', error: causeOf(error) };
  }
}

async function serve(isBusy: Int32Array): Promise<void> {
  for (let line; (line = readLine());) {
    Atomics.store(isBusy, 0, 1);
    Atomics.notify(isBusy, 0);
    send(await answer(line));
    Atomics.store(isBusy, 0, 0);
  }
}

const isBusy = new Int32Array(new SharedArrayBuffer(4));
new Worker(programPath('watchdog'), {
  workerData: { memoryMb: Number(process.argv[2]), isBusy },
  execArgv: [],
});
void serve(isBusy).finally(() => process.exit());
