import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { writeWhole } from '../../support/files.js';
import { cellSchema, datasetSchema, querySchema } from '../records/records.js';
import { toCsv } from './csv.js';
import { latexDocument, toLatex } from './latex.js';
import { toMarkdown } from './markdown.js';
import { failureTable, measurementTables } from './measurement-tables.js';
import { page } from './page.js';
import type { Results } from './results.js';
import { verdictTables } from './verdict-tables.js';
import type { Verdicts } from './verdict.js';

const HEADING = ['claim', 'measure', 'comparison', 'encoding', 'slp', 'tslp'] as const;
const JUDGEMENT = [
  'datasets',
  'failed',
  'geomean',
  'ci_low',
  'ci_high',
  'wins',
  'ties',
  'losses',
  'verdict',
  'reason',
] as const;

/** What an earlier report may have left, and this one may not have. */
const OPTIONAL_FILES =
  /^(failures|verdict|headline|sensitivity|shapes|query-verdict|size-ratios|size-against-time|growth|(compressors|navigation|evaluation|size|bytes)(-(fcns|lcps|arity|bp))?)\.(md|tex|svg)$/;

async function writeFiles(folder: string, files: Readonly<Record<string, string>>): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    if (OPTIONAL_FILES.test(name) && !(name in files)) await rm(join(folder, name));
  }
  for (const [name, text] of Object.entries(files)) await writeWhole(join(folder, name), text);
}

/** Writes everything that is made from a folder's stored results. */
export async function writeReport(
  folder: string,
  results: Results,
  verdicts: Verdicts,
): Promise<void> {
  const csvFiles = {
    'datasets.csv': toCsv(datasetSchema.keyof().options, results.run.datasets),
    'sizes.csv': toCsv(cellSchema.omit({ queries: true }).keyof().options, results.cells),
    'queries.csv': toCsv(
      ['dataset', 'encoding', 'compressor', 'family', ...querySchema.keyof().options, 'machine'],
      results.queries,
    ),
    'verdict.csv': toCsv([...HEADING, 'subset', ...JUDGEMENT], verdicts.rows),
    'ratios.csv': toCsv(
      [...HEADING, 'dataset', 'slp_value', 'tslp_value', 'ratio', 'same_machine'],
      verdicts.ratios,
    ),
  };
  for (const [name, text] of Object.entries(csvFiles)) await writeWhole(join(folder, name), text);

  const tables = [
    failureTable(results),
    ...verdictTables(results, verdicts),
    ...measurementTables(results),
  ].filter(({ rows }) => rows.length > 0);
  await writeFiles(join(folder, 'tables'), {
    ...Object.fromEntries(tables.map((table) => [`${table.name}.md`, toMarkdown(table)])),
    ...Object.fromEntries(tables.map((table) => [`${table.name}.tex`, toLatex(table)])),
    'all.tex': latexDocument(tables),
  });
  // Vega takes half a second to load, which no other command should pay.
  const plots = await (await import('./plots.js')).plotsOf(results, verdicts);
  await writeFiles(
    join(folder, 'plots'),
    Object.fromEntries(plots.map(({ name, svg }) => [`${name}.svg`, svg])),
  );
  await writeWhole(join(folder, 'report.html'), page(results, verdicts, plots, tables));
}
