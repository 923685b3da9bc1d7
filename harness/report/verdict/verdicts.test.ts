import { stored } from '../../../testing/results.js';
import { resultsOf } from '../figures/results.js';
import { sizeAgainstTime } from '../views/points.js';
import { statementsOf } from './statements.js';
import { verdictsOf } from './verdicts.js';

const rowsOf = (run) => verdictsOf(resultsOf(run)).rows;
const pairsOn = (names, figures = {}) =>
  [...names].flatMap((name) => [
    [
      name,
      'repair',
      'slp',
      { size: 1, bytes: 1, compress_ms: 1, peak_mb: 1, edges: 1, ...figures },
    ],
    [
      name,
      'treerepair',
      'tslp',
      { size: 2, bytes: 2, compress_ms: 2, peak_mb: 2, edges: 2, ...figures },
    ],
  ]);
const ratiosOf = (cells, measure) =>
  rowsOf(stored(cells.map((cell) => ['d', ...cell])))
    .filter((row) => row.measure === measure && row.subset === 'all')
    .map((row) => `${row.comparison} ${row.geomean.toFixed(2)}`);

test('copies of one tree earn no verdict', () => {
  const copies = stored(pairsOn('abcde'));
  expect(rowsOf(copies)[0].verdict).toBe('supported');
  for (const dataset of copies.run.datasets) dataset.tree_sha256 = 'same';
  expect(rowsOf(copies)[0]).toMatchObject({ datasets: 1, verdict: 'inconclusive' });
});

test('documents are grouped as stated, or else by their names', () => {
  const run = stored(pairsOn(['a', 'b', 'c', 'd', 'e', 'x/1', 'x/2', 'y']), {
    groups: { mine: ['x/*'] },
  });
  const vocabularies = ['p q r s', 't u v w', 'r s t u', 'p k l m n', 'g h', 'g h i', 'z', 'z'];
  run.run.datasets.forEach((dataset, i) => (dataset.vocabulary = vocabularies[i]));
  run.run.datasets[7].group = 'from the catalogue';
  expect(Array.from(resultsOf(run).datasets.values(), ({ group }) => group).join()).toBe(
    'a,a,a,d,mine,mine,mine,from the catalogue',
  );
  expect(rowsOf(run)[0]).toMatchObject({ datasets: 8, groups: 4, verdict: 'inconclusive' });
});

test('only the four claims are not exploratory, and they share their chance of error', () => {
  const rows = rowsOf(stored([...pairsOn('abcde', { encoding: 'arity' }), ...pairsOn('abcde')]));
  const describe = (row) => `${row.comparison} ${row.encoding} ${row.measure} ${row.confidence}`;
  expect(rows.filter((row) => !row.exploratory).map(describe)).toEqual(
    ['size', 'compress_ms', 'peak_mb', 'bytes'].map((measure) => `headline fcns ${measure} 0.9875`),
  );
  expect(new Set(rows.filter((row) => row.exploratory).map((row) => row.confidence))).toEqual(
    new Set([0.95]),
  );
});

test('arity alone is no headline', () => {
  const results = resultsOf(stored(pairsOn('abcde', { encoding: 'arity' })));
  const verdicts = verdictsOf(results);
  expect(verdicts.rows.every((row) => row.exploratory)).toBe(true);
  expect(JSON.stringify(statementsOf(results, verdicts))).not.toContain('supported');
});

test('times from two machines earn no verdict, and within 5% they are ties', () => {
  const run = stored(pairsOn('abcde'));
  const time = () => rowsOf(run).find((row) => row.measure === 'compress_ms');
  run.entries.get(0).cell.machine = 'another';
  expect(time()).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringMatching(/hardware/),
  });
  run.entries.get(0).cell.compress_ms = 1.95;
  expect(time()).toMatchObject({ wins: 4, ties: 1 });
});

test('only lengths get a ratio across engines', () => {
  const run = stored(pairsOn('abcde'));
  run.run.machines.slow = { engine: 'javascript', node: '20.0.0' };
  run.entries.get(0).cell.machine = 'slow';
  const datasetsBy = (measure) => rowsOf(run).find((row) => row.measure === measure).datasets;
  expect(['size', 'compress_ms'].map(datasetsBy)).toEqual([5, 4]);
});

test('each pairing takes its own cells', () => {
  const cells = [
    ['repair', 'slp', { size: 100, compress_ms: 10 }],
    ['repair-opt', 'slp', { size: 80, compress_ms: 60 }],
    ['treerepair+slp+opt', 'slp', { size: 10, compress_ms: 5 }],
    ['treerepair', 'tslp', { size: 200, compress_ms: 20 }],
    ['treerepair:max-rank=1', 'tslp', { size: 50, compress_ms: 40 }],
    ['gzip', 'baseline', { compress_ms: 1 }],
  ];
  expect(ratiosOf(cells, 'size')).toEqual([
    'headline 0.50',
    'best 1.60',
    'smallest 1.60',
    'crossing 0.05',
    'setting 2.00',
  ]);
  expect(ratiosOf(cells, 'compress_ms').slice(0, 3)).toEqual([
    'headline 0.50',
    'best 0.50',
    'smallest 1.50',
  ]);
  expect(ratiosOf([...cells, ['repair+tslp+opt', 'tslp', { size: 40 }]], 'size')[1]).toBe(
    'best 0.25',
  );
});

