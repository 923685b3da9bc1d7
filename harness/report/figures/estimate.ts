/**
 * From turns to times. A time is taken as the task's own time, times a factor for the round that
 * all tasks share: how fast the machine was just then. Tukey's median polish tells the two apart,
 * so neither drift nor a burst of load moves the ratio of two tasks.
 */
import { median, quantile, sum } from 'simple-statistics';
import { groupBy } from '../../../support/group-by.js';
import type { Turn } from '../../records/records.js';
import { isQuiet, scatterOf, typicalOf, type Scatter } from '../../records/typical.js';

/** A time, whose scatter allows for the speed of each round. Its error is infinite if no turn was calm. */
export interface Estimate extends Scatter {
  /** The time in a typical round. It is never below the fastest turn. */
  readonly ms: number;
  readonly minMs: number;
  readonly calls: number;
  /** Where the time of another run on this machine may lie. */
  readonly range: readonly [low: number, high: number];
}

const SWEEPS = 4;
/** A few turns do not show all that a machine does. Under load even calm ones share its caches. */
const UNSEEN = { always: 1.15, underLoad: 2 };

/** The logarithm of each round's factor. */
type Paces = ReadonlyMap<number, number>;

const logsOf = (turns: readonly Turn[], paces: Paces): number[] =>
  turns.map(({ ms, round }) => Math.log(ms) - (paces.get(round) ?? 0));

/** One turn alone says nothing about its round, and neither does a task that had only one. */
function pacesOf(tasks: readonly (readonly Turn[])[]): Paces {
  const telling = tasks.filter((turns) => turns.length > 1);
  let paces: Paces = new Map();
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const offsets = telling.flatMap((turns) => {
      const own = median(logsOf(turns, paces));
      return turns.map(({ ms, round }) => ({ round, offset: Math.log(ms) - own }));
    });
    const rounds = [...groupBy(offsets, ({ round }) => round)]
      .filter(([, own]) => own.length > 1)
      .map(([round, own]) => [round, median(own.map(({ offset }) => offset))]);
    const typical = typicalOf(rounds.map(([, pace]) => pace));
    paces = new Map(rounds.map(([round, pace]) => [round, pace - typical]));
  }
  return paces;
}

function estimateOf(
  all: readonly Turn[],
  calm: readonly Turn[],
  paces: Paces,
  isLoaded: boolean,
): Estimate {
  const times = all.map(({ ms }) => ms);
  const minMs = Math.min(...times);
  const logs = logsOf(calm.length > 0 ? calm : all, paces);
  const own = calm.length > 0 ? typicalOf(logs) : Math.log(minMs);
  const { spread, relativeError: left = Infinity } = scatterOf(logs);
  // Steady turns leave no doubt, however the other tasks fared in their rounds.
  const raw = scatterOf(calm.map(({ ms }) => Math.log(ms))).relativeError;
  return {
    ms: Math.min(Math.max(Math.exp(own), minMs), Math.max(...times)),
    minMs,
    range: [minMs / (isLoaded ? UNSEEN.underLoad : UNSEEN.always), quantile(times, 0.75)],
    spread,
    relativeError: calm.length > 0 ? raw && Math.min(raw, left) : Infinity,
    calls: sum(all.map(({ calls }) => calls)),
  };
}

/** The times of tasks that shared their rounds. Disturbed turns count only for want of others. */
export function estimate(tasks: readonly (readonly Turn[])[]): Estimate[] {
  const calm = tasks.map((turns) => turns.filter(({ disturbed }) => !disturbed));
  const paces = pacesOf(calm);
  const isLoaded = !isQuiet(tasks.flat());
  return tasks.map((turns, task) => estimateOf(turns, calm[task], paces, isLoaded));
}
