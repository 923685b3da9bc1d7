import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../support/package.js';
import { readCsv } from '../../testing/cli.js';
import { phrases } from '../../testing/findings/phrases.js';
import { readStudy } from '../../testing/findings/study.js';
import * as tables from '../../testing/findings/tables.js';

const results = join(packageRoot, 'results');
const study = readStudy(results);
const [findings, space, readme] = ['docs/findings.md', 'docs/space.md', 'README.md'].map((page) =>
  readFileSync(join(packageRoot, page), 'utf8'),
);

/** The body of each table of a page, as rows of fields. */
function tablesIn(page) {
  const bodies = page.matchAll(/^\|[ :|-]+\n((?:\|.*\n)+)/gm);
  const fieldsOf = (line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((field) => field.replaceAll('**', '').trim());
  return [...bodies].map(([, body]) => body.trim().split('\n').map(fieldsOf));
}

test("the findings' tables are those of results/", () => {
  const { claims, matched, variations, navigation, documents, evaluations } = tables;
  expect(tablesIn(findings + space)).toEqual(
    [claims, matched, variations, documents, navigation, evaluations].map((rowsOf) =>
      rowsOf(study),
    ),
  );
});

test("so is the README's first", () => {
  expect(tablesIn(readme)[0]).toEqual(tables.claims(study));
});

test('every other figure is that of results/, or its paragraph says where it is from', () => {
  const SOURCE = /`(npm run|npx slpbench) [^`]*--|code of the plan|between runs and machines/;
  const DEFINITIONS =
    /(below|above|clear|of) 1\b|(by|at|within|or) (2|5|95)%|Node 20\.20|2 cores/gi;
  const told =
    space + readme.slice(readme.indexOf('## Which is better?'), readme.indexOf('## Limits'));
  const computed = Object.values(phrases(study));
  expect(computed.filter((phrase) => !(findings + told).includes(phrase))).toEqual([]);
  const untested = computed
    .reduce((text, phrase) => text.replaceAll(phrase, ''), findings + told)
    .replaceAll(/```[^]*?```|^\|.*/gm, '')
    .split('\n')
    .filter((line) => /\d/.test(line.replaceAll(DEFINITIONS, '')) && !SOURCE.test(line));
  expect(untested).toEqual([]);
});

test('results/ has a hundred distinct real trees, nine of them large, and no unverified row', () => {
  const real = readCsv(join(results, 'datasets.csv')).filter(({ set }) =>
    ['confirming', 'tuning'].includes(set),
  );
  expect(new Set(real.map(({ tree_sha256 }) => tree_sha256)).size).toBeGreaterThanOrEqual(100);
  expect(real.filter(({ elements }) => elements > 1e6).length).toBeGreaterThanOrEqual(9);
  for (const table of ['sizes.csv', 'queries.csv']) {
    expect(readCsv(join(results, table)).filter(({ verified }) => verified !== 'true')).toEqual([]);
  }
});
