/** The resident memory of other processes. Only Linux tells. */
import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { withStreams, type Call } from './execute.js';

/** Even the shortest pause lets a process that shares our core go on. */
const YOUNG = { ms: 500, pauseMs: 0.02 };
const PAUSE_MS = 0.5;
const PAGE_BYTES = 4096;
const TOLERANCE = 0.05;

function read(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'latin1');
  } catch {
    return '';
  }
}

/** Zero for a process that has ended. `VmHWM` is the most that it has ever held. */
export function residentBytes(pid: number, field: 'VmRSS' | 'VmHWM'): number {
  return 1024 * Number(new RegExp(`${field}:\\s*(\\d+)`).exec(read(`${pid}/status`))?.[1] ?? 0);
}

export function descendantsOf(pid: number): number[] {
  try {
    return readdirSync(`/proc/${pid}/task`)
      .flatMap((thread) => read(`${pid}/task/${thread}/children`).match(/\d+/g) ?? [])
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
  const stat = read(`${pid}/stat`);
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [faults, childFaults] = [fields[7], fields[8]].map((field) => Number(field ?? 0));
  return {
    hasEnded: /^[ZX]?$/.test(fields[0]),
    hasFailed: Number(fields[49]) > 0,
    faults,
    childFaults,
  };
}

/**
 * Makes the call, and returns the peak of its largest process in bytes. Node keeps that figure to
 * itself, so it is read again and again until the end. Memory grows by page faults, whose
 * number outlasts a process. If too many fell between a last reading and an end, there is no figure.
 */
export function residentPeak(call: Call): number | undefined {
  if (!read('self/status')) return undefined;
  const [program, ...args] = call.words;
  const { pid } = withStreams(call, ([from = 'ignore' as const, to = 'ignore' as const]) =>
    spawn(program, args, { stdio: [from, to, 'ignore'] }).on('error', () => undefined),
  );
  if (!pid) return undefined;
  const [started, pause] = [performance.now(), new Int32Array(new SharedArrayBuffer(4))];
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
    Atomics.wait(pause, 0, 0, performance.now() < started + YOUNG.ms ? YOUNG.pauseMs : PAUSE_MS);
  }
  if (accountOf(pid).hasFailed && !call.mayCrash) return undefined;
  return peak > 0 && mostMissed * PAGE_BYTES <= TOLERANCE * peak ? peak : undefined;
}
