import { fileURLToPath } from 'node:url';
import { execute } from '../../harness/external/execute.js';
import { toTerminal } from '../../harness/report/formats/table.js';
import { oneByOne, takeTurns } from '../../harness/run/rounds.js';
import type { TakenTurn } from '../../harness/worker/protocol.js';
import { programPath } from '../../support/package.js';

/** `ms` is the time of a warm call. */
export interface Probe {
  readonly coldMs: number;
  readonly ms: number;
}

export const ROUNDS = 9;
export const WARM_UP_MS = 1000;

const PROBE = fileURLToPath(new URL('probe.js', import.meta.url));

export function probe(...args: string[]): Probe {
  return JSON.parse(execute([process.execPath, '--expose-gc', PROBE, ...args]).toString()) as Probe;
}

export function slpbench(...args: string[]): string {
  return execute([process.execPath, programPath('slpbench'), ...args]).toString();
}

export function wallMs(task: () => unknown): number {
  const started = performance.now();
  task();
  return performance.now() - started;
}

type Timed = Pick<TakenTurn, 'ms'>;

/** The turns of each runner, in the rounds of a run. One that has taken `enoughMs` leaves them. */
export async function race<Result extends Timed>(
  rounds: number,
  runners: readonly (() => Result | Promise<Result>)[],
  enoughMs = Infinity,
): Promise<Result[][]> {
  const round = oneByOne(async (run: (typeof runners)[0]) => ({ ...(await run()), calls: 1 }));
  const turns = await takeTurns(runners, round, {
    rounds,
    mostRounds: rounds,
    enoughMs,
    spareMs: 0,
    seed: 1,
  });
  return [...turns.values()];
}

export const leastMs = (turns: readonly Timed[]): number => Math.min(...turns.map(({ ms }) => ms));

export function print(title: string, head: string[], rows: string[][]): void {
  if (rows.length > 0) console.log(`${toTerminal({ title, head, rows, textColumns: 1 })}\n`);
}
