import { stored } from '../../../testing/results.js';
import { resultsOf } from '../figures/results.js';
import { columnFormat } from '../formats/numbers.js';
import { toSvg } from '../formats/svg.js';
import { verdictsOf } from '../verdict/verdicts.js';
import { grownToFit, linePlot } from './charts.js';
import { datasetPoints, sweepPoints } from './points.js';
import { byDataset } from './tables.js';

const VIEW = { encoding: 'fcns', measures: ['size'] };
const PAGE = { width: 450, height: 340 };
const resultsWith = (cells) =>
  resultsOf(
    stored(
      cells.map(([dataset, label, figures]) => [
        dataset,
        label,
        'slp',
        { nodes: 1000, ...figures },
      ]),
    ),
  );

test('three measures follow from others, and a time keeps its clock', () => {
  const results = resultsWith([
    ['d', 'repair', { edges: 333, bytes: 50, compress_ms: 2, clock: 'process' }],
  ]);
  const { head, rows } = byDataset(results, {
    ...VIEW,
    measures: ['edges_percent', 'bits_per_node', 'ns_per_node'],
  });
  expect([head, rows[0]]).toEqual([
    ['dataset', 'edges (%)', 'file (bits a node)', 'time (ns a node)'],
    ['d', '33.3', '0.400', '2,000*'],
  ]);
});

test.each([
  [[0.0123, 4.5, 1234.5], false, ['0.012', '4.500', '1,234.500']],
  [[3, 12_000], false, ['3', '12,000']],
  [[0.9876, 21.5], true, ['0.988', '21.500']],
])('the column %j has one number of decimals', (values, isRatio, texts) => {
  expect(values.map(columnFormat(values, isRatio))).toEqual(texts);
});

test("a ratio's interval is that of versus.csv, and one above 1 is never the best", () => {
  const results = resultsWith(
    [...'abcdef'].flatMap((name, i) => [
      [name, 'repair', { size: 100 }],
      [name, 'lz78', { size: 150 + 9 * i }],
      [name, 'bisection', { size: 300 }],
    ]),
  );
  const { rows, best } = byDataset(results, {
    ...VIEW,
    compressors: ['lz78', 'bisection'],
    relative: 'repair',
  });
  const [{ ci_low, ci_high }] = verdictsOf(results).versus.rows;
  expect([rows.at(-1)[1], best.flat()]).toEqual([`${ci_low.toFixed(3)}–${ci_high.toFixed(3)}`, []]);
});

test('each document has a line through its prefixes', () => {
  const results = resultsWith(
    ['a@1', 'b@2', 'a@3', 'b'].map((name, i) => [name, 'repair', { size: 5, nodes: i + 1 }]),
  );
  const { values } = linePlot(datasetPoints(results, VIEW, 'nodes'), PAGE);
  expect(values.map(({ series, x }) => `${series} ${x}`)).toEqual([
    'repair, a 1',
    'repair, a 3',
    'repair, b 2',
    'repair, b 4',
  ]);
});

test('a compressor without the option has a level line', () => {
  const sizes = { 'mine:k=1': 9, 'mine:k=4': 7, repair: 8 };
  const results = resultsWith(Object.entries(sizes).map(([label, size]) => ['d', label, { size }]));
  const { points } = sweepPoints(results, { ...VIEW, compressors: ['mine', 'repair'] }, 'k');
  expect(points.map(({ name, x, y }) => `${name} ${x} ${y}`)).toEqual([
    'mine 1 9',
    'mine 4 7',
    'repair 1 8',
    'repair 4 8',
  ]);
});

test('a legend names all of 37 compressors', async () => {
  const labels = Array.from({ length: 37 }, (_, i) => `mine:k=${i}`);
  const scatter = datasetPoints(
    resultsWith(labels.map((label) => ['d', label, { size: 5 }])),
    VIEW,
    'nodes',
  );
  const drawing = grownToFit((page) => linePlot(scatter, page), PAGE);
  expect([drawing.page, (await toSvg(drawing)).match(/mine:k=\d+(?=<\/text)/g)]).toEqual([
    PAGE,
    labels,
  ]);
});
