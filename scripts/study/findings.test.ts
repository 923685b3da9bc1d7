import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../support/package.js';
import { readCsv } from '../../testing/cli.js';
import { findingTables } from '../../testing/findings.js';

const results = join(packageRoot, 'results');
const tables = findingTables(results);

/** The body of each table of a page, as rows of fields. */
function tablesIn(page) {
  const bodies = readFileSync(join(packageRoot, page), 'utf8').matchAll(
    /^\|[ :|-]+\n((?:\|.*\n)+)/gm,
  );
  const fieldsOf = (line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((field) => field.replaceAll('**', '').trim());
  return [...bodies].map(([, body]) => body.trim().split('\n').map(fieldsOf));
}

const asText = (rows) => rows.map((row) => row.map(String));

test("the findings' tables are those of results/", () => {
  expect(tablesIn('docs/findings.md')).toEqual(Object.values(tables).map(asText));
});

test("so is the README's first", () => {
  expect(tablesIn('README.md')[0]).toEqual(tables.claims.map((row) => row.slice(0, 2)));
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