test('a DAG counts for both sides or for neither', () => {
  const cells = [
    ['repair', 'slp', { bytes: 100 }],
    ['treerepair', 'tslp', { bytes: 100 }],
    ['dag', 'tslp', { bytes: 50 }],
  ];
  expect(ratiosOf(cells, 'bytes')[1]).toBe('best 1.00');
  expect(ratiosOf([...cells, ['dag+slp', 'slp', { bytes: 55 }]], 'bytes')[1]).toBe('best 1.10');
});

test('each side may take its best encoding, which the clock does not choose', () => {
  const cells = [
    ['repair', 'slp', { size: 100, compress_ms: 10 }],
    ['treerepair', 'tslp', { size: 100, compress_ms: 20 }],
    ['repair', 'slp', { encoding: 'arity', size: 90, compress_ms: 8 }],
    ['treerepair', 'tslp', { encoding: 'arity', size: 900, compress_ms: 1 }],
  ];
  expect([ratiosOf(cells, 'size').at(-2), ratiosOf(cells, 'compress_ms').at(-2)]).toEqual([
    'best-encoding 0.90',
    'best-encoding 0.40',
  ]);
});

test('the front has those that none beats in both size and time', () => {
  const figures = { a: [9, 1], b: [9, 2], c: [5, 3], d: [7, 4], e: [4, 9] };
  const run = stored(
    Object.entries(figures).map(([name, [size, compress_ms]]) => [
      'd',
      name,
      'slp',
      { size, compress_ms },
    ]),
  );
  expect(
    sizeAgainstTime(resultsOf(run), 'fcns').points.flatMap((point) =>
      point.isOnFront ? point.name : [],
    ),
  ).toEqual(['a', 'c', 'e']);
});

test.each([
  ['height', { stream: 3, tslp: 6 }, { tslp: 2 }, ['tslp 3']],
  ['height', { stream: 3, 'theorem-8': 6 }, { native: 2 }, ['tslp 3']],
  ['height', { stream: 3 }, { tslp: 2 }, []],
  [
    'depth',
    { 'slp-index': 8, 'tslp-index': 1 },
    { 'slp-index': 4, 'tslp-index': 1 },
    ['slp-index 2', 'tslp-index 1'],
  ],
  ['depth', { index: 8 }, { index: 2 }, ['own-index 4']],
])('%s by %j and by %j is compared method by method', (query, slp, tslp, expected) => {
  const timed = (times) => ({
    queries: Object.entries(times).map(([method, ms]) => ({ query, method, status: 'ok', ms })),
  });
  const run = stored([
    ['d', 'repair', 'slp', timed(slp)],
    ['d', 'treerepair', 'tslp', timed(tslp)],
  ]);
  expect(
    verdictsOf(resultsOf(run))
      .ratios.filter(({ measure, comparison }) => measure === query && comparison === 'headline')
      .map(({ method, value }) => `${method} ${value}`),
  ).toEqual(expected);
});

test('generated trees earn no verdict, and a failed cell is counted', () => {
  const run = stored(pairsOn('abcdef'));
  Object.assign(run.entries.get(0).cell, { status: 'timeout', size: undefined });
  expect(rowsOf(run)[0]).toMatchObject({ datasets: 5, failed: 1 });
  for (const dataset of run.run.datasets) {
    Object.assign(dataset, { generator: 'comb', group: dataset.dataset });
  }
  expect(rowsOf(run)[0]).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringMatching(/generated/),
  });
});

test('a cell that gave a wrong grammar while it was timed earns nothing by its size', () => {
  const run = stored(pairsOn('abcde'));
  for (const { cell } of run.entries.values()) if (cell.family === 'slp') cell.status = 'error';
  expect(rowsOf(run)[0]).toMatchObject({ geomean: undefined, failed: 5, verdict: 'inconclusive' });
  expect(sizeAgainstTime(resultsOf(run), 'fcns').points).toMatchObject([{ name: 'treerepair' }]);
});

test('a compressor on a path meets itself, and does not stand for the best SLP', () => {
  const cells = [
    ['repair', 'slp', { size: 8 }],
    ['treerepair', 'tslp', { size: 10 }],
    ['treerepair+path', 'slp', { size: 5 }],
    ['recompression', 'slp', { size: 30 }],
    ['ttog', 'tslp', { size: 20 }],
    ['bisection', 'slp', { size: 99 }],
  ];
  expect(ratiosOf(cells, 'size')).toEqual([
    ...['headline 0.80', 'best 0.80', 'smallest 0.80'],
    ...['same-code 0.50', 'matched 1.50'],
  ]);
});
