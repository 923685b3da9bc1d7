/** What `run` and `report` print. It fits a screen: the tables get the room that the verdict leaves. */
import { BUILT_IN } from '../../../compressors/registry.js';
import { printable } from '../../../support/text.js';
import type { Table } from '../formats/table.js';
import { toTerminal } from '../formats/terminal-table.js';
import { realCellsByEncoding, type Results } from '../gathering/results.js';
import type { Verdicts } from '../judging/verdicts.js';
import { compressorTable, failureTable, matrixTables } from '../tabulating/measurement-tables.js';
import { headlineTable } from '../tabulating/verdict-tables.js';
import { NO_VERDICT, statementsOf, type Statement } from '../wording/findings.js';

const [HEIGHT, WIDTH] = [40, 100];
/** A table's title and head, and the blank line below it. */
const FRAME = 3;
const NAMED_FAILURES = 5;
/** Enough for the built-in compressors and `dag+slp`, which come before the baselines. */
const LEAST_CONTENDERS = BUILT_IN.length + 1;
const LONGEST_NAME = 30;
/** In characters, for all that are shown. */
const CAUSES = 600;

function wrapped(line: string): string[] {
  if (line.length <= WIDTH) return [line];
  const space = line.lastIndexOf(' ', WIDTH);
  const end = space > WIDTH / 2 ? space : WIDTH;
  return [line.slice(0, end).trimEnd(), ...wrapped(`    ${line.slice(end).trimStart()}`)];
}

/** The first rows of a table, and where to find the rest. */
function excerpt(table: Table, count: number, columns = table.head.length): string[] {
  const cut = (row: readonly string[]): string[] => row.slice(0, columns);
  const rows = table.rows.slice(0, count).map(cut);
  const lines = toTerminal({ ...table, head: cut(table.head), rows }).split('\n');
  const isWhole = count >= table.rows.length && columns === table.head.length;
  const rest = `  … the whole table of ${table.rows.length} rows is in tables/${table.name}.md`;
  return [...lines, ...(isWhole ? [] : [rest]), ''];
}

/** Names and causes often differ only at one end, so the middle goes. */
function abridged(table: Table, column: number, length: number): Table {
  const cut = (text: string): string =>
    text.length > length ? `${text.slice(0, length / 2 - 1)}…${text.slice(-length / 2)}` : text;
  return { ...table, rows: table.rows.map((row) => row.with(column, cut(row[column]))) };
}

/** As much of each table as fits, if they share this many lines. */
function fitted(tables: readonly Table[], height: number): string[] {
  const room = Math.floor(height / tables.length) - FRAME;
  return tables.flatMap((whole) => {
    const table = abridged(whole, 0, LONGEST_NAME);
    for (let columns = table.head.length; columns > 1; columns--) {
      const isWhole = table.rows.length <= room && columns === table.head.length;
      if (table.rows.length === 0 || (!isWhole && room < 2)) break;
      const [title, ...body] = excerpt(table, isWhole ? room : room - 1, columns);
      if (body.every(({ length }) => length <= WIDTH)) return [title, ...body];
    }
    return [];
  });
}

function linesOf({ heading, findings }: Statement): string[] {
  const claims = findings.map(
    ({ claim, effect, verdict }) => `  ${claim}: ${effect}${verdict ? `; ${verdict}` : ''}`,
  );
  const doubts = new Set(findings.flatMap(({ doubt }) => (doubt ? `  ${doubt}` : [])));
  return ['', heading, ...claims, ...doubts].map(printable);
}

/** The messages will be printed below it. */
export function summaryText(results: Results, verdicts: Verdicts, messages: string[]): string {
  const failures = failureTable(results);
  const named = Math.min(failures.rows.length, NAMED_FAILURES);
  const [, ...verdict] = statementsOf(results, verdicts).flatMap(linesOf);
  const ending = [
    ...(named > 0 ? excerpt(abridged(failures, 2, CAUSES / named), named) : []),
    ...(verdict.length > 0 ? verdict : [NO_VERDICT]),
  ].flatMap(wrapped);
  const below = messages.flatMap((text) => wrapped(`slpbench: warning: ${text}`));
  const room = HEIGHT - ending.length - below.length;

  const { encoding } = verdicts.lead;
  const headline = headlineTable(results, verdicts);
  const datasets = headline.rows.length > 0 ? [headline] : matrixTables(results, ['size']);
  const contenders = [...realCellsByEncoding(results.run, results.cells)]
    .filter(([name]) => !encoding || name === encoding)
    .map(([name, cells]) => compressorTable(name, cells, results.run));
  const reserved = fitted(contenders, Math.min(room, FRAME + LEAST_CONTENDERS + 1)).length;
  const opening = fitted(datasets, room - reserved);
  return [...opening, ...fitted(contenders, room - opening.length), ...ending].join('\n');
}
