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
  const { calls } = takeTurn(
    { kind: 'program', call: () => (log += 'c'), reset: () => (log += 'r') },
    1,
  );
  expect(log).toBe('rc'.repeat(calls));
});

test('a turn that sleeps is disturbed, unless it waits for a program', () => {
  const call = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  expect(['script', 'program'].map((kind) => takeTurn({ kind, call }, 1).isDisturbed)).toEqual([
    true,
    false,
  ]);
});

test('only a script is called more than once to warm up', () => {
  const callsOf = (kind) => {
    let calls = 0;
    warmUp({ kind, call: () => calls++ }, 20);
    return calls;
  };
  expect([callsOf('native'), callsOf('script') > 1]).toEqual([1, true]);
});
