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

/** Gives each task a turn, one at a time. A task that has failed gets none. */
export type Round<Task> = (tasks: readonly Task[]) => Promise<Map<Task, Turn | undefined>>;

/** Times `repeat`. */
const MOST_ROUNDS = 6;

/**
 * V8 optimises a task anew when a tree takes it down a new branch. Then its latest two turns are far
 * below the typical one, or the latest alone is further still.
 */
function isSpeedingUp(turns: readonly Turn[]): boolean {
  const times = turns.map(({ leastMs }) => leastMs);
  const typical = median(times);
  return Math.max(...times.slice(-2)) < 0.6 * typical || times[times.length - 1] < 0.5 * typical;
}

/** Rounds also go on while a task speeds up, or has at most half of `repeat` undisturbed turns. */
export async function takeTurns<Task>(
  tasks: readonly Task[],
  takeRound: Round<Task>,
  { repeat, spareMs, seed }: Schedule,
): Promise<Map<Task, Estimate>> {
  const turns = new Map(tasks.map((task): [Task, Turn[]] => [task, []]));
  const random = seededRandom(seed);
  const deadline = performance.now() + spareMs;
  const needsMore = (own: Turn[]): boolean =>
    isSpeedingUp(own) || 2 * own.filter(({ isDisturbed }) => !isDisturbed).length <= repeat;
  for (let round = 0; round < MOST_ROUNDS * repeat && turns.size > 0; round++) {
    if (round >= repeat && performance.now() >= deadline && ![...turns.values()].some(needsMore)) {
      break;
    }
    const order = shuffle([...turns.keys()], () => random(2 ** 30) / 2 ** 30);
    for (const [task, turn] of await takeRound(order)) {
      if (turn) turns.get(task)?.push(turn);
      else turns.delete(task);
    }
  }
  const estimates = estimate([...turns.values()]);
  return new Map([...turns.keys()].map((task, i) => [task, estimates[i]]));
}
