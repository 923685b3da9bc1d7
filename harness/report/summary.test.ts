import { stored } from '../../testing/results.js';
import { resultsOf } from './figures/results.js';
import { summaryText } from './summary.js';
import { verdictsOf } from './verdict/verdicts.js';

const figures = (size) => ({ size, bytes: size, compress_ms: size, peak_mb: size });
const names = (count, stem = 'd') => Array.from({ length: count }, (_, i) => `${stem}${i}`);
const pairsOn = (datasets, more = {}) =>
  datasets.flatMap((name, i) => [
    [name, 'repair', 'slp', { ...figures(900 + i), ...more }],
    [name, 'treerepair', 'tslp', { ...figures(1000), ...more }],
  ]);
const othersOn = (datasets, count, facts = figures(800)) =>
  datasets.flatMap((name) => names(count, 'plugin-').map((label) => [name, label, 'slp', facts]));

function summaryOf(cells, experiment) {
  const results = resultsOf(stored(cells, experiment));
  return summaryText(results, verdictsOf(results));
}

const MANY = names(100, 'a/rather/long/path/to/the/folder/of/document-');
const HUNG = { status: 'timeout', error: 'and so on '.repeat(90) };

test.each([
  ['many datasets and contenders', [...pairsOn(MANY), ...othersOn(MANY, 30)]],
  ['many failures', [...pairsOn(MANY), ...othersOn(names(40), 3, HUNG)]],
  ['one family', [...othersOn(MANY, 30), ...othersOn(MANY, 9, { size: 1, encoding: 'bp' })]],
])('with %s, it fits the width and points to the rest', (_, cells) => {
  const lines = summaryOf(cells).split('\n');
  expect(lines.filter(({ length }) => length > 100)).toEqual([]);
  expect(lines.join('\n')).toMatch(/the whole table of \d+ rows is in tables\/\S+\.md/);
});

test('all that a usual run has is shown, with totals', () => {
  const text = summaryOf([...pairsOn(names(8)), ...othersOn(names(8), 20)]);
  expect(text).toMatch(/\n {2}d7 [^]*\n {2}plugin-19 +slp +800 +6,400 [^]*The best SLP/);
  expect(text).not.toContain('…');
});

test("the user's compressor comes first, under its name, and the conjecture follows", () => {
  const text = summaryOf([...pairsOn(names(5)), ...othersOn(names(5), 1)], {
    plugins: ['mine.js'],
  });
  expect(text).toMatch(
    /^plugin-0 against repair, .*\n {2}Smaller grammars: 0.887 times repair's size .*, ahead on 5 of 5; supported[^]*\nrepair against treerepair/,
  );
});

test('a sweep keeps its blocks, and without its pair the conjecture stays out', () => {
  const cells = [
    ...pairsOn(names(5)).filter(([, label]) => label === 'repair'),
    ...othersOn(names(5), 6),
    ...names(5).map((name) => [name, 'dag', 'tslp', figures(2000)]),
  ];
  const text = summaryOf(cells, { plugins: ['mine.js'] });
  expect(text.match(/^\S+ against \w+/gm)).toEqual([
    ...names(6, 'plugin-').map((label) => `${label} against repair`),
    'Size against time',
  ]);
  expect(text).toMatch(/Over repair on each dataset[^]*\n {2}d0 +1,000 +0.889 /);
  expect(text).not.toMatch(/TSLP|conjecture/);
});

test('an interval that lies below 1 but within a tie says so', () => {
  expect(
    summaryOf(
      pairsOn(names(6)).map(([d, label, family]) => [
        d,
        label,
        family,
        { compress_ms: family === 'slp' ? 92 + 0.7 * d[1] : 100 },
      ]),
    ),
  ).toMatch(/Inconclusive: the difference may be under 5%, which counts as a tie/);
});

test('prefixes alone get no verdict, for the true reason', () => {
  expect(summaryOf(pairsOn(['d@9']))).toMatch(/both families ran, but on no whole document/);
});

test('failures are named, and counted where they are many', () => {
  const failing = (count) => summaryOf([...pairsOn(MANY), ...othersOn(names(count), 1, HUNG)]);
  expect(failing(5).match(/d\d fcns plugin-0 +timeout +and so on/g)).toHaveLength(5);
  expect(failing(40)).toContain('40 rows is in tables/failures.md');
});

test('a further pairing must have a verdict, and must not repeat the headline', () => {
  const headings = (...cells) =>
    summaryOf(cells.flat()).match(/^(\w+ against|The best)[^,]*, \w+/gm);
  const [headline, five] = ['repair against treerepair, on', names(5)];
  const onLcps = (count) => pairsOn(names(count), { encoding: 'lcps', size: 7 });
  expect(headings(pairsOn(five), onLcps(4))).toEqual([headline]);
  expect(headings(pairsOn(names(4)), othersOn(names(4), 1))).toEqual([headline]);
  expect(headings(pairsOn(five), othersOn(five, 1))).toEqual([
    headline,
    'The best SLP against the best TSLP, on',
  ]);
  expect(headings(pairsOn(five), onLcps(5))).toEqual([headline, 'repair against treerepair, each']);
  expect(
    headings([
      ['d', 'lz78', 'slp', figures(1)],
      ['d', 'dag', 'tslp', figures(2)],
    ]),
  ).toEqual(['lz78 against dag, on']);
});

test.each([
  [900, '1.80 kB as a grammar (repair), 2 kB as a succinct tree, 24 kB', 'a grammar'],
  [1200, '2.20 kB as a grammar (treerepair), 2 kB as a succinct tree, 24 kB', 'a succinct tree'],
])('one line says what the documents take, when a grammar has %i bytes', (bytes, sizes, least) => {
  const walking = (index_bytes) => ({
    ...figures(10),
    nodes: 1000,
    queries: [{ query: 'walk', method: 'index', status: 'ok', index_bytes }],
  });
  const cells = names(2).flatMap((name) => [
    [name, 'repair', 'slp', walking(bytes)],
    [name, 'treerepair', 'tslp', walking(1100)],
    [name, 'succinct', 'baseline', walking(1000)],
  ]);
  expect(summaryOf(cells).replace(/\n +/g, ' ')).toContain(
    `on 2 queried documents: ${sizes} as pointers (computed). Smallest: ${least}.`,
  );
});
