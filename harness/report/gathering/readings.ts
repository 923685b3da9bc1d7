/** A figure by its name, and the cells that a table or a plot shows of it. */
import picomatch from 'picomatch';
import { choose, InputError, UsageError } from '../../../support/errors.js';
import { groupBy } from '../../../support/group-by.js';
import { MEASURE_NAMES } from '../../records/measures.js';
import { isOfProcess, type CellRecord, type QueryRecord } from '../../records/records.js';
import { QUERIES, QUERY_NAMES } from '../../workload/queries.js';
import { meanOf } from './means.js';
import { methodOf } from './methods.js';
import type { Results } from './results.js';

export interface Reading {
  readonly name: string;
  /** For a reader, with its unit. */
  readonly title: string;
  readonly of: (cell: CellRecord) => number | undefined;
  readonly isProcess: (cell: CellRecord) => boolean;
}

const TITLES: Partial<Record<string, string>> = {
  size: 'grammar size',
  bytes: 'file length (bytes)',
  compress_ms: 'compression time (ms)',
  peak_mb: 'peak memory (MB)',
};

const COLUMNS = [...MEASURE_NAMES, 'nodes', 'alphabet', 'repeats'] as const;

export const columnReading = (name: (typeof COLUMNS)[number]): Reading => ({
  name,
  title: TITLES[name] ?? name,
  of: (cell) => cell[name],
  isProcess: (cell) => isOfProcess(cell, name),
});

/** Without a method, each cell's first: the one that needs no conversion of its grammar. */
function queryReadings(method?: string): Reading[] {
  const reading = (
    name: string,
    title: string,
    field: 'ms' | 'ns_per_operation' | 'index_bytes',
    fits: (row: QueryRecord) => boolean,
  ): Reading => {
    const isChosen = (row: QueryRecord): boolean =>
      row.status === 'ok' && fits(row) && (!method || [row.method, methodOf(row)].includes(method));
    const of: Reading['of'] = ({ queries }) => queries.find(isChosen)?.[field];
    return { name, title: method ? `${title}, by ${method}` : title, of, isProcess: () => false };
  };
  const times = QUERY_NAMES.map((name) => {
    const fits = ({ query }: QueryRecord): boolean => query === name;
    return QUERIES[name].scope === 'node'
      ? reading(name, `${name} (ns a query)`, 'ns_per_operation', fits)
      : reading(name, `${name} (ms)`, 'ms', fits);
  });
  const isOnTree = ({ query }: QueryRecord): boolean => QUERIES[query]?.scope !== 'document';
  return [...times, reading('index_bytes', 'index (bytes)', 'index_bytes', isOnTree)];
}

/** Those that some of these cells have, by name. */
export function readingsIn(cells: readonly CellRecord[], method?: string): Record<string, Reading> {
  const methods = cells.flatMap(({ queries }) => queries.flatMap((row) => methodOf(row) ?? []));
  if (method && !cells.some(({ queries }) => queries.some((row) => row.method === method))) {
    among('method', method, methods);
  }
  return Object.fromEntries(
    [...COLUMNS.map(columnReading), ...queryReadings(method)]
      .filter(({ of }) => cells.some((cell) => of(cell) !== undefined))
      .map((reading) => [reading.name, reading]),
  );
}

/** A wrong name gets the list of the right ones. */
export function among(kind: string, name: string, names: readonly string[]): string {
  if (names.length === 0) throw new UsageError(`unknown ${kind} "${name}"; this folder has none`);
  return choose(kind, name, Object.fromEntries(names.map((one) => [one, one])));
}

export interface Choice {
  readonly encoding?: string;
  /** Names or globs. */
  readonly datasets?: readonly string[];
}

