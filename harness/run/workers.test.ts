import { COMPRESS } from '../records/job.js';
import { batchesOf, needMb } from './batches.js';
import { lanesFor } from './sizing.js';
import { TimedCell } from './timed-cell.js';
import { timeTogether } from './timing.js';
import { dutyOf } from './workers.js';

const cellOf = (label, kind = 'built-in', queries = true) => ({
  planned: { nodes: 2 ** 20 },
  job: { origin: { kind }, label, scratch: `no-such-folder/${label}` },
  queries,
});

test('both families share their workers; foreign code and the tight loops of arrays keep apart', () => {
  const cells = [
    cellOf('repair'),
    cellOf('treerepair'),
    cellOf('mine', 'plugin'),
    cellOf('yours', 'plugin'),
    cellOf('arrays', 'index'),
  ];
  const firstWithSameDuty = (step) =>
    cells.map((cell) => cells.findIndex((other) => dutyOf(other, step) === dutyOf(cell, step)));
  expect(firstWithSameDuty(COMPRESS)).toEqual([0, 0, 2, 3, 4]);
  expect(firstWithSameDuty('parent')).toEqual([0, 0, 0, 0, 4]);
  expect(firstWithSameDuty('xpath')).toEqual([0, 0, 0, 0, 0]);
});

test.each([
  [8, 400, 1],
  [8, 1000, 3],
  [2, 16_000, 2],
])('%i cores with %i MB size %i cells at once', (cores, budgetMb, lanes) => {
  expect(lanesFor(cores, budgetMb)).toBe(lanes);
});

test('a worker needs the memory of its largest compression, but of all its indexes', () => {
  const need = (count, queries) =>
    needMb(Array(count).fill(cellOf('repair', 'built-in', queries)), () => 500);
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

/** `failure` says how a worker answers a request for a cell's turn, if not with a time. */
async function timeWith(failure) {
  const log = [];
  const spawn = (isShared) => {
    const process = { isAlive: true };
    let step;
    process.ask = async (_, name, ...args) => {
      if (name === 'prepare') step = args[1];
      if (name !== 'turns') return { value: name === 'prepare' ? { tasks: [{}] } : 1 };
      const labels = args[0].map(([scratch]) => scratch.split('/')[1]);
      const failed = labels.map((label) => failure(label, step, isShared)).find(Boolean);
      if (!failed) return { value: labels.map(() => ({ leastMs: 1, calls: 1 })) };
      process.isAlive = failed.error === 'thrown';
      return failed;
    };
    log.push(isShared ? 'shared' : 'own');
    return { process, hasPractised: isShared };
  };
  const living = {};
  const workers = {
    shared: async () =>
      living.shared?.process.isAlive ? living.shared : (living.shared = spawn(true)),
    own: ({ job }) => (living[job.label] ??= spawn(false)),
  };
  const cells = ['bad', 'good'].map((label) => {
    const cell = { ...cellOf(label), planned: { nodes: 5 } };
    return new TimedCell(cell, workers, 60);
  });
  await timeTogether(cells, { repeat: 2, seed: 1 });
  const [bad, good] = cells.map(({ times }) => times);
  expect(good).toMatchObject({ compress_ms: 1, peak_mb: 1 });
  expect(good.queries.map(({ status }) => status)).toEqual(Array(14).fill('ok'));
  return { bad, ownWorkers: log.filter((kind) => kind === 'own').length };
}

describe('a cell that fails in a shared worker costs only itself', () => {
  test.each([
    [{ status: 'timeout', error: 'over 60 s' }, 0],
    [{ status: 'error', error: 'thrown' }, 0],
    [{ status: 'error', error: 'the process ended' }, 1],
    [{ status: 'out-of-memory', error: 'over 100 MB' }, 1],
  ])('%j, after %i more tries alone', async (failure, ownWorkers) => {
    expect(await timeWith((label) => label === 'bad' && failure)).toEqual({
      bad: { ...failure, queries: [], peak_mb: undefined },
      ownWorkers,
    });
  });

  test('and not even that, if it succeeds alone', async () => {
    const cramped = { status: 'out-of-memory', error: 'over 100 MB' };
    const { bad } = await timeWith((label, _, isShared) => label === 'bad' && isShared && cramped);
    expect([bad.status, bad.compress_ms, bad.queries.length]).toEqual([undefined, 1, 14]);
  });

  test('at a query, it keeps the times so far', async () => {
    const crash = { status: 'error', error: 'the process ended' };
    const { bad } = await timeWith((label, step) => label === 'bad' && step === 'parent' && crash);
    expect([
      bad.compress_ms,
      ...bad.queries.map(({ query, status }) => `${query} ${status}`),
    ]).toEqual([1, 'index ok', 'traversal ok', 'remaining error']);
  });
});
