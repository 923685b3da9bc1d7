import { jest } from '@jest/globals';
import { shippedAs } from '../contenders/contenders.js';
import { COMPRESS } from '../records/records.js';
import { QUERY_NAMES } from '../workload/queries.js';
import { Pool } from './pool.js';
import { batchesOf, roleOf, needMb } from './roles.js';
import { lanesFor } from './sizing.js';
import { TimedCell, timeTogether } from './timing.js';

const cellOf = (compressor, queries = true) => ({
  key: compressor,
  compressor,
  contender: shippedAs(compressor) ?? { runsAs: 'script' },
  definedIn: shippedAs(compressor) ? undefined : { plugin: compressor },
  nodes: 2 ** 20,
  treeFile: 'no-such-folder/tree',
  steps: [COMPRESS, ...(queries ? QUERY_NAMES : [])],
});

test('both families share their workers; foreign code keeps apart while it compresses', () => {
  const cells = ['repair', 'treerepair', 'mine', 'yours', 'arrays'].map((label) => cellOf(label));
  const firstWithSameRole = (step) => {
    const roles = cells.map((cell) => roleOf(cell, step).name);
    return roles.map((role) => roles.indexOf(role));
  };
  expect(firstWithSameRole(COMPRESS)).toEqual([0, 0, 2, 3, 4]);
  expect(firstWithSameRole('parent')).toEqual([0, 0, 0, 0, 0]);
  expect(firstWithSameRole('xpath')).toEqual([0, 0, 0, 0, 0]);
});

test.each([
  [8, 400, 1],
  [8, 1000, 3],
  [2, 16_000, 2],
])('%i cores with %i MB size %i cells at once', (cores, budgetMb, lanes) => {
  expect(lanesFor(cores, budgetMb)).toBe(lanes);
});

test('a worker needs the memory of its largest compression, but of all its indexes', () => {
  const need = (count, queries) => needMb(Array(count).fill(cellOf('repair', queries)), () => 500);
  expect([need(1, false), need(3, false), need(3, true) - need(1, true)]).toEqual([500, 500, 200]);
});

test('batches fit in memory, and the leading cells share one', () => {
  const needs = { a: 4, b: 3, c: 12, d: 5, e: 4 };
  const batches = batchesOf(
    [...'abcde'],
    (batch) => batch.reduce((sum, cell) => sum + needs[cell], 0),
    (cell) => 'ae'.includes(cell),
    10,
  );
  expect(batches.map((batch) => batch.join(''))).toEqual(['ae', 'bd', 'c']);
});

/** A pool of stand-ins. `answer` says how one takes a request, and whether it survives. */
function poolOf(answer) {
  const pool = new Pool({ memoryMb: 100 });
  const living = {};
  jest.spyOn(pool, 'workerFor').mockImplementation(async ({ name }) => {
    const isShared = !pool.isolatedCells.has(name);
    if (!living[name]?.process.isAlive) {
      const process = {
        isAlive: true,
        ask: async (_, ...request) => answer(process, isShared, ...request),
      };
      living[name] = { process, isWarm: isShared };
    }
    return living[name];
  });
  return pool;
}

test('while a cell tries again alone, no other is at work', async () => {
  const log = [];
  const pool = poolOf();
  const work = (key, lane) =>
    pool.attempt({ key }, { name: lane }, async ({ process, isWarm: isShared }) => {
      log.push(`${key}(`);
      for (let i = 0; i < (key === 'slow' ? 50 : 5); i++) await undefined;
      log.push(`${key})`);
      process.isAlive = key !== 'large' || !isShared;
      return process.isAlive ? { value: key } : { status: 'out-of-memory' };
    });
  const answers = [work('large', 'one'), work('slow', 'two').then(() => work('next', 'two'))];
  expect(await Promise.all(answers)).toEqual([{ value: 'large' }, { value: 'next' }]);
  expect(log.join(' ')).toBe('large( slow( large) slow) large( large) next( next)');
});

/** `failure` says how a worker answers a request for a cell's turn, if not with a time. */
async function timeWith(failure) {
  const pool = poolOf((process, isShared, name, ...args) => {
    if (name === 'prepare') return ((process.step = args[1]), { value: { tasks: 1 } });
    if (name === 'finish') return { value: [process.step === COMPRESS ? { peak_mb: 1 } : {}] };
    const failed = args[0].map(([key]) => failure(key, process.step, isShared)).find(Boolean);
    if (!failed) return { value: args[0].map(() => ({ ms: 1, calls: 1 })) };
    process.isAlive = failed.error === 'thrown';
    return failed;
  });
  const cells = ['bad', 'good'].map(
    (key) => new TimedCell({ ...cellOf('repair'), key, nodes: 5 }, pool, 60),
  );
  await timeTogether(cells, { repeat: 2, seed: 1, leads: () => false });
  const [bad, good] = cells.map(({ figures }) => figures);
  expect([good.turns[0].ms, good.peak_mb]).toEqual([1, 1]);
  expect(good.queries.map(({ status }) => status)).toEqual(Array(15).fill('ok'));
  return { bad, ownWorkers: pool.isolatedCells.size };
}

describe('a cell that fails in a shared worker costs only itself', () => {
  test.each([
    [{ status: 'timeout', error: 'over 60 s' }, 0],
    [{ status: 'error', error: 'thrown' }, 0],
    [{ status: 'error', error: 'the process ended' }, 1],
    [{ status: 'out-of-memory', error: 'over 100 MB' }, 1],
  ])('%j, after %i more tries alone', async (failure, ownWorkers) => {
    expect(await timeWith((label) => label === 'bad' && failure)).toEqual({
      bad: { ...failure, queries: [], ...(failure.status === 'error' && { verified: false }) },
      ownWorkers,
    });
  });

  test('and not even that, if it succeeds alone', async () => {
    const cramped = { status: 'out-of-memory', error: 'over 100 MB' };
    const { bad } = await timeWith((label, _, isShared) => label === 'bad' && isShared && cramped);
    expect([bad.status, bad.turns[0].ms, bad.queries.length]).toEqual([undefined, 1, 15]);
  });

  test('at a query, it keeps the times so far', async () => {
    const crash = { status: 'error', error: 'the process ended' };
    const { bad } = await timeWith((label, step) => label === 'bad' && step === 'parent' && crash);
    expect([
      bad.turns[0].ms,
      ...bad.queries.map(({ query, status }) => `${query} ${status}`),
    ]).toEqual([1, 'index ok', 'traversal ok', 'remaining error']);
  });
});
