/** The resident memory of other processes. Only Linux tells. */
import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { withStreams, type Call } from './execute.js';

/** Even the shortest pause lets a process that shares our core go on. */
const YOUNG = { ms: 50, pauseMs: 0.02 };
const PAUSE_MS = 0.5;
const SEEN_ENOUGH = 0.9;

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
  /** Page faults: its own, and those of the children that it has waited for. */
  readonly faults: number;
  readonly childFaults: number;
}

function accountOf(pid: number): Account {
  const stat = read(`${pid}/stat`);
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [faults, childFaults] = [fields[7], fields[8]].map((field) => Number(field ?? 0));
  return { hasEnded: /^[ZX]?$/.test(fields[0]), faults, childFaults };
}

/**
 * Makes the call, and returns the peak of its largest process in bytes. Node keeps that figure to
 * itself, so it is read again and again until the end. Memory grows by page faults, and their
 * final number tells whether too much was missed: then there is no figure.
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
  let peak = 0;
  while (!accountOf(pid).hasEnded) {
    for (const one of [pid, ...descendantsOf(pid)]) {
      const [{ faults }, bytes] = [accountOf(one), residentBytes(one, 'VmHWM')];
      if (bytes > 0) seenFaults.set(one, faults);
      peak = Math.max(peak, bytes);
    }
    const isYoung = performance.now() < started + YOUNG.ms;
    Atomics.wait(pause, 0, 0, isYoung ? YOUNG.pauseMs : PAUSE_MS);
  }
  const { faults, childFaults } = accountOf(pid);
  const seen = [...seenFaults.values()].reduce((sum, count) => sum + count, 0);
  return peak > 0 && seen >= SEEN_ENOUGH * (faults + childFaults) ? peak : undefined;
}
