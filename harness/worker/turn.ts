/** The one place where a warm call is timed. tinybench makes the calls and reads the clock. */
import { Bench, type TaskResultWithStatistics } from 'tinybench';
import type { Compression, Contender } from '../contenders/contender.js';
import { allocated, MEGABYTE } from './memory.js';
import type { TakenTurn } from './protocol.js';

export interface Task {
  readonly kind: 'query' | NonNullable<Contender['runsAs']>;
  readonly call: Compression['call'];
  /** Runs before each call, off the clock. */
  readonly reset?: () => void;
  /** Its fastest call in the latest turn, which tells how many the next should make. */
  lastMs?: number;
}

/** The first calls of a turn find the caches full of another task's data. */
const CALLS = { least: 4, most: 64 };
/** After the longest time the caches no longer matter. A tree has many more queries than compressors. */
const TURN_MS = { query: { least: 0.1, most: 0.5 }, other: { least: 0.5, most: 4 } };
/** Looking for garbage takes time too, so quicker calls do it once a turn. */
const CHECK_AFTER_MS = 0.05;
const GARBAGE_BYTES = 4 * MEGABYTE;
/** The share of the time on the clock that an undisturbed process spends on a processor. */
const UNDISTURBED = 0.9;

const WARM_UP_ROUNDS = 20;
/** While V8 compiles in the background, a round or two can pass with no gain. */
const PATIENCE = 3;
const STILL_IMPROVING = 0.95;

let allocatedAfterCollection = 0;

/** One call's garbage should not be collected on the next one's clock, or keep it from reusing memory. */
function collectGarbage(): void {
  if (Math.abs(allocated() - allocatedAfterCollection) < GARBAGE_BYTES) return;
  globalThis.gc?.({ type: 'minor' });
  allocatedAfterCollection = allocated();
}

export function callOnce({ reset, call }: Pick<Task, 'reset' | 'call'>): void {
  reset?.();
  call();
}

const now = (): number => performance.now();

/** Returns the time of the fastest. */
function makeCalls({ call, reset, lastMs = Infinity }: Task, iterations: number): number {
  const isQuick = lastMs < CHECK_AFTER_MS;
  const [timed] = new Bench({ iterations, time: 0, warmup: false, throws: true, now })
    .add('', call, {
      async: false,
      beforeEach: reset,
      [isQuick ? 'afterAll' : 'afterEach']: collectGarbage,
    })
    .runSync();
  return (timed.result as TaskResultWithStatistics).latency.min;
}

function callsFor({ kind, lastMs = Infinity }: Task): number {
  // A new process finds no warm cache anyway, and its files last only until the next call.
  if (kind === 'program') return 1;
  const { least, most } = TURN_MS[kind === 'query' ? 'query' : 'other'];
  const enough = Math.max(CALLS.least, least / lastMs);
  return Math.max(1, Math.ceil(Math.min(enough, most / lastMs, CALLS.most)));
}

export function takeTurn(task: Task): TakenTurn {
  const [usage, started] = [process.cpuUsage(), now()];
  let [ms, calls] = [Infinity, 0];
  // A task's first call, or one that has got faster, shows that there is room for more.
  for (let wanted; calls < (wanted = callsFor(task)); calls = wanted) {
    task.lastMs = ms = Math.min(ms, makeCalls(task, wanted - calls));
  }
  const [wallMs, { user, system }] = [now() - started, process.cpuUsage(usage)];
  // Windows counts processor time in steps that are longer than a turn.
  const canTell = task.kind !== 'program' && process.platform !== 'win32';
  const isDisturbed = canTell && (user + system) / 1000 < UNDISTURBED * wallMs;
  return { ms, calls, ...(isDisturbed && { disturbed: true }) };
}

/** Whether the latest of these times, one a round, have stopped beating the earlier ones. */
export function hasSettled(leastTimes: readonly number[]): boolean {
  const [earlier, latest] = [leastTimes.slice(0, -PATIENCE), leastTimes.slice(-PATIENCE)];
  return earlier.length > 0 && Math.min(...latest) >= STILL_IMPROVING * Math.min(...earlier);
}

/** Calls a task that the worker's warm-up left out until it stops getting faster, for at most `ms`. */
export function warmUp(task: Task, ms: number): void {
  if (task.kind === 'native' || task.kind === 'program') return;
  const leastTimes: number[] = [];
  const end = now() + ms;
  for (let time = end - ms; time < end && !hasSettled(leastTimes); time = now()) {
    const roundEnd = time + ms / WARM_UP_ROUNDS;
    let least = Infinity;
    do least = Math.min(least, takeTurn(task).ms);
    while (now() < roundEnd);
    leastTimes.push(least);
  }
}
