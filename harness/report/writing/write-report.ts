import { cellSchema, datasetSchema, querySchema, type CellRecord } from '../../records/records.js';
import { claimPanels, claimsSvg } from '../plotting/claims-picture.js';
import { toCsv } from '../formats/csv.js';
import { latexDocument, toLatex } from '../formats/latex.js';
import { toMarkdown } from '../formats/markdown.js';
import { failureTable, measurementTables } from '../tabulating/measurement-tables.js';
import { page } from './page.js';
import { replaceReport } from './save-files.js';
import type { Results } from '../gathering/results.js';
import { verdictTables, versusTable } from '../tabulating/verdict-tables.js';
import { worthShowing, type Verdicts } from '../judging/verdicts.js';

const HEADING = ['claim', 'measure', 'comparison', 'encoding', 'slp', 'tslp'] as const;
const COUNTED = ['geomean', 'ci_low', 'ci_high', 'wins', 'ties', 'losses'] as const;
const JUDGEMENT = [
  'datasets',
  'failed',
  ...COUNTED,
  'verdict',
  'reason',
  'groups',
  'confidence',
  'margin',
  'equivalent',
  'exploratory',
] as const;
const VERSUS = [
  'compressor',
  'reference',
  'encoding',
  'measure',
  'method',
  'datasets',
  'groups',
  ...COUNTED,
] as const;
const FIGURES = ['slp_value', 'tslp_value', 'ratio', 'same_machine', 'spread'] as const;
/** Released columns keep their places, and new ones follow. */
const RELEASED = `dataset encoding compressor family status nodes size edges rules bytes compress_ms
  peak_mb verified alphabet unpruned_size unpruned_rules native_size fixed_bytes compress_min_ms
  compress_spread repeats machine jobs note error batch lower_bound lz77_phrases plain_bytes`;
const CELL = [
  ...new Set([...RELEASED.split(/\s+/), ...cellSchema.keyof().options]),
] as (keyof CellRecord)[];

/** Vega takes half a second to load, which no other command should pay. */
export const loadPlots = (): Promise<typeof import('../plotting/plots.js')> =>
  import('../plotting/plots.js');

/** Writes everything that is made from a folder's stored results. */
export async function writeReport(
  folder: string,
  results: Results,
  all: Verdicts,
  warn: (message: string) => void,
): Promise<void> {
  const csvFiles = {
    'datasets.csv': toCsv(datasetSchema.keyof().options, results.run.datasets),
    'sizes.csv': toCsv(CELL, results.cells),
    'queries.csv': toCsv(
      ['dataset', 'encoding', 'compressor', 'family', ...querySchema.keyof().options, 'machine'],
      results.queries,
    ),
    'verdict.csv': toCsv([...HEADING, 'subset', ...JUDGEMENT, 'method'], all.rows),
    'ratios.csv': toCsv(
      [...HEADING, 'dataset', ...FIGURES, 'slp_encoding', 'tslp_encoding', 'method'],
      all.ratios,
    ),
    'versus.csv': toCsv(VERSUS, all.versus.rows),
  };
  const verdicts = worthShowing(results, all);
  const tables = [
    failureTable(results),
    versusTable(results, verdicts),
    ...verdictTables(results, verdicts),
    ...measurementTables(results),
  ].filter(({ rows }) => rows.length > 0);
  const plots = await (await loadPlots()).plotsOf(results, verdicts);
  const panels = claimPanels(results, verdicts);
  const files = new Map([
    ...Object.entries(csvFiles),
    ...tables.map((table) => [`tables/${table.name}.md`, toMarkdown(table)] as const),
    ...tables.map((table) => [`tables/${table.name}.tex`, toLatex(table)] as const),
    ['tables/all.tex', latexDocument(tables)],
    ...plots.map(({ name, svg }) => [`plots/${name}.svg`, svg] as const),
    ['report.html', page(results, verdicts, panels, plots, tables)],
  ]);
  if (panels.length > 0) files.set('plots/claims.svg', claimsSvg(panels));
  await replaceReport(folder, files, warn);
}
