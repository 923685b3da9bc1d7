/** The one place where a warm call is timed. */
import type { Turn } from '../records/job.js';
import { allocated, MEGABYTE } from './memory.js';

export interface Task {
  /** Only the first two get faster as they run, and only a program runs outside this process. */
  readonly kind: 'query' | 'compressor' | 'native' | 'program';
  readonly call: () => unknown;
  /** Runs before each call, off the clock. */
  readonly reset?: () => void;
}

/** The first calls of a turn find the caches full of another task's data. */
const ENOUGH = { calls: 4, ms: 0.1 };
/** After so long the caches no longer matter. A tree has ten times as many queries as compressors. */
const LONGEST_TURN_MS = { query: 0.5, other: 4 };
/** Looking for garbage takes time too, and collecting it more. */
const CHECK_AFTER_MS = 0.05;
const GARBAGE_BYTES = 4 * MEGABYTE;
/** The share of the time on the clock that an undisturbed process spends on a processor. */
const UNDISTURBED = 0.9;

const WARM_UP_ROUNDS = 20;
/** While V8 compiles in the background, a round or two can pass with no gain. */
const PATIENCE = 3;
const STILL_IMPROVING = 0.95;

let [uncheckedMs, allocatedAfterCollection] = [0, 0];

/** One call's garbage should not be collected on the next one's clock, or keep it from reusing memory. */
function collectGarbage(): void {
  uncheckedMs = 0;
  if (Math.abs(allocated() - allocatedAfterCollection) < GARBAGE_BYTES) return;
  globalThis.gc?.({ type: 'minor' });
  allocatedAfterCollection = allocated();
}

export function callOnce({ reset, call }: Task): unknown {
  reset?.();
  return call();
}

function timeCall({ call, reset }: Task): number {
  reset?.();
  const started = performance.now();
  call();
  const ms = performance.now() - started;
  if ((uncheckedMs += ms) > CHECK_AFTER_MS) collectGarbage();
  return ms;
}

export function takeTurn(task: Task): Turn {
  const [usage, started] = [process.cpuUsage(), performance.now()];
  const longestMs = LONGEST_TURN_MS[task.kind === 'query' ? 'query' : 'other'];
  let [leastMs, spentMs, calls] = [Infinity, 0, 0];
  while (spentMs < longestMs && (calls < ENOUGH.calls || spentMs < ENOUGH.ms)) {
    const ms = timeCall(task);
    leastMs = Math.min(leastMs, ms);
    spentMs += ms;
    calls++;
  }
  const [wallMs, { user, system }] = [performance.now() - started, process.cpuUsage(usage)];
  // Windows counts processor time in steps that are longer than a turn.
  const canTell = task.kind !== 'program' && process.platform !== 'win32';
  return { leastMs, calls, isDisturbed: canTell && (user + system) / 1000 < UNDISTURBED * wallMs };
}

/** Whether the latest of these times, one a round, have stopped beating the earlier ones. */
export function hasSettled(leastTimes: readonly number[]): boolean {
  const [earlier, latest] = [leastTimes.slice(0, -PATIENCE), leastTimes.slice(-PATIENCE)];
  return earlier.length > 0 && Math.min(...latest) >= STILL_IMPROVING * Math.min(...earlier);
}

/** For code that a worker has not practised: calls it until it stops getting faster, for at most `ms`. */
export function warmUp(task: Task, ms: number): void {
  if (task.kind === 'native' || task.kind === 'program') return;
  const leastTimes: number[] = [];
  const end = performance.now() + ms;
  for (let now = end - ms; now < end && !hasSettled(leastTimes); now = performance.now()) {
    const roundEnd = now + ms / WARM_UP_ROUNDS;
    let least = Infinity;
    do least = Math.min(least, timeCall(task));
    while (performance.now() < roundEnd);
    leastTimes.push(least);
  }
}
