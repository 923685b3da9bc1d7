import { GCProfiler, getHeapStatistics } from 'node:v8';
import { arenaWatch, engine } from '../../support/kernel/kernel.js';
import { once } from '../../support/once.js';

declare const WebAssembly: {
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer; grow(pages: number): void };
};

export const MEGABYTE = 2 ** 20;

/** Two samples that lie this close need no third. */
const CLOSE = 0.02;
/** Beside so much, what V8 adds to one sample is lost. */
const PLAIN_BYTES = 30 * MEGABYTE;
const PROBE_PAGES = 16;

export function allocated(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

export interface Sample {
  readonly bytes: number;
  readonly hadFullCollection: boolean;
}

/** Whether V8 counts the pages of an arena, as it does up to Node 24. */
const countsPages = once(() => {
  if (engine() === 'javascript') return false;
  const external = (): number => getHeapStatistics().external_memory;
  const memory = new WebAssembly.Memory({ initial: 1 });
  const before = external();
  memory.grow(PROBE_PAGES);
  return external() - before > memory.buffer.byteLength / 2;
});

/**
 * Only a collection or the emptying of an arena lowers what is allocated, so its peak is just
 * before one, or at the end. Of an arena, only the part in use counts, and not its pages.
 */
export function sample(task: () => unknown): Sample {
  const share = Number(countsPages());
  // The second collection waits for the buffers that the one before frees in the background.
  gc?.({ type: 'minor' });
  gc?.({ type: 'minor' });
  const profiler = new GCProfiler();
  const before = allocated();
  let [peak, newPageBytes, hadFullCollection] = [before, 0, false];
  const readProfile = (): void => {
    for (const { gcType, beforeGC } of profiler.stop().statistics) {
      const { usedHeapSize, externalMemory } = beforeGC.heapStatistics;
      peak = Math.max(peak, usedHeapSize + externalMemory - newPageBytes);
      hadFullCollection ||= gcType === 'MarkSweepCompact';
    }
  };
  arenaWatch.onRelease = (usedBytes, newBytes) => {
    newPageBytes += share * newBytes;
    peak = Math.max(peak, allocated() - newPageBytes + usedBytes);
    if (newBytes === 0) return;
    readProfile();
    profiler.start();
  };
  profiler.start();
  try {
    task();
    peak = Math.max(peak, allocated() - newPageBytes);
  } finally {
    arenaWatch.onRelease = undefined;
    readProfile();
  }
  return { bytes: peak - before, hadFullCollection };
}

/** For a task that may not be repeated, and is too long to feel a full collection before it. */
export function bytesOfOneCall(task: () => unknown): number {
  // The first leaves some of its garbage to be swept.
  gc?.();
  gc?.();
  return sample(task).bytes;
}

/**
 * A full collection during the call frees older garbage too, which would hide as much of the call's
 * own. Only then is one forced beforehand: it throws optimised code away, and V8's compiling it
 * again would be counted.
 */
function cleanSample(task: () => unknown): number {
  const { bytes, hadFullCollection } = sample(task);
  return hadFullCollection ? bytesOfOneCall(task) : bytes;
}

/**
 * The most bytes that the task has allocated at one time, on the heap, in typed arrays and in a
 * kernel's arena, above what was there before: the median of a few calls, for which samples
 * that are taken already may stand. Needs node's --expose-gc.
 */
export function peakBytes(task: () => unknown, taken: readonly Sample[] = []): number {
  const clean = taken.filter(({ hadFullCollection }) => !hadFullCollection);
  const next = (): number => clean.pop()?.bytes ?? cleanSample(task);
  const first = next();
  if (first >= PLAIN_BYTES) return first;
  const samples = [first, next()];
  if (Math.abs(samples[1] - first) > CLOSE * first) samples.push(next());
  return samples.sort((a, b) => a - b)[1];
}
