import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import sax from 'sax';
import { columnsOf, readCsv } from '../../testing/cli.js';
import { scratchFolder, testWith } from '../../testing/files.js';
import { experimentSchema, readExperiment } from '../records/experiment.js';
import { merge } from '../store/merge.js';
import { readResults } from '../store/result-folder.js';
import { resultsOf } from './results.js';
import { judge } from './statistics.js';
import { verdictsOf } from './verdict.js';
import { writeReport } from './write.js';

const file = scratchFolder();

/** A stored run with these cells, each `[dataset, compressor, family, figures]`. */
function stored(cells, experiment = {}) {
  const records = cells.map(([dataset, compressor, family, figures]) => ({
    dataset,
    encoding: 'fcns',
    compressor,
    family,
    status: 'ok',
    verified: true,
    queries: [],
    ...figures,
  }));
  const datasets = [...new Set(cells.map(([dataset]) => dataset))].map((dataset) => ({
    dataset,
    kind: 'document',
    status: 'ok',
    elements: 1000,
    height: 3,
    source: dataset,
    order: [0],
  }));
  return {
    run: {
      slpbench: '0',
      started: '',
      machines: {},
      shards: [],
      datasets,
      experiment: experimentSchema.parse(experiment),
      cells: records.map((cell, key) => ({ ...cell, key, order: [key] })),
    },
    entries: new Map(records.map((cell, key) => [key, { key, cell }])),
  };
}

test('copies of one tree earn no verdict', () => {
  const copies = stored(
    [...'abcde'].flatMap((name) => [
      [name, 'repair', 'slp', { size: 1 }],
      [name, 'treerepair', 'tslp', { size: 2 }],
    ]),
  );
  expect(verdictsOf(resultsOf(copies)).rows[0].verdict).toBe('supported');
  for (const dataset of copies.run.datasets) dataset.tree_sha256 = 'same';
  expect(verdictsOf(resultsOf(copies)).rows[0]).toMatchObject({
    datasets: 1,
    verdict: 'inconclusive',
  });
});

describe('the rule', () => {
  const verdict = (ratios, more) => judge({ ratios, failed: 0, tolerance: 0, ...more }, 1);

  test.each([
    ['supported', [0.8, 0.9, 0.7, 0.95, 0.85]],
    ['refuted', [1.2, 1.1, 1.3, 1.05, 1.15]],
    ['inconclusive', [0.8, 1.25, 0.9, 1.1, 1]],
    ['inconclusive', [0.1, 0.1]],
    ['inconclusive', [1, 1, 1, 1, 1]],
    ['inconclusive', [0.97, 0.98, 0.97, 0.98, 0.97], { tolerance: 0.05 }],
    ['inconclusive', [0.8, 0.9, 0.7, 0.95, 0.85], { failed: 5 }],
    ['inconclusive', [0.8, 0.9, 0.7, 0.95, 0.85], { objection: 'generated' }],
  ])('says %s to %j', (expected, ratios, more = {}) => {
    expect(verdict(ratios, more).verdict).toBe(expected);
  });

  test('gives the geometric mean, the counts, and an interval that does not depend on the order', () => {
    const ratios = [0.5, 2, 4, 1, 8];
    expect(verdict(ratios)).toMatchObject({
      geomean: expect.closeTo(2),
      wins: 1,
      ties: 1,
      losses: 3,
    });
    expect(verdict(ratios.toReversed())).toEqual(verdict(ratios));
  });

  test('the interval is the normal one on a large sample', () => {
    // The logarithms are ±1, so their mean has a standard error of 1 / 20.
    const { ci_low, ci_high } = verdict(
      Array.from({ length: 400 }, (_, i) => Math.exp(i % 2 ? 1 : -1)),
    );
    expect([Math.log(ci_low), Math.log(ci_high)]).toEqual([
      expect.closeTo(-0.098, 1.7),
      expect.closeTo(0.098, 1.7),
    ]);
  });
});

