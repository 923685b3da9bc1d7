import { quantileSorted } from 'simple-statistics';
import { Bench } from 'tinybench';

export interface Timing {
  readonly medianMs: number;
  readonly minMs: number;
  /** The interquartile range over the median. */
  readonly spread: number;
  readonly samples: number;
}

/** Long enough for V8 to optimise the inner loops of a task that takes a millisecond. */
const WARM_UP_MS = 100;

/** Warms the task up, then times `repeat` calls. */
export function time(task: () => unknown, repeat: number): Timing {
  const bench = new Bench({
    warmupTime: WARM_UP_MS,
    warmupIterations: 1,
    time: 0,
    iterations: repeat,
    retainSamples: true,
    throws: true,
  });
  const [{ result }] = bench.add('task', task, { async: false }).runSync();
  if (result.state !== 'completed') throw new Error(`the timing ended as ${result.state}`);
  const samples = [...(result.latency.samples ?? [])];
  const [low, medianMs, high] = [0.25, 0.5, 0.75].map((p) => quantileSorted(samples, p));
  return { medianMs, minMs: samples[0], spread: (high - low) / medianMs, samples: samples.length };
}
