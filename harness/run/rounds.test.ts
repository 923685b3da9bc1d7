import { oneByOne, takeTurns } from './rounds.js';

const turn = (ms, disturbed = false) => ({ ms, calls: 1, disturbed });
const SCHEDULE = { rounds: 5, enoughMs: Infinity, spareMs: 0, seed: 1 };

/** The number of turns of each task, which is a letter. */
async function counts(names, turnOf, schedule) {
  const turns = await takeTurns([...names], oneByOne(turnOf), { ...SCHEDULE, ...schedule });
  return [...turns].map(([name, own]) => name + own.length).join(' ');
}

test('each task has a turn in each round, in changing order, until it fails', async () => {
  let order = '';
  const turnOf = (name) => ((order += name), { a: turn(1), b: turn(2) }[name]);
  expect(await counts('abx', turnOf, { rounds: 8 })).toBe('a8 b8');
  expect(new Set(order.replace('x', '').match(/../g))).toEqual(new Set(['ab', 'ba']));
});

test('a turn knows its round', async () => {
  const turns = await takeTurns(
    ['a'],
    oneByOne(() => turn(1)),
    SCHEDULE,
  );
  expect(turns.get('a').map(({ round }) => round)).toEqual([0, 1, 2, 3, 4]);
});

test.each([
  [2, 'a5 b5'],
  [6, 'a9 b5'],
  [Infinity, 'a30 b5'],
])('after %d disturbed turns, only that task goes on, and not for ever', async (left, expected) => {
  expect(await counts('ab', (name) => turn(1, name === 'a' && left-- > 0))).toBe(expected);
});

test('rounds go on until a late speed-up is the typical time, and one lucky turn costs one more', async () => {
  const after = (slow) => counts('a', () => turn(slow-- > 0 ? 8 : 1));
  const lucky = (round) => counts('a', () => turn(--round === 0 ? 1 : 8));
  expect([await after(3), await after(4), await lucky(5)]).toEqual(['a7', 'a9', 'a6']);
});

describe('with 10 ms as enough', () => {
  const times = { a: 1, b: 6, c: 15, d: 50, e: 50 };
  const steady = (name) => turn(times[name]);

  test('a slow task leaves early, though not after a short first turn', async () => {
    expect(await counts('abcd', steady, { enoughMs: 10 })).toBe('a5 b3 c2 d1');
  });

  test('nor after the first turn of its code', async () => {
    const schedule = { enoughMs: 10, codeOf: () => 'same' };
    expect(['d1 e2', 'd2 e1']).toContain(await counts('de', steady, schedule));
  });

  test('nor under load', async () => {
    const turnOf = (name) => turn(times[name], name === 'a');
    expect(await counts('ad', turnOf, { enoughMs: 10 })).toBe('a30 d5');
  });

  test('those that lead stay together, for as long as one is in doubt', async () => {
    const shaky = [10, 13, 17, 22, 28];
    const turnOf = (name) => turn(name === 'a' ? (shaky.shift() ?? 17) : 12);
    const schedule = { enoughMs: 10, precision: 0.05, leads: (name) => name !== 'c' };
    expect(await counts('abc', turnOf, schedule)).toBe('a9 b9 c2');
  });
});
