import { stored } from '../../../testing/results.js';
import { meansOf } from '../views/view.js';
import { describeSample, divide } from './means.js';
import { resultsOf } from './results.js';

/** The mean size of one compressor, and what it covers. */
function meanOf(sizes, facts = {}, experiment = {}, datasets = undefined) {
  const cells = Object.entries(sizes).map(([name, size]) => [name, 'repair', 'slp', { size }]);
  const run = stored(cells, experiment);
  for (const record of run.run.datasets) Object.assign(record, facts[record.dataset]);
  const { sample, means } = meansOf(resultsOf(run), { encoding: 'fcns', datasets }, 'size');
  return `${means[0].value.toFixed(1)} over ${describeSample(sample)}`;
}

test('a group counts once', () => {
  // √(√(2 · 8) · 9)
  expect(meanOf({ a: 2, b: 8, c: 9 }, { a: { group: 'g' }, b: { group: 'g' } })).toBe(
    '6.0 over 2 groups, 3 documents',
  );
});

test('equal trees count once', () => {
  const same = { tree_sha256: 'x' };
  expect(meanOf({ a: 4, b: 4, c: 9 }, { a: same, b: same })).toBe('6.0 over 2 groups, 2 documents');
});

test('prefixes and generated trees have a mean only where there is no document', () => {
  const facts = { comb: { generator: 'comb' } };
  expect(meanOf({ 'a@5': 1, comb: 2, a: 4, b: 9 }, facts)).toBe('6.0 over 2 groups, 2 documents');
  expect(meanOf({ 'a@5': 1, comb: 2 }, facts)).toBe('2.0 over 1 group, 1 generated tree');
  expect(meanOf({ 'a@5': 1, 'a@9': 4 })).toBe('2.0 over 1 group, 2 prefixes');
});

test("the mean is the first set's, unless the datasets are chosen", () => {
  const [sizes, sets] = [{ a: 4, b: 9, c: 25 }, { sets: { fresh: ['a', 'b'] } }];
  expect(meanOf(sizes, {}, sets)).toBe('6.0 over 2 groups, 2 documents of the fresh set');
  expect(meanOf(sizes, {}, sets, ['a', 'c'])).toBe('10.0 over 2 groups, 2 documents');
});

test('means side by side are over the datasets that all have finished', () => {
  const sizes = { repair: { b: 1, c: 4 }, treerepair: { a: 100, b: 2, c: 8 } };
  const cells = Object.entries(sizes).flatMap(([label, own]) =>
    Object.entries(own).map(([name, size]) => [name, label, 'slp', { size }]),
  );
  const { means } = meansOf(resultsOf(stored(cells)), { encoding: 'fcns' }, 'size');
  expect(means.map(({ value }) => value)).toEqual([expect.closeTo(2), expect.closeTo(4)]);
});

test.each([
  [{}, { value: 2 }],
  [{ method: 'tslp-index' }, { obstacle: 'another method' }],
  [{ clock: 'process' }, { obstacle: 'another clock' }],
  [{ tree: 'y' }, { obstacle: 'another tree' }],
  [{ value: undefined }, { obstacle: 'failure' }],
])('a divisor with %j gives %j', (change, expected) => {
  const a = { value: 6, method: 'slp-index', clock: 'call', tree: 'x' };
  expect(divide(a, { ...a, value: 3, ...change })).toEqual({ isSameMachine: true, ...expected });
});
