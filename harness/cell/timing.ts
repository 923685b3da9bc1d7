import { quantileSorted } from 'simple-statistics';
import { Bench } from 'tinybench';

export interface Timing<T> {
  /** What the first call returned. */
  readonly result: T;
  readonly medianMs: number;
  readonly minMs: number;
  /** The interquartile range over the median. */
  readonly spread: number;
  readonly samples: number;
}

/**
 * Calls the task for `warmUpMs`, and at least once, so that V8 has optimised it. Then times at least
 * `repeat` calls, and more of a short task, until a quarter of the warm-up time has passed again.
 */
export function time<T>(task: () => T, repeat: number, warmUpMs: number): Timing<T> {
  const started = performance.now();
  const result = task();
  const warmupTime = warmUpMs - (performance.now() - started);
  const bench = new Bench({
    warmup: warmupTime > 0,
    warmupTime,
    warmupIterations: 1,
    time: warmUpMs / 4,
    iterations: repeat,
    retainSamples: true,
    throws: true,
  });
  const [{ result: outcome }] = bench.add('task', () => void task(), { async: false }).runSync();
  if (outcome.state !== 'completed') throw new Error(`the timing ended as ${outcome.state}`);
  const samples = [...(outcome.latency.samples ?? [])];
  const [low, medianMs, high] = [0.25, 0.5, 0.75].map((p) => quantileSorted(samples, p));
  return {
    result,
    medianMs,
    minMs: samples[0],
    spread: (high - low) / medianMs || 0,
    samples: samples.length,
  };
}
