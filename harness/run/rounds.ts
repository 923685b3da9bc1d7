/** Lets tasks take turns, one at a time, in an order that changes from round to round. */
import { median, shuffle, sum } from 'simple-statistics';
import { groupBy } from '../../support/group-by.js';
import { seededRandom } from '../../support/random.js';
import { isQuiet, scatterOf } from '../records/typical.js';
import type { TakenTurn } from '../worker/protocol.js';

export interface Schedule<Task> {
  /** How many each task takes at least, unless its undisturbed turns have taken `enoughMs`. */
  readonly rounds: number;
  readonly enoughMs: number;
  readonly mostRounds?: number;
  /** Names the code that V8 compiles for a task. Its very first turn is cold, and not enough. */
  readonly codeOf?: (task: Task) => string | undefined;
  /** More rounds follow while a task's time is in doubt by more than this share. */
  readonly precision?: number;
  /** These never leave early, and take all their turns together. */
  readonly leads?: (task: Task) => boolean;
  /** More rounds follow while all of them together have taken less than this. */
  readonly spareMs: number;
  readonly seed: number;
}

/** Gives each task a turn, one at a time. A task that has failed gets none. */
export type Round<Task, Turn = TakenTurn> = (
  tasks: readonly Task[],
) => Promise<Map<Task, Turn | undefined>>;

/** Times `rounds`, by default. */
const MOST_ROUNDS = 6;
/** Times `enoughMs`: a shorter first turn may be mostly V8's compiling, and does not count. */
const SURE_FIRST_TURN = 5;
/** Times `enoughMs`: a task that has taken so long gets no more than its `rounds`. */
const PATIENCE = 40;
const PRECISION_UNDER_LOAD = 0.05;

export const oneByOne =
  <Task, Turn>(turnOf: (task: Task) => Turn | undefined | Promise<Turn | undefined>) =>
  async (tasks: readonly Task[]): Promise<Map<Task, Turn | undefined>> => {
    const turns = new Map<Task, Turn | undefined>();
    for (const task of tasks) turns.set(task, await turnOf(task));
    return turns;
  };

/**
 * V8 optimises a task anew when a tree takes it down a new branch. Then its latest two turns are far
 * below the typical one, or the latest alone is further still.
 */
function isSpeedingUp(turns: readonly TakenTurn[]): boolean {
  const times = turns.map(({ ms }) => ms);
  const typical = median(times);
  return Math.max(...times.slice(-2)) < 0.6 * typical || times[times.length - 1] < 0.5 * typical;
}

const spentMs = (turns: readonly TakenTurn[]): number =>
  sum(turns.map(({ ms, calls }) => ms * calls));

const relativeErrorOf = (turns: readonly TakenTurn[]): number =>
  scatterOf(turns.map(({ ms }) => Math.log(ms))).relativeError ?? 0;

/** Returns the turns of each task that has not failed. */
export async function takeTurns<Task, Turn extends TakenTurn>(
  tasks: readonly Task[],
  takeRound: Round<Task, Turn>,
  schedule: Schedule<Task>,
): Promise<Map<Task, (Turn & { round: number })[]>> {
  const {
    rounds,
    enoughMs,
    codeOf = () => undefined,
    leads = () => false,
    precision = Infinity,
  } = schedule;
  const turns = new Map(tasks.map((task): [Task, (Turn & { round: number })[]] => [task, []]));
  const random = seededRandom(schedule.seed);
  const shuffled = (some: Task[]): Task[] => shuffle(some, () => random(2 ** 30) / 2 ** 30);
  const deadline = performance.now() + schedule.spareMs;
  let order = shuffled([...tasks]);
  const cold = [...groupBy(order, codeOf)].flatMap(([code, [first]]) => (code ? [first] : []));

  const isPatient = (own: readonly Turn[]): boolean => spentMs(own) < PATIENCE * enoughMs;

  function wantsMore(task: Task, own: readonly Turn[], isLoaded: boolean): boolean {
    const calm = own.filter(({ disturbed }) => !disturbed);
    const isColdStart = cold.includes(task) || own[0].ms < SURE_FIRST_TURN * enoughMs;
    const warmMs = spentMs(calm.filter((turn) => turn !== own[0] || !isColdStart));
    if (!isLoaded && !leads(task) && warmMs >= enoughMs) return false;
    if (own.length < rounds) return true;
    // Under a steady load, a long turn is never left in peace.
    if (!isPatient(own)) return false;
    return (
      performance.now() < deadline ||
      2 * calm.length <= rounds ||
      isSpeedingUp(own) ||
      relativeErrorOf(calm) > (isLoaded ? PRECISION_UNDER_LOAD : precision)
    );
  }

  for (
    let round = 0;
    round < (schedule.mostRounds ?? MOST_ROUNDS * rounds) && order.length > 0;
    round++
  ) {
    for (const [task, turn] of await takeRound(order)) {
      if (turn) turns.get(task)?.push({ round, ...turn });
      else turns.delete(task);
    }
    const present = order.filter((task) => turns.has(task));
    const isLoaded = !isQuiet([...turns.values()].flat());
    const keen = present.filter((task) => wantsMore(task, turns.get(task) as Turn[], isLoaded));
    const stays = (task: Task): boolean =>
      keen.includes(task) ||
      (leads(task) && keen.some(leads) && isPatient(turns.get(task) as Turn[]));
    order = shuffled(present.filter(stays));
  }
  return turns;
}
