/** All the files that are made from a folder's stored results. */
import { copyFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { fileChecksum, sha256 } from '../../support/checksum.js';
import { readAs, writeWhole } from '../../support/files.js';
import { exists } from '../../support/paths.js';
import { parseJson } from '../../support/schema.js';
import { onlyAnswers } from '../contenders/contenders.js';
import { cellSchema, datasetSchema, querySchema, type Result } from '../records/records.js';
import { reportFilesIn } from '../store/result-folder.js';
import type { Results } from './figures/results.js';
import { latexDocument, toLatex } from './formats/latex.js';
import { toCsv, toMarkdown } from './formats/table.js';
import { page } from './page.js';
import { worthShowing, type RatioRow, type Verdicts } from './verdict/verdicts.js';
import { claimPanels, claimsSvg } from './views/claims-picture.js';
import { plotsOf } from './views/report-plots.js';
import { failureTable, measurementTables } from './views/report-tables.js';
import { askedTables, verdictTables, versusTable } from './views/verdict-tables.js';

/** The checksums of what reports wrote here. A folder without it is taken to be all ours. */
const WRITTEN = '.report.json';

function freeName(folder: string, name: string): string {
  for (let k = 1; ; k++) {
    const free = name.replace(/\.\w+$/, `.edited${k > 1 ? `-${k}` : ''}$&`);
    if (!exists(join(folder, free))) return free;
  }
}

/** Puts a report in place of the last one. What the user has changed is set aside, with a warning. */
async function replaceReport(
  folder: string,
  files: ReadonlyMap<string, string>,
  warn: (message: string) => void,
): Promise<void> {
  const record = join(folder, WRITTEN);
  const earlier = await readAs(record, (bytes) =>
    z.array(z.string()).parse(parseJson(bytes)),
  ).catch(() => undefined);
  const checksums = [...files.values()].map((text) => sha256(text));
  for (const name of reportFilesIn(folder)) {
    const path = join(folder, name);
    const checksum = await fileChecksum(path);
    const isEdited = earlier && checksum && ![...earlier, ...checksums].includes(checksum);
    if (!isEdited && !files.has(name)) await rm(path);
    if (!isEdited || !files.has(name)) continue;
    const aside = freeName(folder, name);
    await copyFile(path, join(folder, aside));
    warn(`${path} was not as the last report left it; that version is now ${aside}`);
  }
  for (const [name, text] of files) await writeWhole(join(folder, name), text);
  await writeWhole(record, `${JSON.stringify(checksums, null, 1)}\n`);
}

const columns = (names: string): string[] => names.split(/\s+/);

const COMPARISON = 'claim measure comparison encoding slp tslp';
const COUNTED = 'geomean ci_low ci_high wins ties losses';

/** The columns of each CSV file. Released ones keep their places, and new ones follow. */
const COLUMNS = {
  datasets: datasetSchema.keyof().options,
  sizes: [
    ...columns(`dataset encoding compressor family status nodes size edges rules bytes compress_ms
      peak_mb verified alphabet unpruned_size unpruned_rules native_size fixed_bytes compress_min_ms
      compress_spread repeats machine jobs note error batch lower_bound lz77_phrases plain_bytes`),
    ...cellSchema.keyof().options,
  ],
  queries: [
    ...columns('dataset encoding compressor family'),
    ...querySchema.keyof().options,
    'machine',
  ],
  verdict: columns(`${COMPARISON} subset datasets failed ${COUNTED} verdict reason groups confidence
    margin equivalent exploratory method`),
  ratios: columns(`${COMPARISON} dataset slp_value tslp_value ratio same_machine spread slp_encoding
    tslp_encoding method`),
  versus: columns(`compressor reference encoding measure method datasets groups ${COUNTED}`),
};

/** The rows of a cell in queries.csv. A baseline that only answers has no other table to fail in. */
function queryRowsOf(cell: Result): object[] {
  const { dataset, encoding, compressor, family, machine, status, error } = cell;
  const own =
    onlyAnswers(cell) && status !== 'ok' ? [{ query: 'remaining', status, error }] : cell.queries;
  return own.map((query) => ({ dataset, encoding, compressor, family, machine, ...query }));
}

function ratioRowOf(row: RatioRow): object {
  const [slp, tslp] = row.sides;
  const encodings = { slp_encoding: slp.encoding, tslp_encoding: tslp.encoding };
  return {
    ...row,
    ...encodings,
    slp_value: slp.value,
    tslp_value: tslp.value,
    ratio: row.value,
    same_machine: row.isSameMachine,
  };
}

export async function writeReport(
  folder: string,
  results: Results,
  all: Verdicts,
  warn: (message: string) => void,
): Promise<void> {
  const rows: Record<keyof typeof COLUMNS, readonly object[]> = {
    datasets: [...results.datasets.values()],
    sizes: results.cells.filter((cell) => !onlyAnswers(cell)),
    queries: results.cells.flatMap(queryRowsOf),
    verdict: all.rows,
    ratios: all.ratios.map(ratioRowOf),
    versus: all.versus.rows,
  };
  const verdicts = worthShowing(results, all);
  const tables = [
    failureTable(results),
    ...askedTables(results, verdicts),
    versusTable(verdicts),
    ...verdictTables(results, verdicts),
    ...measurementTables(results),
  ].filter(
    ({ name, rows }, i, all) => rows.length > 0 && all.findIndex((one) => one.name === name) === i,
  );
  const plots = await plotsOf(results, verdicts);
  const panels = claimPanels(results, verdicts);
  const files = new Map([
    ...Object.entries(COLUMNS).map(
      ([name, head]) =>
        [`${name}.csv`, toCsv([...new Set(head)], rows[name as keyof typeof rows])] as const,
    ),
    ...tables.map((table) => [`tables/${table.name}.md`, toMarkdown(table)] as const),
    ...tables.map((table) => [`tables/${table.name}.tex`, toLatex(table)] as const),
    ['tables/all.tex', latexDocument(tables)],
    ...plots.map(({ name, svg }) => [`plots/${name}.svg`, svg] as const),
    ['report.html', page(results, verdicts, panels, plots, tables)],
  ]);
  if (panels.length > 0) files.set('plots/claims.svg', claimsSvg(panels));
  await replaceReport(folder, files, warn);
}
