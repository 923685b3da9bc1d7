/** Lets tasks take turns, one at a time, in an order that changes from round to round. */
import { median, shuffle } from 'simple-statistics';
import { seededRandom } from '../../support/random.js';
import type { Turn } from '../records/job.js';
import { estimate, type Estimate } from './estimate.js';

export interface Schedule {
  /** The least number of rounds. */
  readonly repeat: number;
  /** More follow while all of them together have taken less than this. */
  readonly spareMs: number;
  readonly seed: number;
}

/** Undefined once the task's process has failed. */
export type Runner = () => Promise<Turn | undefined>;

/** Times `repeat`. */
const MOST_ROUNDS = 6;

/** V8 may optimise a task only after its warm-up. Then its latest turn is far below the typical one. */
function isSpeedingUp(turns: readonly Turn[]): boolean {
  const times = turns.map(({ leastMs }) => leastMs);
  return times[times.length - 1] < 0.6 * median(times);
}

/** Rounds also go on while a task speeds up, or has at most half of `repeat` undisturbed turns. */
export async function takeTurns(
  runners: readonly Runner[],
  { repeat, spareMs, seed }: Schedule,
): Promise<(Estimate | undefined)[]> {
  const turns = new Map(runners.map((runner): [Runner, Turn[]] => [runner, []]));
  const random = seededRandom(seed);
  const deadline = performance.now() + spareMs;
  const needsMore = (own: Turn[]): boolean =>
    isSpeedingUp(own) || 2 * own.filter(({ isDisturbed }) => !isDisturbed).length <= repeat;
  for (let round = 0; round < MOST_ROUNDS * repeat && turns.size > 0; round++) {
    if (round >= repeat && performance.now() >= deadline && ![...turns.values()].some(needsMore)) {
      break;
    }
    for (const [runner, own] of shuffle([...turns], () => random(2 ** 30) / 2 ** 30)) {
      const turn = await runner();
      if (turn) own.push(turn);
      else turns.delete(runner);
    }
  }
  const [finishers, estimates] = [[...turns.keys()], estimate([...turns.values()])];
  return runners.map((runner) => estimates[finishers.indexOf(runner)]);
}
