import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { packageRoot } from '../../support/package.js';
import { cliIn, columnsOf } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file());
const study = (...args) =>
  cli.start(process.execPath, [join(packageRoot, 'dist/scripts/study/main.js'), ...args]);
const read = (name) => readFileSync(file(name), 'utf8');
const EXPERIMENT = {
  timing: false,
  sweeps: [
    { inputs: ['xslt', 'star:8'], compressors: ['repair', 'treerepair'] },
    { inputs: ['star:4'], compressors: ['dag'] },
  ],
};

beforeAll(async () => {
  file('results/study.json', JSON.stringify(EXPERIMENT));
  file('results/cells.jsonl', '');
  file('results/tables/size-bp.md', 'of an earlier study');
  expect((await study()).status).toBe(0);
});

test('the study replaces results/, from which the whole report can be made again', async () => {
  expect(existsSync(file('results/plots/claims.svg'))).toBe(true);
  expect(existsSync(file('results/tables/size-bp.md'))).toBe(false);
  expect((await cli('report results --out again')).status).toBe(0);
  expect(read('again/ratios.csv')).toBe(read('out/study/ratios.csv'));
  expect(read('again/report.html')).toBe(read('results/report.html'));
});

test('it resumes', async () => {
  expect((await study()).stderr).toContain('keeping 5 of 5 cells');
});

test('offline, it repeats the cells of the shipped datasets, and no others', async () => {
  expect(await study('--offline', 'bundled')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/All figures that could be compared are equal/),
  });
  expect(columnsOf(file('out/study-offline/sizes.csv'), 'dataset', 'compressor')).toEqual([
    'xslt repair',
    'xslt treerepair',
  ]);
});

test('and names each row that differs or is missing', async () => {
  const journal = gunzipSync(readFileSync(file('results/cells.jsonl.gz'))).toString();
  const changed = journal
    .replace(/("dataset":"xslt".*"compressor":"repair".*?"size"):\d+/, '$1:7')
    .replace(/("dataset":"xslt".*"compressor"):"treerepair"/, '$1:"other"');
  file('results/cells.jsonl.gz', gzipSync(changed));
  const { status, stdout, stderr } = await study('--offline', 'bundled');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/NOT equal/)]);
  expect(stdout).toMatch(
    /xslt fcns repair +size +[\d,]+ +7 [^]*xslt fcns treerepair[^]*xslt fcns other/,
  );
});

test('a study that fails leaves results/ alone', async () => {
  const before = read('results/run.json');
  const sweeps = [...EXPERIMENT.sweeps, { inputs: ['missing.xml'], compressors: ['dag'] }];
  file('results/study.json', JSON.stringify({ ...EXPERIMENT, sweeps }));
  expect((await study()).status).toBe(1);
  expect(read('results/run.json')).toBe(before);
});
