import { GCProfiler, getHeapStatistics } from 'node:v8';
import { arenaWatch } from '../../support/kernel/kernel.js';

export const MEGABYTE = 2 ** 20;

/** Two samples that lie this close need no third. */
const CLOSE = 0.02;
/** Beside so much, what V8 adds to one sample is lost. */
const PLAIN_BYTES = 30 * MEGABYTE;

export function allocated(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

/**
 * Only a collection or the emptying of an arena lowers what is allocated, so its peak is just
 * before one, or at the end.
 */
export function sample(task: () => unknown): { bytes: number; hadFullCollection: boolean } {
  // The second collection waits for the buffers that the one before frees in the background.
  gc?.({ type: 'minor' });
  gc?.({ type: 'minor' });
  const profiler = new GCProfiler();
  const before = allocated();
  let peak = before;
  // V8 has counted the pages that an arena has just added, but not the use of those that it had.
  arenaWatch.onRelease = (usedBytes, newBytes) => {
    peak = Math.max(peak, allocated() - newBytes + usedBytes);
  };
  profiler.start();
  task();
  peak = Math.max(peak, allocated());
  arenaWatch.onRelease = undefined;
  const collections = profiler.stop().statistics;
  for (const { heapStatistics } of collections.map(({ beforeGC }) => beforeGC)) {
    peak = Math.max(peak, heapStatistics.usedHeapSize + heapStatistics.externalMemory);
  }
  const hadFullCollection = collections.some(({ gcType }) => gcType === 'MarkSweepCompact');
  return { bytes: peak - before, hadFullCollection };
}

/**
 * A full collection during the call frees older garbage too, which would hide as much of the call's
 * own. Only then is one forced beforehand: it throws optimised code away, and V8's compiling it
 * again would be counted.
 */
function cleanSample(task: () => unknown): number {
  const { bytes, hadFullCollection } = sample(task);
  if (!hadFullCollection) return bytes;
  gc?.();
  return sample(task).bytes;
}

/**
 * The most bytes that the task has allocated at one time, on the heap, in typed arrays and in a
 * kernel's arena, above what was there before: the median of a few calls. Needs node's --expose-gc.
 */
export function peakBytes(task: () => unknown): number {
  const first = cleanSample(task);
  if (first >= PLAIN_BYTES) return first;
  const samples = [first, cleanSample(task)];
  if (Math.abs(samples[1] - first) > CLOSE * first) samples.push(cleanSample(task));
  return samples.sort((a, b) => a - b)[1];
}