/** The cells of one encoding, by default the first that a document has. */
export function chosenCells({ allCells, datasets }: Results, choice: Choice): CellRecord[] {
  const names = [...new Set(allCells.map(({ dataset }) => dataset))];
  const wanted = choice.datasets?.flatMap((glob) => {
    const fitting = names.filter((name) => picomatch.isMatch(name, glob, { bash: true }));
    return fitting.length > 0 && !names.includes(glob) ? fitting : among('dataset', glob, names);
  });
  const byDataset = groupBy(allCells, ({ dataset }) => dataset);
  const cells = [...new Set(wanted ?? names)].flatMap((name) => byDataset.get(name) ?? []);
  const first =
    cells.find(({ dataset }) => datasets.get(dataset)?.kind === 'document') ?? cells.at(0);
  if (!first) throw new InputError('the folder has no cells');
  const encodings = cells.map(({ encoding }) => encoding);
  const encoding = among('encoding', choice.encoding ?? first.encoding, encodings);
  return cells.filter((cell) => cell.encoding === encoding);
}

/** A compressor's cells, by dataset, under the name that it is shown with. */
export interface Series {
  readonly name: string;
  readonly cells: ReadonlyMap<string, CellRecord>;
}

export interface Naming {
  readonly compressors?: readonly string[];
  readonly names?: readonly string[];
}

/** The part of a result folder that a user has asked to see. */
export interface Excerpt extends Naming {
  readonly cells: readonly CellRecord[];
  /** Divides a figure, if that was asked for. */
  readonly scaled: (reading: Reading) => Reading;
}

/** The labels that are asked for, or else the usual ones, each with its name. */
export function namedLabels(
  known: readonly string[],
  usual: readonly string[],
  { compressors = usual, names = compressors }: Naming,
): [label: string, name: string][] {
  if (names.length !== compressors.length) {
    throw new UsageError(`--names must have one name for each of ${compressors.join(', ')}`);
  }
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice !== undefined) throw new UsageError(`"${twice}" is given twice`);
  return compressors.map((label, i) => [among('compressor', label, known), names[i]]);
}

/** By default, those that have all of these figures somewhere. */
export function seriesOf(
  cells: readonly CellRecord[],
  readings: readonly Reading[],
  naming: Naming = {},
): Series[] {
  const byLabel = groupBy(cells, ({ compressor }) => compressor);
  const lacking = (label: string): Reading | undefined =>
    readings.find(({ of }) =>
      byLabel.get(label)?.every((cell) => of(cell) === undefined && cell.status === 'ok'),
    );
  const labels = [...byLabel.keys()];
  const usual = labels.filter((label) => !lacking(label));
  return namedLabels(labels, usual, naming).map(([label, name]) => {
    const missing = lacking(label);
    if (missing) throw new UsageError(`${label} has no ${missing.name}; ${usual.join(', ')} have`);
    return { name, cells: new Map(byLabel.get(label)?.map((cell) => [cell.dataset, cell])) };
  });
}

/** The same figure, divided by that of another compressor on the same dataset. */
export function relativeTo({ name, cells }: Series, reading: Reading): Reading {
  const isProcess = (cell?: CellRecord): boolean => cell !== undefined && reading.isProcess(cell);
  return {
    name: reading.name,
    title: `${reading.title.replace(/ \(.*?\)/, '')}, over that of ${name}`,
    of: (cell) => {
      const other = cells.get(cell.dataset);
      const [own, divisor] = [reading.of(cell), other && reading.of(other)];
      return own !== undefined && divisor ? own / divisor : undefined;
    },
    isProcess: (cell) => isProcess(cell) || isProcess(cells.get(cell.dataset)),
  };
}

export interface Means {
  /** Those on which all have these figures. One that has them nowhere is passed over. */
  readonly datasets: readonly string[];
  readonly of: (series: Series, reading: Reading) => number | undefined;
}

/** Geometric means can be compared only over the same datasets. */
export function meansOver(all: readonly Series[], readings: readonly Reading[]): Means {
  const finished = all
    .map(({ cells }) =>
      [...cells.values()].filter((cell) => readings.every(({ of }) => of(cell) !== undefined)),
    )
    .filter((cells) => cells.length > 0);
  const datasets = [...groupBy(finished.flat(), ({ dataset }) => dataset)]
    .filter(([, cells]) => cells.length === finished.length)
    .map(([dataset]) => dataset);
  const of: Means['of'] = ({ cells }, reading) =>
    meanOf(datasets, (dataset) => {
      const cell = cells.get(dataset);
      return cell && reading.of(cell);
    });
  return { datasets, of };
}
