/** Sets the figures of a run, A, beside those of another run or of a table, B. */
import { stemOf } from '../../datasets/sources/formats.js';
import { InputError } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import { isOfProcess } from '../records/records.js';
import { meanOf } from '../report/gathering/means.js';
import { isLabelOf } from '../report/gathering/options.js';
import { COSTS, isAmong, MEASURES, type Row, type Side } from './figures.js';

type Names = Pick<Row, 'dataset' | 'encoding' | 'compressor'>;

/** One measure of one row. A note says why it has no ratio, or that the ratio is of two trees. */
export interface Pair extends Names {
  readonly measure: string;
  readonly a?: number;
  readonly b?: number;
  readonly ratio?: number;
  /** The least that it may be, given the noise of both sides. */
  readonly leastRatio?: number;
  readonly note?:
    | 'only in A'
    | 'only in B'
    | 'failed in A'
    | 'another machine'
    | 'another clock'
    | 'another tree';
}

export const describeRow = ({ dataset, encoding, compressor }: Names): string =>
  [dataset, encoding, compressor].filter(Boolean).join(' ');

const byName = (rows: readonly Row[]): Map<string, Row[]> =>
  groupBy(rows, ({ dataset }) => dataset.toLowerCase());

/** A table may have another letter case, or the name of the file. */
function rowsNamed(name: string, byDataset: ReadonlyMap<string, readonly Row[]>): readonly Row[] {
  const rows = byDataset.get(name.toLowerCase()) ?? byDataset.get(stemOf(name).toLowerCase()) ?? [];
  const exact = rows.filter(({ dataset }) => dataset === name);
  return exact.length > 0 ? exact : rows;
}

function partnersOf(wanted: Row, byDataset: ReadonlyMap<string, readonly Row[]>): readonly Row[] {
  const [encoding, label] = [wanted.encoding, wanted.compressor].map((name) => name?.toLowerCase());
  return rowsNamed(wanted.dataset, byDataset).filter(({ compressor = '', settings, ...row }) => {
    const isSameLabel = [wanted.compressor, label].some((one) =>
      isLabelOf({ compressor, settings }, one ?? compressor),
    );
    return (
      (!encoding || encoding === row.encoding) &&
      (isSameLabel || label === compressor.toLowerCase())
    );
  });
}

function leastRatioOf(a: Row, b: Row): number {
  const [[low], [, high]] = [a, b].map(
    ({ figures: { compress_ms: ms = 0 }, range, spread = 0 }) =>
      range ?? [ms / (1 + 2 * spread), ms * (1 + 2 * spread)],
  );
  return low / high;
}

function pairOf(
  { dataset, encoding, compressor }: Names,
  measure: string,
  rest: Partial<Pair>,
): Pair {
  return { dataset, encoding, compressor, measure, ...rest };
}

function noteOn(a: Row, b: Row, measure: string, isSameTree: boolean): Pair['note'] {
  if (a.figures[measure] === undefined) return a.hasFailed ? 'failed in A' : 'only in B';
  const isAlike = b.hardware ? a.hardware === b.hardware : a.machine === b.machine;
  if (isAmong(COSTS, measure) && !isAlike) return 'another machine';
  const [isProcess, isOtherProcess] = [a, b].map(({ clocks = {} }) => isOfProcess(clocks, measure));
  if (b.clocks?.clock && isProcess !== isOtherProcess) return 'another clock';
  return isSameTree ? undefined : 'another tree';
}

function pairsOf(
  ours: readonly Row[],
  theirs: readonly Row[],
  isSameTree: (dataset: string) => boolean,
): Pair[] {
  const measuresOf = ({ figures }: Row): string[] =>
    MEASURES.filter((measure) => figures[measure] !== undefined);
  const byDataset = byName(ours);
  const found = new Map(ours.map((row) => [row, new Map<string, Pair>()]));
  const strays: Pair[] = [];
  for (const other of theirs) {
    const partners = partnersOf(other, byDataset);
    for (const measure of measuresOf(other)) {
      const b = other.figures[measure] as number;
      if (partners.length === 0) strays.push(pairOf(other, measure, { b, note: 'only in B' }));
      for (const row of partners) {
        const [a, own] = [row.figures[measure], found.get(row) as Map<string, Pair>];
        if ((own.get(measure)?.b ?? b) !== b) {
          throw new InputError(`B gives two figures for the ${measure} of ${describeRow(row)}`);
        }
        const note = noteOn(row, other, measure, isSameTree(row.dataset));
        const isComparable = a !== undefined && (!note || note === 'another tree');
        const ratio = isComparable ? (a === b ? 1 : a / b) : undefined;
        const leastRatio = ratio && measure === 'compress_ms' ? leastRatioOf(row, other) : ratio;
        own.set(measure, pairOf(row, measure, { a, b, ratio, leastRatio, note }));
      }
    }
  }
  // A measure that B never has is no gap in B.
  const asked = [...new Set(theirs.flatMap(measuresOf))];
  const alone = (row: Row, measure: string): Pair[] =>
    row.figures[measure] === undefined
      ? []
      : [pairOf(row, measure, { a: row.figures[measure], note: 'only in A' })];
  const matched = [...found].flatMap(([row, own]) =>
    asked.flatMap((measure) => own.get(measure) ?? alone(row, measure)),
  );
  return [...matched, ...strays];
}

export function compare(a: Side, b: Side): Pair[] {
  const [ourTrees, theirTrees] = [a, b].map(
    ({ datasets }) => new Map(datasets.map(({ dataset, tree }) => [dataset, tree])),
  );
  const isSameTree = (dataset: string): boolean =>
    !theirTrees.get(dataset) || ourTrees.get(dataset) === theirTrees.get(dataset);
  const datasets = byName(a.datasets);
  const isUnread = ({ dataset }: Pair): boolean =>
    rowsNamed(dataset, datasets).some((row) => row.hasFailed);
  return [
    ...pairsOf(a.datasets, b.datasets, () => true),
    ...pairsOf(a.cells, b.cells, isSameTree),
  ].map((pair) =>
    pair.note === 'only in B' && isUnread(pair) ? { ...pair, note: 'failed in A' } : pair,
  );
}

/** The geometric mean of A over B. Facts about datasets have no encoding and no compressor. */
export interface Mean extends Pick<Pair, 'encoding' | 'compressor' | 'measure'> {
  readonly datasets: number;
  readonly ratio: number;
  readonly leastRatio: number;
}

/** One zero would be the whole mean, so a pair with a zero on one side is left out. */
export function meansOf(pairs: readonly Pair[]): Mean[] {
  const groups = groupBy(
    pairs.filter(({ ratio }) => ratio && ratio < Infinity),
    ({ encoding, compressor, measure }) => JSON.stringify([encoding, compressor, measure]),
  );
  return [...groups.values()].map((own) => {
    const [{ encoding, compressor, measure }] = own;
    const ratio = meanOf(own, (pair) => pair.ratio) as number;
    const leastRatio = meanOf(own, (pair) => pair.leastRatio) as number;
    return { encoding, compressor, measure, datasets: own.length, ratio, leastRatio };
  });
}
