import { batchesOf } from './batches.js';
import { estimate } from './estimate.js';
import { takeTurns } from './rounds.js';

const turn = (leastMs, isDisturbed = false) => ({ leastMs, calls: 1, isDisturbed });
const turnsOf = (...tasks) => tasks.map((times) => times.map((ms) => turn(ms)));

test('neither drift nor a burst moves the ratio of two times', () => {
  const paces = [1, 1.2, 1.5, 2, 3];
  const [a, b, c] = [2, 10, 7].map((level) => paces.map((pace) => level * pace));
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

test('each task has a turn in each round, in changing order, until it fails', async () => {
  let order = '';
  const runner = (name, result) => async () => ((order += name), result);
  const runners = [runner('a', turn(1)), runner('b', turn(2)), runner('x', undefined)];
  const estimates = await takeTurns(runners, { repeat: 8, spareMs: 0, seed: 1 });
  expect(estimates.map((own) => own?.calls)).toEqual([8, 8, undefined]);
  expect(new Set(order.replace('x', '').match(/../g))).toEqual(new Set(['ab', 'ba']));
});

test('rounds go on while most turns are disturbed, but not for ever', async () => {
  const calls = async (disturbed) => {
    const runner = async () => turn(1, disturbed-- > 0);
    return (await takeTurns([runner], { repeat: 5, spareMs: 0, seed: 1 }))[0].calls;
  };
  expect([await calls(2), await calls(6), await calls(Infinity)]).toEqual([5, 9, 30]);
});

test('rounds go on until a late speed-up is the typical time', async () => {
  let slow = 4;
  const runner = async () => turn(slow-- > 0 ? 8 : 1);
  expect((await takeTurns([runner], { repeat: 5, spareMs: 0, seed: 1 }))[0].ms).toBeCloseTo(1);
});

test('batches fit in memory, and the leading cells share one', () => {
  const needs = { a: 4, b: 3, c: 12, d: 5, e: 4 };
  const batches = batchesOf(
    [...'abcde'],
    (cell) => needs[cell],
    (cell) => 'ae'.includes(cell),
    10,
  );
  expect(batches.map((batch) => batch.join(''))).toEqual(['ae', 'b', 'c', 'd']);
});
