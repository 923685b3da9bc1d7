import { stored } from '../../testing/results.js';
import { check } from './check.js';
import { compare } from './compare.js';
import { sideOf } from './figures.js';
import { parseSpreadsheet } from './spreadsheet.js';

const MARGIN = { size: 2, time: 5 };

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
  return check(compare(sideOf(run), theirs), MARGIN, complete);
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

test('what only B has gets a warning, unless A must be complete', () => {
  const lines = 'few,repair,7 / few,treerepair:max-rank=2,1 / other,repair,1';
  const gap = [expect.stringMatching(/A lacks figures of 2 rows/)];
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
  const side = (size, peak_mb) => sideOf(stored([['d', 'repair', 'slp', { size, peak_mb }]]));
  expect(check(compare(side(103, 103), side(100, 100)), MARGIN, true).complaints).toEqual([
    "A is worse: the size of repair on fcns is 1.030 times B's",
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
    return sideOf(stored([['d', 'repair', 'slp', { size: 1, turns, clock }]]));
  };
  const outcome = (a, b) => check(compare(a, b), MARGIN, false);
  const steady = side([10, 10, 10, 10]);

  test('fails beyond the noise', () => {
    expect(outcome(side([14, 14, 15, 14]), steady).complaints).toEqual([
      expect.stringMatching(/is 1.400 times/),
    ]);
  });

  test.each([
    ['A is unsteady', side([10, 14, 14, 20]), steady],
    ['B is', side([14, 14, 14, 14]), side([10, 10, 15, 16])],
    ['A ran under load', side([16, -30, 17, -25]), steady],
  ])('cannot be told if %s', (_, a, b) => {
    expect(outcome(a, b)).toEqual({
      complaints: [],
      warnings: [expect.stringMatching(/too noisy to tell/)],
    });
  });

  test('of a whole process is not set against that of a call', () => {
    expect(outcome(side([99], 'process'), steady)).toEqual({
      complaints: [],
      warnings: [expect.stringMatching(/not checked/)],
    });
  });
});
