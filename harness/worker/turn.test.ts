import { jest } from '@jest/globals';
import { hasSettled, takeTurn, warmUp } from './turn.js';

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

test('a turn resets before each call that it counts', () => {
  let log = '';
  const { calls } = takeTurn({
    kind: 'program',
    call: () => void (log += 'c'),
    reset: () => void (log += 'r'),
  });
  expect(log).toBe('rc'.repeat(calls));
});

describe('on a clock that only the task moves', () => {
  afterEach(() => jest.restoreAllMocks());

  function taskOf(kind, ...durations) {
    let time = 0;
    jest.spyOn(performance, 'now').mockImplementation(() => time);
    const call = () => void (time += durations.length > 1 ? durations.shift() : durations[0]);
    return { kind, call, reset: () => void (time += 100) };
  }

  test('a turn is its fastest call, without the resets', () => {
    expect(takeTurn(taskOf('script', 1, 0.75, 0.5, 2))).toMatchObject({ ms: 0.5, calls: 4 });
  });

  test.each([
    ['script', 5, 1],
    ['script', 2, 2],
    ['query', 0.25, 2],
    ['query', 1 / 128, 13],
    ['query', 1 / 2 ** 20, 64],
  ])('a %s of %d ms gets %i calls, in every turn', (kind, ms, calls) => {
    const task = taskOf(kind, ms);
    expect([takeTurn(task).calls, takeTurn(task).calls]).toEqual([calls, calls]);
  });
});

test('what a call throws ends its turn', () => {
  expect(() => takeTurn({ kind: 'script', call: () => JSON.parse('{') })).toThrow(/JSON/);
});

test('a turn that sleeps is disturbed, unless it waits for a program', () => {
  const call = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  expect(['script', 'program'].map((kind) => takeTurn({ kind, call }).disturbed)).toEqual([
    true,
    undefined,
  ]);
});

test('only code that V8 compiles is warmed up, and only if there is time for it', () => {
  const isCalled = (kind, ms) => {
    let calls = 0;
    warmUp({ kind, call: () => calls++ }, ms);
    return calls > 0;
  };
  expect([isCalled('native', 20), isCalled('query', 0), isCalled('query', 20)]).toEqual([
    false,
    false,
    true,
  ]);
});
