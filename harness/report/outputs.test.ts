/** Whole outputs: of a small run that has a little of everything, and of the study. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../../support/checksum.js';
import { packageRoot } from '../../support/package.js';
import { cliIn } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file());
const read = (name) => readFileSync(file(name), 'utf8');
const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .sort();

// This folder was written by version 2. It must never be made again.
const SMALL = join(packageRoot, 'harness/report/fixtures/v2');

describe('of a small run', () => {
  let report;
  beforeAll(async () => (report = await cli(['report', SMALL], '--out small')));

  test('the summary', () => expect(report.stdout + report.stderr).toMatchSnapshot());

  test('the tables', () => {
    const tables = filesIn(file('small'), /\.md$/).map((name) => read(`small/${name}`));
    expect(tables.join('\n')).toMatchSnapshot();
    expect(read('small/tables/size-arity.tex')).toMatchSnapshot();
  });

  test('versus.csv', () => expect(read('small/versus.csv')).toMatchSnapshot());

  test('the checksums of the other files', () => {
    const names = filesIn(file('small'), /\.(csv|svg|html)$/);
    const sums = names.map((name) => `${sha256(read(`small/${name}`)).slice(0, 12)} ${name}`);
    expect(sums.join('\n')).toMatchSnapshot();
  });

  test.each([
    '--measure compress_ms --relative repair',
    '--measure parent --compressors repair,treerepair --relative repair',
    '--measure xpath',
  ])('table %s', async (flags) => {
    expect((await cli(['table', SMALL], flags)).stdout).toMatchSnapshot();
  });

  test('compare', async () => {
    const older = join(packageRoot, 'harness/report/fixtures/v1-0.2');
    expect((await cli(['compare', SMALL, older])).stdout).toMatchSnapshot();
  });

  test('bits a node are eight times the bytes, over the nodes', () => {
    // √(8 · 5,821 / 6,897 · 8 · 1,425 / 5,447), for xslt and xkb-evdev.
    expect(read('small/tables/navigation-fcns.md')).toContain('| repair | slp-index | 3.76 |');
  });

  test('a mean leaves out a dataset on which one of the compressors has failed', async () => {
    const flags = '--compressors repair,picky --datasets docbook-rng,docbook-xsd,xkb-evdev';
    // √(1,861 · 542) and √(10,248 · 5,447).
    expect((await cli(['table', SMALL], flags)).stdout).toMatch(/mean.* 1,004 +7,471\n/);
  });
});

test('the report of the study is the one that results/ has', async () => {
  const results = join(packageRoot, 'results');
  expect((await cli(['report', results], '--out study')).status).toBe(0);
  const isStale = (name) => read(`study/${name}`) !== readFileSync(join(results, name), 'utf8');
  const published = filesIn(results, /\.(csv|html|svg)$|^tables.*\.md$/);
  expect(published.filter(isStale)).toEqual([]);
  expect(published).toEqual(filesIn(file('study'), /(?<!^ratios)\.(csv|html|svg|md)$/));
});
