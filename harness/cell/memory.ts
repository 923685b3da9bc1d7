import { GCProfiler, getHeapStatistics } from 'node:v8';

export const MEGABYTE = 2 ** 20;

function allocated(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

/**
 * The most bytes that the task has allocated at one time, on the heap and in typed arrays, above
 * what was there before. Only a collection lowers that figure, so its peak is just before one, or
 * at the end. Needs node's --expose-gc.
 */
export function peakBytes(task: () => unknown): number {
  // The second collection waits for the buffers that the first one frees in the background.
  gc?.();
  gc?.();
  const profiler = new GCProfiler();
  const before = allocated();
  profiler.start();
  task();
  let peak = allocated();
  for (const { beforeGC } of profiler.stop().statistics) {
    peak = Math.max(
      peak,
      beforeGC.heapStatistics.usedHeapSize + beforeGC.heapStatistics.externalMemory,
    );
  }
  return Math.max(0, peak - before);
}
