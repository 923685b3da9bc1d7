/**
 * From turns to times. A time is taken as the task's own time, times a factor for the round that
 * all tasks share: how fast the machine was just then. Tukey's median polish tells the two apart,
 * so neither drift nor a burst of load moves the ratio of two tasks.
 */
import { median } from 'simple-statistics';
import type { Turn } from '../records/job.js';

export interface Estimate {
  /** In a typical round. */
  readonly ms: number;
  readonly minMs: number;
  /** By what share a typical turn is off, once the speed of its round is allowed for. */
  readonly spread: number;
  readonly calls: number;
  readonly answer?: number;
}

const SWEEPS = 4;

const medianOf = (values: readonly number[]): number => {
  const known = values.filter(Number.isFinite);
  return known.length > 0 ? median(known) : 0;
};

/** A disturbed turn counts only if the task has no other. */
function logsOf(turns: readonly Turn[]): number[] {
  const hasCalm = turns.some(({ isDisturbed }) => !isDisturbed);
  return turns.map(({ leastMs, isDisturbed }) =>
    isDisturbed && hasCalm ? NaN : Math.log(leastMs),
  );
}

/** `turns[task][round]`. All tasks have the same rounds. */
export function estimate(turns: readonly (readonly Turn[])[]): Estimate[] {
  const logs = turns.map(logsOf);
  let paces = (logs.at(0) ?? []).map(() => 0);
  const ownTimeOf = (own: number[]): number =>
    medianOf(own.map((log, round) => log - paces[round]));
  for (let sweep = 0; sweep < SWEEPS && logs.length > 1; sweep++) {
    const ownTimes = logs.map(ownTimeOf);
    paces = paces.map((_, round) => medianOf(logs.map((own, task) => own[round] - ownTimes[task])));
    const typical = medianOf(paces);
    paces = paces.map((pace) => pace - typical);
  }
  return logs.map((own, task) => {
    const ownTime = ownTimeOf(own);
    return {
      ms: Math.exp(ownTime),
      minMs: Math.min(...turns[task].map(({ leastMs }) => leastMs)),
      spread: Math.expm1(medianOf(own.map((log, round) => Math.abs(log - ownTime - paces[round])))),
      calls: turns[task].reduce((sum, { calls }) => sum + calls, 0),
      answer: turns[task][0].answer,
    };
  });
}
