import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import sax from 'sax';
import { cliIn, columnsOf, readCsv } from '../../testing/cli.js';
import { scratchFolder, testWith } from '../../testing/files.js';
import { stored } from '../../testing/results.js';
import { readExperiment } from '../records/experiment.js';
import { merge } from '../store/merge.js';
import { readResults } from '../store/result-folder.js';
import { resultsOf } from './figures/results.js';
import { verdictsOf } from './verdict/verdicts.js';
import { writeReport } from './write-report.js';

const file = scratchFolder();

test('an answer that differs from that of the arrays is an error', () => {
  const answering = (answer) => ({ queries: [{ query: 'parent', status: 'ok', answer }] });
  const { cells } = resultsOf(
    stored([
      ['d', 'arrays', 'baseline', answering(1)],
      ['d', 'repair', 'slp', answering(1)],
      ['d', 'dag', 'tslp', answering(2)],
    ]),
  );
  expect(cells.map(({ queries: [{ status, verified }] }) => `${status} ${verified}`)).toEqual([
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
    // The one script is the page's own.
    expect(readFileSync(file('report.html'), 'utf8').match(/<script.*|<img/g)).toEqual([
      '<script>',
    ]);
    const texts = [];
    const parser = Object.assign(sax.parser(true), { ontext: (text) => texts.push(text) });
    for (const name of ['claims', 'size-ratios', 'size-ratio-by-nodes']) {
      parser.write(readFileSync(file(`plots/${name}.svg`), 'utf8')).close();
    }
    expect(texts).toEqual(
      expect.arrayContaining([
        DATASETS[1],
        `${PLUGIN} / dag`,
        `${DATASETS[1]}: 0.833 at 1,000 nodes`,
      ]),
    );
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
  const { cells, run } = resultsOf(
    await readResults(new URL('fixtures/v1', import.meta.url).pathname),
  );
  expect(cells.map(({ compressor, status, size }) => [compressor, status, size])).toEqual([
    ['repair', 'ok', 2432],
    ['treerepair:max-rank=2', 'ok', 2413],
    ['arrays', 'ok', undefined],
    ['succinct', 'ok', undefined],
  ]);
  expect(cells.flatMap(({ queries }) => queries).filter(({ verified }) => verified)).toHaveLength(
    46,
  );
  expect(
    await readExperiment(new URL('fixtures/v1-experiment.json', import.meta.url).pathname),
  ).toEqual(run.experiment);
});

// And this one by the last release that had a cell for the lower bounds.
test('its bounds and its stored times reach the tables as they did', async () => {
  cpSync(new URL('fixtures/v1-bounds', import.meta.url).pathname, file('bounds'), {
    recursive: true,
  });
  const expected = readFileSync(file('bounds/sizes.csv'), 'utf8');
  await cliIn(file())('report bounds --out moved');
  await cliIn(file())('report moved');
  const [before, after] = ['bounds', 'moved'].map((name) => readCsv(file(`${name}/sizes.csv`)));
  expect(after).toMatchObject(before);
  expect(readFileSync(file('moved/sizes.csv'), 'utf8')).toContain(expected.split('\n')[0]);
  expect(before.map((row) => row.lower_bound > 0)).toEqual([true, true, false]);
});

test('a folder of version 2 keeps its groups, and loses its names', async () => {
  const folder = new URL('fixtures/v2', import.meta.url).pathname;
  const { datasets } = JSON.parse(readFileSync(`${folder}/run.json`, 'utf8'));
  const stored = await readResults(folder);
  const sizesOf = (records) => records.map(({ vocabulary }) => vocabulary.split(' ').length);
  expect(sizesOf(stored.run.datasets)).toEqual(sizesOf(datasets));
  expect(stored.run.datasets[0].vocabulary).toMatch(/^[\da-f ]+$/);
  expect(resultsOf(stored).datasets.get('copy').group).toBe(
    resultsOf({ ...stored, run: { ...stored.run, datasets } }).datasets.get('copy').group,
  );
});

test('and gives a report', async () => {
  cpSync(new URL('fixtures/v1', import.meta.url).pathname, file('old'), { recursive: true });
  const { status, stdout } = await cliIn(file())('report old --margin 1,10');
  expect([status, stdout]).toEqual([
    0,
    expect.stringContaining("1.008 times treerepair:max-rank=2's size"),
  ]);
  expect(new Set(columnsOf(file('old/verdict.csv'), 'margin'))).toEqual(new Set(['0.01', '0.1']));
});
