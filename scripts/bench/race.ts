import { fileURLToPath } from 'node:url';
import { execute } from '../../harness/external/execute.js';
import { toTerminal } from '../../harness/report/terminal.js';
import type { Probe } from './probe.js';

const PROBE = fileURLToPath(new URL('probe.js', import.meta.url));

export function probe(...args: string[]): Probe {
  return JSON.parse(execute([process.execPath, '--expose-gc', PROBE, ...args]).toString()) as Probe;
}

export function wallMs(task: () => unknown): number {
  const started = performance.now();
  task();
  return performance.now() - started;
}

/** The least time of each runner. They take turns, so a slow spell of the machine hits them alike. */
export function race(rounds: number, ...runners: (() => number)[]): number[] {
  const best = runners.map(() => Infinity);
  for (let round = 0; round < rounds; round++)
    runners.forEach((run, i) => (best[i] = Math.min(best[i], run())));
  return best;
}

export function print(title: string, head: string[], rows: string[][]): void {
  if (rows.length > 0) console.log(`${toTerminal({ title, head, rows, textColumns: 1 })}\n`);
}
