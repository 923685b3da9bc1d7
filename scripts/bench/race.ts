import { fileURLToPath } from 'node:url';
import { execute } from '../../harness/external/execute.js';
import { toTerminal } from '../../harness/report/formats/terminal-table.js';
import { programPath } from '../../support/package.js';

export interface Probe {
  readonly coldMs: number;
  readonly warmMs: number;
}

export const ROUNDS = 9;
export const WARM_UP_MS = 1000;

const PROBE = fileURLToPath(new URL('probe.js', import.meta.url));

export function probe(...args: string[]): Probe {
  return JSON.parse(execute([process.execPath, '--expose-gc', PROBE, ...args]).toString()) as Probe;
}

export function slpbench(...args: string[]): void {
  execute([process.execPath, programPath('slpbench'), ...args]);
}

export function wallMs(task: () => unknown): number {
  const started = performance.now();
  task();
  return performance.now() - started;
}

/**
 * The least of each time that the runners give. They take turns, so a slow spell of the machine
 * hits all alike.
 */
export function race(rounds: number, ...runners: (() => number | Probe)[]): number[] {
  let best: number[] = [];
  for (let round = 0; round < rounds; round++) {
    const times = runners
      .map((run) => run())
      .flatMap((time) => (typeof time === 'number' ? time : [time.coldMs, time.warmMs]));
    best = times.map((time, i) => Math.min(time, best[i] ?? Infinity));
  }
  return best;
}

export function print(title: string, head: string[], rows: string[][]): void {
  if (rows.length > 0) console.log(`${toTerminal({ title, head, rows, textColumns: 1 })}\n`);
}
