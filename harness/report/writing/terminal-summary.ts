/** What `run` and `report` print. It shows all that was run, unless that is very much. */
import { groupBy } from '../../../support/group-by.js';
import { printable } from '../../../support/text.js';
import { columnBlocks, type Table } from '../formats/table.js';
import { toTerminal } from '../formats/terminal-table.js';
import { realCellsByEncoding, type Results } from '../gathering/results.js';
import { structuresOf } from '../gathering/structures.js';
import { worthShowing, type Verdicts } from '../judging/verdicts.js';
import { compressorTable, failureTable, matrixTables } from '../tabulating/measurement-tables.js';
import { headlineTable, versusTable } from '../tabulating/verdict-tables.js';
import { noVerdict, statementsOf, versusStatements, type Statement } from '../wording/findings.js';
import { spaceLine } from '../wording/space.js';

const WIDTH = 100;
const GAP = 3;
const MOST_ROWS = 40;
const NAMED_FAILURES = 5;
const LONGEST_NAME = 30;
/** In characters, for all that are shown. */
const CAUSES = 600;

function wrapped(line: string): string[] {
  if (line.length <= WIDTH) return [line];
  const space = line.lastIndexOf(' ', WIDTH);
  const end = space > WIDTH / 2 ? space : WIDTH;
  return [line.slice(0, end).trimEnd(), ...wrapped(`    ${line.slice(end).trimStart()}`)];
}

/** The first rows of a table, and where to find the rest. Columns that do not fit go on below. */
function excerpt(table: Table, count = MOST_ROWS): string[] {
  if (table.rows.length === 0) return [];
  const rows = table.rows.slice(0, count);
  const blocks = columnBlocks({ ...table, rows }, ({ length }) => length + GAP, WIDTH + 1).map(
    (columns, i) => {
      const cut = (row: readonly string[]): string[] => columns.map((column) => row[column]);
      return toTerminal({
        ...table,
        title: i > 0 ? '' : table.title,
        head: cut(table.head),
        rows: rows.map(cut),
      });
    },
  );
  const rest = `  … the whole table of ${table.rows.length} rows is in tables/${table.name}.md`;
  return [...blocks.join('\n').split('\n'), ...(rows.length < table.rows.length ? [rest] : []), ''];
}

/** Names and causes often differ only at one end, so the middle goes. */
function abridged(table: Table, column: number, length: number): Table {
  const cut = (text: string): string =>
    text.length > length ? `${text.slice(0, length / 2 - 1)}…${text.slice(-length / 2)}` : text;
  return { ...table, rows: table.rows.map((row) => row.with(column, cut(row[column]))) };
}

const fitted = (table: Table): string[] => excerpt(abridged(table, 0, LONGEST_NAME));

function linesOf({ heading, findings }: Statement): string[] {
  const claims = findings.map(
    ({ claim, effect, verdict }) => `  ${claim}: ${effect}${verdict ? `; ${verdict}` : ''}`,
  );
  const doubts = [
    ...groupBy(
      findings.filter(({ doubt }) => doubt),
      ({ doubt }) => doubt,
    ),
  ].map(([doubt, own]) => {
    const which =
      own.length < findings.filter(({ verdict }) => verdict).length
        ? ` for ${own.map(({ claim }) => claim.toLowerCase()).join(' and ')}`
        : '';
    return `  Inconclusive${which}: ${doubt}.`;
  });
  return [heading, ...claims, ...doubts, ''].map(printable);
}

export function summaryText(results: Results, all: Verdicts): string {
  const verdicts = worthShowing(results, all);
  const {
    lead: { encoding },
    versus,
  } = verdicts;
  const failures = failureTable(results);
  const named = Math.min(failures.rows.length, NAMED_FAILURES);
  const headline = headlineTable(results, verdicts);
  const hasHeadline = headline.rows.length > 0 && !versus.leads;
  const contenders = [...realCellsByEncoding(results.run, results.cells)]
    .filter(([name]) => !encoding || name === encoding)
    .map(([name, cells]) => compressorTable(name, cells, results.run, []));
  const conjecture = statementsOf(results, verdicts).flatMap(linesOf);
  const queried = realCellsByEncoding(results.run, results.allCells);
  const space = spaceLine(structuresOf(queried.get(encoding ?? [...queried.keys()][0]) ?? []));
  const lines = [
    ...versusStatements(results, verdicts).flatMap(linesOf),
    ...(versus.leads ? fitted(versusTable(results, verdicts)) : []),
    ...[...(hasHeadline ? [headline] : matrixTables(results, ['size'])), ...contenders].flatMap(
      fitted,
    ),
    ...(space ? [printable(space), ''] : []),
    ...excerpt(abridged(failures, 2, CAUSES / named), named),
    ...(conjecture.length > 0 || versus.leads ? conjecture : [noVerdict(verdicts)]),
  ];
  return lines.flatMap(wrapped).join('\n').trimEnd();
}
