import { GCProfiler, getHeapStatistics } from 'node:v8';
import { arenaWatch } from '../../support/kernel/kernel.js';

export const MEGABYTE = 2 ** 20;

function allocated(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

/**
 * The most bytes that the task has allocated at one time, on the heap, in typed arrays and in a
 * kernel's arena, above what was there before. Only a collection or the emptying of an arena lowers
 * that figure, so its peak is just before one, or at the end. Needs node's --expose-gc.
 */
export function peakBytes(task: () => unknown): number {
  // The second collection waits for the buffers that the first one frees in the background.
  gc?.();
  gc?.();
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
  for (const { beforeGC } of profiler.stop().statistics) {
    peak = Math.max(
      peak,
      beforeGC.heapStatistics.usedHeapSize + beforeGC.heapStatistics.externalMemory,
    );
  }
  return peak - before;
}
