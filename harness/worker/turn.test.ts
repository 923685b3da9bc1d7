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
    call: () => (log += 'c'),
    reset: () => (log += 'r'),
  });
  expect(log).toBe('rc'.repeat(calls));
});

test('a turn that sleeps is disturbed, unless it waits for a program', () => {
  const call = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  expect(['compressor', 'program'].map((kind) => takeTurn({ kind, call }).isDisturbed)).toEqual([
    true,
    false,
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
