import { hasSettled } from './timing.js';

test.each([
  [[40], false],
  [[40, 41, 40], false],
  [[40, 41, 40, 9], false],
  [[40, 9, 20, 9], false],
  [[40, 9, 20, 9, 8.9], true],
  [[40, 41, 40, 39], true],
])('after rounds of %j ms, the warm-up is over: %s', (leastTimes, isOver) => {
  expect(hasSettled(leastTimes)).toBe(isOver);
});
