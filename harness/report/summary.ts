/** What `run` and `report` print. It shows all that was run, unless that is very much. */
import { groupBy } from '../../support/group-by.js';
import { printable } from '../../support/text.js';
import { SUCCINCT } from '../contenders/contenders.js';
import { spaceOf } from './figures/figures.js';
import type { Results } from './figures/results.js';
import { figure, plural } from './formats/numbers.js';
import { columnBlocks, toTerminal, type Table } from './formats/table.js';
import { noVerdict, statementsOf, versusStatements, type Statement } from './verdict/statements.js';
import { worthShowing, type Verdicts } from './verdict/verdicts.js';
import { frontOf } from './views/points.js';
import {
  encodingsOf,
  failureTable,
  MAIN_MEASURES,
  matrixTables,
  meansViews,
} from './views/report-tables.js';
import { byCompressor } from './views/tables.js';
import { askedTables, headlineTable } from './views/verdict-tables.js';
import { meansOf } from './views/view.js';

const WIDTH = 100;
const GAP = 3;
const MOST_ROWS = 40;
const NAMED_FAILURES = 5;
const LONGEST_NAME = 30;
/** The room for the causes of all failures that are shown, in characters. */
const CAUSES = 600;
/** The bytes of a node in a tree of pointers: a label, a first child and a next sibling. */
const POINTER_BYTES = 12;

function wrapped(line: string): string[] {
  if (line.length <= WIDTH) return [line];
  const space = line.lastIndexOf(' ', WIDTH);
  const end = space > WIDTH / 2 ? space : WIDTH;
  return [line.slice(0, end).trimEnd(), ...wrapped(`    ${line.slice(end).trimStart()}`)];
}

/** The first rows of a table, and where to find the rest. Columns that do not fit go on below. */
function excerpt(table: Table, count = MOST_ROWS): string[] {
  if (table.rows.length === 0) return [];
  const foot = table.rows.length - (table.footRows ?? 0);
  const rows = table.rows.filter((_, i) => i < count || i >= foot);
  const blocks = columnBlocks({ ...table, rows }, ({ length }) => length + GAP, WIDTH + 1).map(
    (columns, i, { length }) => {
      const cut = (row: readonly string[]): string[] => columns.map((column) => row[column]);
      return toTerminal({
        ...table,
        title: i > 0 ? '' : table.title,
        notes: i + 1 < length ? [] : table.notes,
        head: cut(table.head),
        groups: table.groups && cut(table.groups),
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
  const reasons = [
    ...groupBy(
      findings.filter(({ reason }) => reason),
      ({ reason }) => reason,
    ),
  ].map(([reason, own]) => {
    const which =
      own.length < findings.filter(({ verdict }) => verdict).length
        ? ` for ${own.map(({ claim }) => claim.toLowerCase()).join(' and ')}`
        : '';
    return `  Inconclusive${which}: ${reason}.`;
  });
  return [heading, ...claims, ...reasons, ''].map(printable);
}

/** What the documents take in all, ready for a cursor. There is no line if no grammar was walked. */
function spaceLine(results: Results, encoding: string): string[] {
  const { sample, means } = meansOf(results, { encoding }, spaceOf('walk'));
  const [grammar] = means
    .filter(({ family }) => family !== 'baseline')
    .sort((a, b) => a.total - b.total);
  if (!grammar) return [];
  const forms = Object.entries({
    [`a grammar (${grammar.name})`]: grammar.total,
    'a succinct tree': means.find(({ compressor }) => compressor === SUCCINCT)?.total ?? 0,
    'pointers (computed)':
      POINTER_BYTES * sample.datasets.reduce((sum, { elements = 0 }) => sum + elements, 0),
  }).filter(([, bytes]) => bytes > 0);
  const sizes = forms.map(
    ([form, bytes]) =>
      `${bytes < 1e6 ? `${figure(bytes / 1e3)} kB` : `${figure(bytes / 1e6)} MB`} as ${form}`,
  );
  const smallest = forms.toSorted(([, a], [, b]) => a - b)[0][0].replace(/ \(.*/, '');
  const queried = plural(sample.datasets.length, `queried ${sample.kind}`);
  return [
    printable(`Memory for a cursor on ${queried}: ${sizes.join(', ')}. Smallest: ${smallest}.`),
    '',
  ];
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
  const encodings = encoding ? [encoding] : encodingsOf(results);
  const contenders = encodings.map((one) =>
    byCompressor(results, { ...meansViews(one)[0], measures: MAIN_MEASURES }),
  );
  const conjecture = statementsOf(results, verdicts, frontOf(results, encoding)).flatMap(linesOf);
  const lines = [
    ...versusStatements(verdicts).flatMap(linesOf),
    ...askedTables(results, verdicts).flatMap(fitted),
    ...[...(hasHeadline ? [headline] : matrixTables(results, ['size'])), ...contenders].flatMap(
      fitted,
    ),
    ...encodings.slice(0, 1).flatMap((one) => spaceLine(results, one)),
    ...excerpt(abridged(failures, 2, CAUSES / named), named),
    ...(conjecture.length > 0 || versus.leads ? conjecture : [noVerdict(verdicts)]),
  ];
  return lines.flatMap(wrapped).join('\n').trimEnd();
}
