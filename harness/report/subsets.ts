/** The parts of a corpus that are judged on their own. */
import type { CellRecord, DatasetRecord } from '../records/records.js';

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

export function subsetsOf(dataset: DatasetRecord, cells: readonly CellRecord[]): string[] {
  return dataset.generator ? [FAMILY + dataset.generator] : [ALL, ...shapesOf(dataset, cells)];
}
