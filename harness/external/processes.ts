/** Other processes: their memory, their descendants and their end. Only Linux tells, through /proc. */
import { spawn } from 'node:child_process';
import { closeSync, openSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';

/** One start of a program. Standard input may come `from` a file, and standard output go `to` one. */
export interface Call {
  readonly words: readonly string[];
  readonly from?: string;
  readonly to?: string;
  /** For a program that may crash after its output is complete. */
  readonly mayCrash?: boolean;
}

/** Even the shortest pause lets a process that shares our core go on. */
const YOUNG = { ms: 500, pauseMs: 0.02 };
const PAUSE_MS = 0.5;
const PAGE_BYTES = 4096;
const TOLERANCE = 0.05;

/** A file in which the system tells of itself. Empty where there is none. */
export function systemFile(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** Zero for a process that has ended. `VmHWM` is the most that it has ever held. */
export function residentBytes(pid: number, field: 'VmRSS' | 'VmHWM'): number {
  return (
    1024 *
    Number(new RegExp(`${field}:\\s*(\\d+)`).exec(systemFile(`/proc/${pid}/status`))?.[1] ?? 0)
  );
}

export function descendantsOf(pid: number): number[] {
  try {
    return readdirSync(`/proc/${pid}/task`)
      .flatMap((thread) => systemFile(`/proc/${pid}/task/${thread}/children`).match(/\d+/g) ?? [])
      .flatMap((child) => [Number(child), ...descendantsOf(Number(child))]);
  } catch {
    return [];
  }
}

interface Account {
  readonly hasEnded: boolean;
  readonly hasFailed: boolean;
  /** Page faults: its own, and those of the children that it has waited for. */
  readonly faults: number;
  readonly childFaults: number;
}

function accountOf(pid: number): Account {
  const stat = systemFile(`/proc/${pid}/stat`);
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [faults, childFaults] = [fields[7], fields[8]].map((field) => Number(field ?? 0));
  return {
    hasEnded: /^[ZX]?$/.test(fields[0]),
    hasFailed: Number(fields[49]) > 0,
    faults,
    childFaults,
  };
}

const idle = new Int32Array(new SharedArrayBuffer(4));
const pause = (ms: number): unknown => Atomics.wait(idle, 0, 0, ms);

/** Blocks until these processes have ended, or the time is up. */
export function waitFor(pids: readonly number[], ms: number): void {
  const end = performance.now() + ms;
  while (pids.some((pid) => !accountOf(pid).hasEnded) && performance.now() < end) pause(PAUSE_MS);
}

/**
 * The ending of the files that a worker's programs get open. A descendant can leave its session and its
 * parent, but it hardly closes all that it has inherited.
 */
export const markOf = (worker: number): string => `.worker-${worker}`;

function holdersOf(mark: string): number[] {
  const holds = (pid: string, descriptor: number): boolean => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${descriptor}`).replace(' (deleted)', '').endsWith(mark);
    } catch {
      return false;
    }
  };
  const pids = process.platform === 'linux' ? readdirSync('/proc').filter(Number) : [];
  return pids.filter((pid) => [1, 2, 3].some((descriptor) => holds(pid, descriptor))).map(Number);
}

function kill(pid: number): boolean {
  try {
    return process.kill(pid, 'SIGKILL');
  } catch {
    return false;
  }
}

/** Ends all that a worker has started, also what those start meanwhile. */
export function endProgramsOf(worker: number): void {
  const ended = new Set([worker]);
  for (let known = 0; known < ended.size;) {
    known = ended.size;
    const roots = [worker, ...holdersOf(markOf(worker))];
    for (const pid of [...roots, ...roots.flatMap(descendantsOf)]) {
      if (!ended.has(pid) && !accountOf(pid).hasEnded && kill(pid)) ended.add(pid);
    }
  }
}

/** Ends a worker with its process group. Only one that runs a user's code can have programs beyond that. */
export function endWorker(worker: number, isForeign = true): void {
  if (isForeign) endProgramsOf(worker);
  kill(process.platform === 'win32' ? worker : -worker);
}

/** Lends the descriptors of a program's files: its input, if any, and those that it writes. */
export function withStreams<T>(
  paths: (string | undefined)[],
  use: (streams: (number | 'ignore')[]) => T,
): T {
  const streams = paths.map((path, i) => (path ? openSync(path, i === 0 ? 'r' : 'w') : 'ignore'));
  try {
    return use(streams);
  } finally {
    for (const stream of streams) if (stream !== 'ignore') closeSync(stream);
  }
}

/**
 * Makes the call, and returns the peak of its largest process in bytes. Node keeps that figure to
 * itself, so it is read again and again until the end. Memory grows by page faults, whose
 * number outlasts a process. If too many fell between a last reading and an end, there is no figure.
 */
export function residentPeak(call: Call, folder: string): number | undefined {
  if (!systemFile('/proc/self/status')) return undefined;
  const [program, ...args] = call.words;
  const { pid } = withStreams(
    [call.from, call.to, undefined, `${folder}/${markOf(process.pid)}`],
    (stdio) => spawn(program, args, { stdio }).on('error', () => undefined),
  );
  if (!pid) return undefined;
  const started = performance.now();
  const seenFaults = new Map<number, number>();
  let [peak, missed, mostMissed] = [0, 0, 0];
  for (let hasEnded = false; !hasEnded;) {
    hasEnded = accountOf(pid).hasEnded;
    let faultsInAll = 0;
    for (const one of [pid, ...descendantsOf(pid)]) {
      const [{ faults, childFaults }, bytes] = [accountOf(one), residentBytes(one, 'VmHWM')];
      if (bytes > 0) seenFaults.set(one, faults);
      peak = Math.max(peak, bytes);
      faultsInAll += faults + childFaults;
    }
    const unseen = [...seenFaults.values()].reduce((rest, seen) => rest - seen, faultsInAll);
    [missed, mostMissed] = [Math.max(missed, unseen), Math.max(mostMissed, unseen - missed)];
    pause(performance.now() < started + YOUNG.ms ? YOUNG.pauseMs : PAUSE_MS);
  }
  endProgramsOf(process.pid);
  if (accountOf(pid).hasFailed && !call.mayCrash) return undefined;
  return peak > 0 && mostMissed * PAGE_BYTES <= TOLERANCE * peak ? peak : undefined;
}
