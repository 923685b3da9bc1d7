import { estimate } from './estimate.js';
import { takeTurns } from './rounds.js';

const turn = (leastMs, isDisturbed = false) => ({ leastMs, calls: 1, isDisturbed });
const turnsOf = (...tasks) => tasks.map((times) => times.map((ms) => turn(ms)));

test('neither drift nor a burst moves the ratio of two times', () => {
  const paces = [1, 1.2, 1.5, 2, 3];
  const [a, b, c] = [2, 10, 7].map((ms) => paces.map((pace) => ms * pace));
  a[1] *= 5;
  const [first, second] = estimate(turnsOf(a, b, c));
  expect(second.ms / first.ms).toBeCloseTo(5);
  expect([first.spread, second.spread]).toEqual([expect.closeTo(0), expect.closeTo(0)]);
  expect([first.minMs, first.calls]).toEqual([2, 5]);
});

test('the spread shows what the rounds do not explain', () => {
  const [unsteady] = estimate(turnsOf([10, 12, 8, 13, 7], [5, 5, 5, 5, 5], [3, 3, 3, 3, 3]));
  expect([unsteady.ms, unsteady.spread]).toEqual([expect.closeTo(10), expect.closeTo(0.25)]);
});

test('disturbed turns count only where there are no others', () => {
  expect(estimate([[turn(9, true), turn(9, true), turn(3)]])[0].ms).toBeCloseTo(3);
  expect(estimate([[turn(9, true)]])[0].ms).toBeCloseTo(9);
});

const SCHEDULE = { repeat: 5, spareMs: 0, seed: 1 };
const roundOf = (turnOf) => async (tasks) => new Map(tasks.map((task) => [task, turnOf(task)]));
const alone = async (turnOf) => (await takeTurns(['a'], roundOf(turnOf), SCHEDULE)).get('a');

test('each task has a turn in each round, in changing order, until it fails', async () => {
  let order = '';
  const round = roundOf((name) => ((order += name), { a: turn(1), b: turn(2) }[name]));
  const estimates = await takeTurns([...'abx'], round, { ...SCHEDULE, repeat: 8 });
  expect([...estimates].map(([name, { calls }]) => name + calls)).toEqual(['a8', 'b8']);
  expect(new Set(order.replace('x', '').match(/../g))).toEqual(new Set(['ab', 'ba']));
});

test('rounds go on while most turns are disturbed, but not for ever', async () => {
  const calls = async (disturbed) => (await alone(() => turn(1, disturbed-- > 0))).calls;
  expect([await calls(2), await calls(6), await calls(Infinity)]).toEqual([5, 9, 30]);
});

test('rounds go on until a late speed-up is the typical time, and one lucky turn costs one more', async () => {
  const after = (slow) => alone(() => turn(slow-- > 0 ? 8 : 1));
  const lucky = (round) => alone(() => turn(--round === 0 ? 1 : 8));
  expect([await after(3), await after(4), await lucky(5)]).toMatchObject([
    { ms: expect.closeTo(1), calls: 7 },
    { ms: expect.closeTo(1), calls: 9 },
    { ms: expect.closeTo(8), calls: 6 },
  ]);
});
