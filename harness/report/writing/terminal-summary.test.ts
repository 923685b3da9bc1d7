import { stored } from '../../../testing/results.js';
import { resultsOf } from '../gathering/results.js';
import { verdictsOf } from '../judging/verdicts.js';
import { summaryText } from './terminal-summary.js';

const figures = (size) => ({ size, bytes: size, compress_ms: size, peak_mb: size });
const names = (count, stem = 'd') => Array.from({ length: count }, (_, i) => `${stem}${i}`);
const pairsOn = (datasets, more = {}) =>
  datasets.flatMap((name, i) => [
    [name, 'repair', 'slp', { ...figures(900 + i), ...more }],
    [name, 'treerepair', 'tslp', { ...figures(1000), ...more }],
  ]);
const othersOn = (datasets, count, facts = figures(800)) =>
  datasets.flatMap((name) => names(count, 'plugin-').map((label) => [name, label, 'slp', facts]));

function summaryOf(cells, messages = []) {
  const results = resultsOf(stored(cells));
  return summaryText(results, verdictsOf(results), messages);
}

const MANY = names(100, 'a/rather/long/path/to/the/folder/of/document-');
const HUNG = { status: 'timeout', error: 'and so on '.repeat(90) };

test.each([
  ['many datasets and contenders', [...pairsOn(MANY), ...othersOn(MANY, 30)]],
  ['many failures', [...pairsOn(MANY), ...othersOn(names(40), 3, HUNG)]],
  ['one family', [...othersOn(MANY, 30), ...othersOn(MANY, 9, { size: 1, encoding: 'bp' })]],
])('with %s, it fits a screen and points to the rest', (_, cells) => {
  const lines = summaryOf(cells, ['a warning of two lines '.repeat(5), 'and one']).split('\n');
  expect(lines.length).toBeLessThanOrEqual(40 - 3);
  expect(lines.filter(({ length }) => length > 100)).toEqual([]);
  expect(lines.join('\n')).toMatch(/the whole table of \d+ rows is in tables\/\S+\.md/);
});

test('eight datasets and six compressors are shown whole', () => {
  const text = summaryOf([...pairsOn(names(8)), ...othersOn(names(8), 4)], ['a', 'b']);
  expect(text).toMatch(/\n {2}d7 [^]*\n {2}plugin-3 [^]*The best of each family/);
  expect(text).not.toContain('…');
});

test('failures are named, and counted where they are many', () => {
  const failing = (count) => summaryOf([...pairsOn(MANY), ...othersOn(names(count), 1, HUNG)]);
  expect(failing(5).match(/d\d fcns plugin-0 +timeout +and so on/g)).toHaveLength(5);
  expect(failing(40)).toContain('40 rows is in tables/failures.md');
});

test('a further pairing must have a verdict, and must not repeat the headline', () => {
  const headings = (...cells) =>
    summaryOf(cells.flat()).match(/^(repair against|The best)[^,]*, \w+/gm);
  const [headline, five] = ['repair against treerepair, on', names(5)];
  const onLcps = (count) => pairsOn(names(count), { encoding: 'lcps', size: 7 });
  expect(headings(pairsOn(five), onLcps(4))).toEqual([headline]);
  expect(headings(pairsOn(names(4)), othersOn(names(4), 1))).toEqual([headline]);
  expect(headings(pairsOn(five), othersOn(five, 1))).toEqual([
    headline,
    'The best of each family, on',
  ]);
  expect(headings(pairsOn(five), onLcps(5))).toEqual([headline, 'repair against treerepair, each']);
  expect(
    headings([
      ['d', 'lz78', 'slp', figures(1)],
      ['d', 'dag', 'tslp', figures(2)],
    ]),
  ).toEqual(['The best of each family, on']);
});
