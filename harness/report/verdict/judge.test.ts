import { probit } from 'simple-statistics';
import { seededRandom } from '../../../support/random.js';
import { intervalOf, judge } from './judge.js';

const verdict = (ratios, more) =>
  judge({
    samples: ratios.map((ratio, group) => ({ ratio, group })),
    tolerance: 0,
    margin: 0.02,
    confidence: 0.95,
    ...more,
  });

const SMALLER = [0.8, 0.85, 0.75, 0.82, 0.78];

test.each([
  ['supported', false, SMALLER],
  ['refuted', false, SMALLER.map((ratio) => 1 / ratio)],
  ['inconclusive', false, [0.8, 1.25, 0.9, 1.1, 1]],
  ['inconclusive', false, [0.1, 0.1, 0.1, 0.1]],
  ['inconclusive', true, [1, 1, 1, 1, 1]],
  ['inconclusive', true, [1.002, 0.997, 1, 1.004, 0.999]],
  ['supported', true, [0.99, 0.991, 0.989, 0.99, 0.992]],
  ['supported', false, [0.98, 0.981, 0.979, 0.98, 0.982]],
  ['refuted', false, [1.02, 1.021, 1.019, 1.02, 1.018]],
  ['inconclusive', true, [0.97, 0.98, 0.97, 0.98, 0.97], { tolerance: 0.05, margin: 0.05 }],
  ['inconclusive', false, [...SMALLER, ...Array(5).fill(undefined)]],
  ['inconclusive', false, SMALLER, { objection: 'generated' }],
])('the rule says %s, and equivalent is %s, for %j', (expected, equivalent, ratios, more = {}) => {
  expect(verdict(ratios, more)).toMatchObject({ verdict: expected, equivalent });
});

test('a group has one vote', () => {
  const samples = [0.5, 0.5, 0.5, 0.5, 8].map((ratio) => ({ ratio, group: ratio }));
  expect(verdict([], { samples })).toMatchObject({
    geomean: expect.closeTo(2),
    datasets: 5,
    groups: 2,
    wins: 4,
    losses: 1,
    reason: 'fewer than 5 groups',
  });
});

test('on a large sample, the interval is nearly the normal one', () => {
  // The values are ±1, so their mean has a standard error of 1 / 200.
  const ends = intervalOf(
    Array.from({ length: 40_000 }, (_, i) => (i % 2 ? 1 : -1)),
    0.95,
  );
  expect(ends.map((end) => 200 * end)).toEqual([expect.closeTo(-1.97), expect.closeTo(1.97)]);
});

describe('where neither side is better in the mean', () => {
  const random = seededRandom(1);
  const uniform = () => (0.5 + random(2 ** 30)) / 2 ** 30;
  const normal = () => probit(uniform());
  const skewed = () => -Math.log(uniform()) - 1;
  const logRatios = {
    normal,
    exponential: skewed,
    'log-normal': () => Math.exp(normal() / 2) - Math.exp(1 / 8),
    'mostly ties': () => (uniform() < 0.6 ? 0 : normal()),
    'skewed, with ties': () => (uniform() < 0.3 ? 0 : skewed()),
  };
  const TRIALS = 1500;
  const rateOf = (isFalse) =>
    Array.from({ length: TRIALS }, isFalse).filter(Boolean).length / TRIALS;
  const draw = (groups, logRatio, shift = 0) =>
    Array.from({ length: groups }, () => Math.exp(shift + 0.01 * logRatio()));

  describe.each(Object.entries(logRatios))('and the ratios are %s', (_, logRatio) => {
    test.each([5, 8, 25])('at most 6%% of the verdicts on %i groups are false', (groups) => {
      expect(
        rateOf(() => verdict(draw(groups, logRatio)).verdict !== 'inconclusive'),
      ).toBeLessThanOrEqual(0.06);
    });
  });

  test('four claims together are no worse', () => {
    const claim = (logRatio) =>
      verdict(draw(5, logRatio), { confidence: 0.9875 }).verdict !== 'inconclusive';
    expect(rateOf(() => Object.values(logRatios).slice(1).some(claim))).toBeLessThanOrEqual(0.06);
  });

  test('a difference of just the margin is rarely called equivalent, and none mostly is', () => {
    expect(rateOf(() => verdict(draw(8, skewed, Math.log(1.02))).equivalent)).toBeLessThanOrEqual(
      0.06,
    );
    expect(rateOf(() => verdict(draw(8, normal)).equivalent)).toBeGreaterThan(0.8);
  });
});
