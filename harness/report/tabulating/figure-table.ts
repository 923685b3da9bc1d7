/** One figure, with a row for each dataset and a column for each compressor. */
import { toCsvLines } from '../formats/csv.js';
import { figure, ratio } from '../formats/numbers.js';
import { PROCESS_MARK, type Table } from '../formats/table.js';
import { meansOver, type Reading, type Series } from '../gathering/readings.js';

interface Entry {
  readonly value?: number;
  readonly isProcess: boolean;
  /** Why there is no value, if the cell has failed. */
  readonly status?: string;
}

export interface Figures {
  readonly series: readonly Series[];
  readonly reading: Reading;
  readonly isRelative?: boolean;
}

export const MEAN_ROW = 'geometric mean';

const hasProcess = ({ cells }: Series, { isProcess }: Reading): boolean =>
  [...cells.values()].some(isProcess);

function rowsOf({ series, reading }: Figures): [name: string, entries: Entry[]][] {
  const datasets = [...new Set(series.flatMap(({ cells }) => [...cells.keys()]))];
  const entryOf = ({ cells }: Series, dataset: string): Entry => {
    const cell = cells.get(dataset);
    if (!cell) return { isProcess: false };
    if (cell.status !== 'ok') return { isProcess: false, status: cell.status };
    return { value: reading.of(cell), isProcess: reading.isProcess(cell) };
  };
  const means = meansOver(series, [reading]);
  const count = means.datasets.length;
  return [
    ...datasets.map((dataset): [string, Entry[]] => [
      dataset,
      series.map((one) => entryOf(one, dataset)),
    ]),
    [
      count < datasets.length ? `${MEAN_ROW} of ${count}` : MEAN_ROW,
      series.map((one) => ({ value: means.of(one, reading), isProcess: hasProcess(one, reading) })),
    ],
  ];
}

/** The least, and all that read the same. A whole process competes only with its like. */
function bestOf(entries: readonly Entry[], texts: readonly string[]): number[] {
  const known = [...entries.keys()].filter((i) => entries[i].value !== undefined);
  const calls = known.filter((i) => !entries[i].isProcess);
  const [least] = (calls.length > 0 ? calls : known).sort(
    (a, b) => (entries[a].value ?? 0) - (entries[b].value ?? 0),
  );
  return known.length > 1 ? known.filter((i) => texts[i] === texts[least]) : [];
}

export function figureTable(
  figures: Figures,
  heading: Pick<Table, 'name' | 'title' | 'caption'>,
): Table {
  const rows = rowsOf(figures);
  const format = figures.isRelative ? ratio : figure;
  const texts = rows.map(([, entries]) =>
    entries.map(
      ({ value, isProcess, status }) =>
        status ?? format(value) + (value && isProcess ? PROCESS_MARK : ''),
    ),
  );
  return {
    ...heading,
    head: ['dataset', ...figures.series.map(({ name }) => name)],
    rows: rows.map(([name], i) => [name, ...texts[i]]),
    textColumns: 1,
    best: rows.map(([, entries], i) => bestOf(entries, texts[i]).map((column) => column + 1)),
    hasMeans: true,
  };
}

/** Its fields are plain numbers, so the mark of a whole process goes into the head. */
export function figureCsv(figures: Figures): string {
  const head = figures.series.map(
    (one) => one.name + (hasProcess(one, figures.reading) ? ' (whole process)' : ''),
  );
  const rows = rowsOf(figures).map(([name, entries]) => [
    name,
    ...entries.map(({ value }) => value),
  ]);
  return toCsvLines([['dataset', ...head], ...rows]);
}
