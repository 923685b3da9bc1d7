import fc from 'fast-check';
import { stored } from '../../../testing/results.js';
import { caveatsOf } from '../verdict/caveats.js';
import { estimate } from './estimate.js';
import { resultsOf } from './results.js';

/** A negative time stands for a disturbed turn. */
const turnsOf = (...times) =>
  times.map((ms, round) => ({ round, ms: Math.abs(ms), calls: 1, disturbed: ms < 0 }));
const estimatesOf = (...tasks) => estimate(tasks.map((times) => turnsOf(...times)));

test('neither drift nor a burst moves the ratio of two times', () => {
  const paces = [1, 1.2, 1.5, 2, 3];
  const [a, b, c] = [2, 10, 7].map((ms) => paces.map((pace) => ms * pace));
  a[1] *= 5;
  const [first, second] = estimatesOf(a, b, c);
  expect(second.ms / first.ms).toBeCloseTo(5);
  expect([first.spread, second.spread]).toEqual([expect.closeTo(0), expect.closeTo(0)]);
  expect([first.minMs, first.calls]).toEqual([2, 5]);
});

test('a time is that of a typical round, and of two rounds the quicker is typical', () => {
  const times = estimatesOf([1, 4], [10, 40]).map(({ ms }) => ms);
  expect(times).toEqual([expect.closeTo(1), expect.closeTo(10)]);
});

test('the spread shows what the rounds do not explain, and one turn has none', () => {
  const [unsteady, , , single] = estimatesOf(
    [10, 12, 8, 13, 7],
    [5, 5, 5, 5, 5],
    [3, 3, 3, 3, 3],
    [9],
  );
  expect([unsteady.ms, unsteady.spread]).toEqual([expect.closeTo(10), expect.closeTo(0.25)]);
  expect([single.ms, single.spread]).toEqual([9, undefined]);
});

test('disturbed turns count only where there are no others, and set no pace', () => {
  expect(estimatesOf([-9, -9, 3])).toMatchObject([{ ms: 3, spread: undefined }]);
  expect(estimatesOf([10, 10, -30, -30, -30], [-64, -64, -16, -20, -18])).toMatchObject([
    { ms: expect.closeTo(10) },
    { ms: expect.closeTo(16), relativeError: Infinity },
  ]);
});

test("a time lies between its task's least turn and its greatest", () => {
  const times = fc.array(fc.integer({ min: -99, max: 99 }).filter(Boolean), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(times, { minLength: 1 }), (tasks) =>
      estimatesOf(...tasks).every(({ ms }, i) => {
        const own = tasks[i].map(Math.abs);
        return ms >= Math.min(...own) && ms <= Math.max(...own);
      }),
    ),
  );
});

test('a report makes the times from the stored turns, but none for a failed cell', () => {
  const query = { query: 'parent', status: 'ok', operations: 500, turns: turnsOf(3, 2, 1) };
  const { cells } = resultsOf(
    stored([
      ['d', 'repair', 'slp', { turns: turnsOf(9, 4, 5), queries: [query] }],
      ['d', 'dag', 'tslp', { turns: turnsOf(1), peak_mb: 1, status: 'timeout' }],
    ]),
  );
  expect(cells).toMatchObject([
    { compress_ms: expect.closeTo(5), compress_min_ms: 4, repeats: 3 },
    { compress_ms: undefined, peak_mb: undefined },
  ]);
  expect(cells[0].queries).toMatchObject([{ ms: 2, ns_per_operation: 4000, repeats: 3 }]);
});

test('only noise in a figure of the summary gets a warning', () => {
  const [steady, shaky] = [turnsOf(10, 10, 10), turnsOf(10, 13, 17)];
  const warningOn = (noisy) => {
    const cells = [...'abcdef'].flatMap((dataset) =>
      ['repair', 'treerepair', 'dag'].map((label) => {
        const turns = noisy.test(`${dataset} ${label}`) ? shaky : steady;
        const queries = [{ query: 'parent', status: 'ok', turns: [...shaky] }];
        return [dataset, label, 'slp', { turns: [...turns], queries }];
      }),
    );
    return caveatsOf(resultsOf(stored(cells))).join();
  };
  expect(warningOn(/a dag/)).toBe('');
  expect(warningOn(/dag/)).toMatch(/^Noise may have moved the time of dag by/);
  expect(warningOn(/b repair/)).toMatch(/moved the ratio of times on b fcns by/);
});
