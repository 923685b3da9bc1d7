import { stored } from '../../testing/results.js';
import { resultsOf } from '../report/figures/results.js';
import { compare } from './compare.js';
import { parseSpreadsheet } from './spreadsheet.js';
import { check } from './summary.js';

function outcome(run, figures, complete = false) {
  const results = resultsOf(run);
  return check(results, compare(results, figures), { margin: { size: 2, time: 5 }, complete });
}

const against = (a, b, complete) => outcome(a, resultsOf(b).figures, complete);

const run = stored([
  ['one', 'repair', 'slp', { size: 1, edges: 1 }],
  ['one', 'treerepair', 'tslp', { size: 1, edges: 0 }],
  ['few', 'repair', 'slp', { size: 7, edges: 7 }],
  ['few', 'treerepair', 'tslp', { size: 7, edges: 7 }],
]);
run.run.datasets.push({ dataset: 'bad', status: 'error' });

function checkAgainst(lines, complete = false) {
  const text = (
    lines.startsWith('dataset') ? lines : `dataset,compressor,size / ${lines}`
  ).replaceAll(' / ', '\n');
  const theirs = parseSpreadsheet(Buffer.from(text), () => undefined);
  return outcome(run, theirs, complete);
}

test.each([
  ['bad.xml,repair,5 / few.xml,repair,7', /bad.xml repair failed/],
  ['BAD,repair,5 / few,repair,7', /BAD repair failed/],
  ['one,repair,0 / few,repair,1', /size of repair on fcns is 7.00 times/],
  ['one,repair,0 / few,repair,7', /size of one fcns repair is 1, and B's is 0/],
  ['dataset,compressor,edges / one,treerepair,1 / few,treerepair,1', /is 7.00 times/],
  ['dataset,compressor,elements,size / few,re-pair,1000,1', /no compressor's figure/],
  ['few,repair,7 / few,treerepair:max-rank=4,1', /size of treerepair on fcns is 7.00 times/],
])('%s fails', (lines, complaint) => {
  expect(checkAgainst(lines).complaints.join()).toMatch(complaint);
});

test('what only B has fails, unless A need not be complete', () => {
  const lines = 'few,repair,7 / few,treerepair:max-rank=2,1 / other,repair,1';
  const gap = [expect.stringMatching(/not checked in 2 rows.*only B has/)];
  expect(checkAgainst(lines)).toEqual({ complaints: [], warnings: gap });
  expect(checkAgainst(lines, true)).toEqual({ complaints: gap, warnings: [] });
});

test('a comma in the name of a column does not outvote the semicolons', () => {
  expect(checkAgainst('dataset;size;time (ms, median) / few;7;2,5')).toEqual({
    complaints: [],
    warnings: [],
  });
});

test('3% more is too much for a length, and not for memory', () => {
  const side = (size, peak_mb) => stored([['d', 'repair', 'slp', { size, peak_mb }]]);
  expect(against(side(103, 103), side(100, 100), true).complaints).toEqual([
    "A is worse: the size of repair on fcns is 1.030 times B's, over 1 group, 1 document",
  ]);
});

describe('a time', () => {
  /** A negative time stands for a disturbed turn. */
  const side = (times, clock = 'call') => {
    const turns = times.map((ms, round) => ({
      round,
      ms: Math.abs(ms),
      calls: 1,
      disturbed: ms < 0,
    }));
    return stored([['d', 'repair', 'slp', { size: 1, turns, clock, machine: 'm' }]]);
  };
  const steady = side([10, 10, 10, 10]);

  test('fails beyond the noise', () => {
    expect(against(side([14, 14, 15, 14]), steady).complaints).toEqual([
      expect.stringMatching(/is 1.400 times/),
    ]);
  });

  test.each([
    ['A is unsteady', side([10, 14, 14, 20]), steady],
    ['B is', side([14, 14, 14, 14]), side([10, 10, 15, 16])],
    ['A ran under load', side([16, -30, 17, -25]), steady],
  ])('cannot be told if %s', (_, a, b) => {
    expect(against(a, b)).toEqual({
      complaints: [],
      warnings: [expect.stringMatching(/too noisy to tell/)],
    });
  });

  test('of a whole process is not set against that of a call', () => {
    expect(against(side([99], 'process'), steady)).toEqual({
      complaints: [],
      warnings: [expect.stringMatching(/not checked/)],
    });
  });

  test.each([
    ['20.20.2', /compress_ms of repair on fcns is 10.00 times/],
    ['20.19.0', /could not be compared, since the machines may differ/],
  ])('ten times as long on Node 20.20.1 as on %s fails', (node, complaint) => {
    const [a, b] = [side([100, 100, 100]), side([10, 10, 10])];
    [a.run.machines.m, b.run.machines.m] = [{ node: '20.20.1' }, { node }];
    expect(against(a, b, true).complaints).toEqual([expect.stringMatching(complaint)]);
  });
});

test('another tree under the same name has no ratio, and fails', () => {
  const [a, b] = [1, 125].map((size) => stored([['d', 'repair', 'slp', { size }]]));
  [a.run.datasets[0].tree_sha256, b.run.datasets[0].tree_sha256] = ['x', 'y'];
  expect(compare(resultsOf(a), resultsOf(b).figures).filter(({ ratio }) => ratio)).toEqual([]);
  expect(against(a, b, true).complaints.join()).toMatch(/different trees under that name/);
});
