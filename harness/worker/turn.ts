import { Bench } from 'tinybench';
import type { Turn } from '../records/job.js';

export interface Task {
  /** Only a script gets faster as it runs, and only a program runs outside this process. */
  readonly kind: 'script' | 'native' | 'program';
  readonly call: () => unknown;
  /** Runs before each call, off the clock. */
  readonly reset?: () => void;
}

const MAX_WARM_UP_ROUNDS = 20;
/** While V8 compiles in the background, a round or two can pass with no gain. */
const PATIENCE = 3;
const STILL_IMPROVING = 0.95;
/** The share of the time on the clock that an undisturbed process spends on a processor. */
const UNDISTURBED = 0.9;

export function callOnce({ reset, call }: Task): unknown {
  reset?.();
  return call();
}

/** Times one call, and more until `ms` have passed. */
export function takeTurn({ kind, call, reset }: Task, ms: number): Turn {
  const bench = new Bench({ warmup: false, time: ms, iterations: 1, throws: true });
  // One call's garbage should not be collected on the next one's clock. A full collection would
  // throw away optimised code, and after each call of microseconds any would take too long.
  let collected = 0;
  const beforeEach = (): void => {
    reset?.();
    if (performance.now() - collected < 0.2) return;
    globalThis.gc?.({ type: 'minor' });
    collected = performance.now();
  };
  bench.add('task', () => void call(), { async: false, beforeEach });
  const [usage, started] = [process.cpuUsage(), performance.now()];
  const [{ result }] = bench.runSync();
  const [wallMs, { user, system }] = [performance.now() - started, process.cpuUsage(usage)];
  if (result.state !== 'completed') throw new Error(`the timing ended as ${result.state}`);
  // Windows counts processor time in steps that are longer than a turn.
  const canTell = kind !== 'program' && process.platform !== 'win32';
  const isDisturbed = canTell && (user + system) / 1000 < UNDISTURBED * wallMs;
  return { leastMs: result.latency.min, calls: result.latency.samplesCount, isDisturbed };
}

/** Whether the latest of these times, one a round, have stopped beating the earlier ones. */
export function hasSettled(leastTimes: readonly number[]): boolean {
  const [earlier, latest] = [leastTimes.slice(0, -PATIENCE), leastTimes.slice(-PATIENCE)];
  return Math.min(...latest) >= STILL_IMPROVING * Math.min(...earlier);
}

/**
 * Calls a script in rounds until it stops getting faster: a fixed time would favour the code that
 * V8 optimises sooner. Returns what the first call gave.
 */
export function warmUp(task: Task, roundMs: number): unknown {
  const started = performance.now();
  const result = callOnce(task);
  const leastTimes = [performance.now() - started];
  const deadline = started + MAX_WARM_UP_ROUNDS * roundMs;
  while (task.kind === 'script' && !hasSettled(leastTimes) && performance.now() < deadline) {
    leastTimes.push(takeTurn(task, roundMs).leastMs);
  }
  return result;
}
