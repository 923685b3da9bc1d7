/** The parts of a corpus that are judged on their own. */
import type { CellRecord, DatasetRecord } from '../../records/records.js';
import type { Run } from '../../store/result-folder.js';
import { isPrefix } from '../gathering/groups.js';
import { copiesIn, leadingSet, setsOf } from '../gathering/sets.js';

export interface Subset {
  readonly name: string;
  readonly datasets: ReadonlySet<string>;
}

export const ALL = 'all';
const DEEP = 8;
const LONG_LIST = 1000;
/** Of the smaller grammar, to the nodes. */
const REGULAR = 0.01;

function shapesOf(
  { height = 0, max_children = 0, elements = 0 }: DatasetRecord,
  cells: readonly CellRecord[],
): string[] {
  const smallest = Math.min(...cells.map(({ size }) => size ?? Infinity));
  return [
    height < DEEP ? 'shallow' : 'deep',
    max_children < LONG_LIST ? 'short lists' : 'long lists',
    smallest < REGULAR * elements ? 'regular' : 'irregular',
  ];
}

export const SHAPES: Readonly<Record<string, string>> = {
  shallow: `height below ${DEEP}`,
  deep: `height ${DEEP} or more`,
  'short lists': `every element has fewer than ${LONG_LIST} children`,
  'long lists': `some element has ${LONG_LIST} children or more`,
  regular: `some grammar is below ${100 * REGULAR}% of the tree`,
  irregular: 'no grammar is that small',
};

export const FAMILY = 'family ';

/** Each with the number of nodes at which the next begins. */
const SIZES: readonly [string, number][] = [
  ['nodes below 10^4', 1e4],
  ['nodes 10^4 to 10^5', 1e5],
  ['nodes 10^5 to 10^6', 1e6],
  ['nodes 10^6 or more', Infinity],
];

function kindsOf({ elements = 0, format, domain }: DatasetRecord): string[] {
  const [size] = SIZES.find(([, end]) => elements < end) ?? [];
  return [size, format && `format ${format}`, domain && `domain ${domain}`].flatMap(
    (kind) => kind || [],
  );
}

/** The names of a dataset's subsets. Where a set leads, only its datasets are divided further. */
function placesOf(
  dataset: DatasetRecord,
  cells: readonly CellRecord[] = [],
  leading?: string,
): string[] {
  if (dataset.generator) return [FAMILY + dataset.generator];
  const own = dataset.set ? [dataset.set] : [];
  if (isPrefix(dataset.dataset)) return own;
  if (!leading) return [ALL, ...own, ...shapesOf(dataset, cells)];
  if (dataset.set !== leading) return [ALL, ...own];
  return [ALL, ...own, ...shapesOf(dataset, cells), ...kindsOf(dataset)];
}

/** In the order of a table. The broad ones are all datasets and the sets. Equal trees count once. */
export function subsetsOf(
  run: Run,
  cellsByDataset: ReadonlyMap<string, readonly CellRecord[]>,
  withKinds: boolean,
): Record<'broad' | 'narrow', Subset[]> {
  const [copies, leading] = [copiesIn(run), leadingSet(run)];
  const distinct = run.datasets.filter(({ dataset }) => !copies.has(dataset));
  const places = distinct.map((record) =>
    placesOf(record, cellsByDataset.get(record.dataset), leading),
  );
  const subset = (name: string): Subset => ({
    name,
    datasets: new Set(
      distinct.flatMap(({ dataset }, i) => (places[i].includes(name) ? dataset : [])),
    ),
  });
  const narrow = new Set([
    ...Object.keys(SHAPES),
    ...(withKinds ? [...SIZES.map(([size]) => size), ...distinct.flatMap(kindsOf).sort()] : []),
    ...distinct.flatMap(({ generator }) => (generator ? FAMILY + generator : [])),
  ]);
  return { broad: [ALL, ...setsOf(run)].map(subset), narrow: [...narrow].map(subset) };
}
