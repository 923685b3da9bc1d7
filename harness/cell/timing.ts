import { Bench, type Statistics } from 'tinybench';

export interface Timing<T> {
  /** What the first call returned. */
  readonly result: T;
  readonly medianMs: number;
  readonly minMs: number;
  /** The median absolute deviation over the median. */
  readonly spread: number;
  readonly samples: number;
}

const MAX_WARM_UP_ROUNDS = 12;
/** While V8 compiles in the background, a round or two can pass with no gain. */
const PATIENCE = 3;
const STILL_IMPROVING = 0.95;

/** Times at least `calls` calls, and more until `ms` have passed. */
function sample(task: () => unknown, calls: number, ms: number, reset?: () => void): Statistics {
  const bench = new Bench({
    warmup: false,
    time: ms,
    iterations: calls,
    throws: true,
  });
  // One call's garbage should not be collected on the next one's clock. A full collection would
  // throw away optimised code, and after each call of microseconds any would take too long.
  let collected = 0;
  const beforeEach = (): void => {
    reset?.();
    if (performance.now() - collected < 0.2) return;
    globalThis.gc?.({ type: 'minor' });
    collected = performance.now();
  };
  const [{ result }] = bench.add('task', () => void task(), { async: false, beforeEach }).runSync();
  if (result.state !== 'completed') throw new Error(`the timing ended as ${result.state}`);
  return result.latency;
}

/** Whether the latest of these times, one a round, have stopped beating the earlier ones. */
export function hasSettled(leastTimes: readonly number[]): boolean {
  const [earlier, latest] = [leastTimes.slice(0, -PATIENCE), leastTimes.slice(-PATIENCE)];
  return Math.min(...latest) >= STILL_IMPROVING * Math.min(...earlier);
}

/**
 * Warms the task up in rounds until it stops getting faster: a fixed time would favour the code
 * that V8 optimises sooner. Then times at least `repeat` calls, and at least a round.
 */
export function time<T>(
  task: () => T,
  repeat: number,
  roundMs: number,
  reset?: () => void,
): Timing<T> {
  reset?.();
  const started = performance.now();
  const result = task();
  const leastTimes = [performance.now() - started];
  while (!hasSettled(leastTimes) && performance.now() - started < MAX_WARM_UP_ROUNDS * roundMs) {
    leastTimes.push(sample(task, 2, roundMs, reset).min);
  }
  const { p50, min, mad, samplesCount } = sample(task, repeat, roundMs, reset);
  return { result, medianMs: p50, minMs: min, spread: mad / p50 || 0, samples: samplesCount };
}