test('each pairing takes its own cells', () => {
  const { rows } = verdictsOf(
    resultsOf(
      stored([
        ['d', 'repair', 'slp', { size: 100, compress_ms: 10 }],
        ['d', 'repair-opt', 'slp', { size: 80, compress_ms: 60 }],
        ['d', 'treerepair+slp+opt', 'slp', { size: 10, compress_ms: 5 }],
        ['d', 'treerepair', 'tslp', { size: 200, compress_ms: 20 }],
        ['d', 'treerepair:max-rank=1', 'tslp', { size: 50, compress_ms: 40 }],
        ['d', 'gzip', 'baseline', { compress_ms: 1 }],
      ]),
    ),
  );
  const ratios = (measure) =>
    rows
      .filter((row) => row.measure === measure && row.subset === 'all')
      .map((row) => `${row.comparison} ${row.geomean.toFixed(2)}`);
  expect(ratios('size')).toEqual([
    'headline 0.50',
    'best 1.60',
    'smallest 1.60',
    'crossing 0.05',
    'setting 2.00',
  ]);
  expect(ratios('compress_ms').slice(0, 3)).toEqual([
    'headline 0.50',
    'best 0.50',
    'smallest 1.50',
  ]);
});

test('an answer that differs from that of the arrays is an error', () => {
  const answering = (answer) => ({ queries: [{ query: 'parent', status: 'ok', answer }] });
  const { queries } = resultsOf(
    stored([
      ['d', 'arrays', 'baseline', answering(1)],
      ['d', 'repair', 'slp', answering(1)],
      ['d', 'dag', 'tslp', answering(2)],
    ]),
  );
  expect(queries.map(({ status, verified }) => `${status} ${verified}`)).toEqual([
    'ok true',
    'ok true',
    'error false',
  ]);
});

test('folders that mean different trees by one name are not merged', () => {
  const [first, second] = [1, 2].map(() => stored([['d', 'repair', 'slp', {}]]));
  second.run.datasets[0].tree_sha256 = 'another';
  expect(() => merge([first, second])).toThrow(/"d" is not the same tree/);
});

describe('names stay text', () => {
  const DATASETS = [
    '=1+1',
    '<script>alert("&")</script>',
    '[a](b)|*_`\\input{x}%$#~^',
    '辞書\u0007',
  ];
  const PLUGIN = '@<img src=x>';

  beforeAll(async () => {
    const cells = DATASETS.flatMap((name) => [
      [name, PLUGIN, 'slp', { size: 5, compress_ms: 1 }],
      [name, 'dag', 'tslp', { size: 6, compress_ms: 2 }],
    ]);
    const results = resultsOf(stored(cells, { headline: { slp: PLUGIN, tslp: 'dag' } }));
    await writeReport(file(), results, verdictsOf(results));
  });

  test('in CSV', () => {
    expect(readCsv(file('sizes.csv'))[0]).toMatchObject({
      dataset: "'=1+1",
      compressor: `'${PLUGIN}`,
    });
    expect(columnsOf(file('datasets.csv'), 'dataset').slice(1)).toEqual(DATASETS.slice(1));
  });

  test('in HTML and SVG', () => {
    expect(readFileSync(file('report.html'), 'utf8')).not.toMatch(/<script|<img/);
    const texts = [];
    const parser = Object.assign(sax.parser(true), { ontext: (text) => texts.push(text) });
    parser.write(readFileSync(file('plots/size-ratios.svg'), 'utf8')).close();
    expect(texts).toEqual(expect.arrayContaining([DATASETS[1], `${PLUGIN} / dag`]));
  });

  test('in Markdown', () => {
    expect(readFileSync(file('tables/datasets.md'), 'utf8')).toContain(
      '| \\[a\\](b)\\|\\*\\_\\`\\\\input{x}%\\$\\#\\~^ |',
    );
  });

  testWith('pdflatex')('in LaTeX, which compiles', () => {
    const log = execFileSync(
      'pdflatex',
      ['-halt-on-error', '-interaction=nonstopmode', 'all.tex'],
      { cwd: file('tables'), stdio: 'pipe' },
    );
    expect(log.toString()).toMatch(/Output written on all.pdf/);
  });
});

// This folder was written by version 1. It must never be made again.
test('a result folder of version 1 opens whole', async () => {
  const { cells, queries, run } = resultsOf(
    await readResults(new URL('fixtures/v1', import.meta.url).pathname),
  );
  expect(cells.map(({ compressor, status, size }) => [compressor, status, size])).toEqual([
    ['repair', 'ok', 2432],
    ['treerepair:max-rank=2', 'ok', 2413],
  ]);
  expect(queries.filter(({ verified }) => verified)).toHaveLength(46);
  expect(
    await readExperiment(new URL('fixtures/v1-experiment.json', import.meta.url).pathname),
  ).toEqual(run.experiment);
});
