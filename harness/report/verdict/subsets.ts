/** The parts of a corpus that are judged on their own. */
import { groupBy } from '../../../support/group-by.js';
import { isPrefix, type Dataset } from '../../records/records.js';
import type { Corpus } from '../figures/corpus.js';
import type { Figure } from '../figures/figures.js';

export const ALL = 'all';
export const FAMILY = 'family ';

const DEEP = 8;
const LONG_LIST = 1000;
/** The greatest size of a regular tree's smallest grammar, as a share of its nodes. */
const REGULAR = 0.01;

export const SHAPES: Readonly<Record<string, string>> = {
  shallow: `height below ${DEEP}`,
  deep: `height ${DEEP} or more`,
  'short lists': `every element has fewer than ${LONG_LIST} children`,
  'long lists': `some element has ${LONG_LIST} children or more`,
  regular: `some grammar is below ${100 * REGULAR}% of the tree`,
  irregular: 'no grammar is that small',
};

/** The classes of size, each with the number of nodes at which the next begins. */
const SIZES = {
  'nodes below 10^4': 1e4,
  'nodes 10^4 to 10^5': 1e5,
  'nodes 10^5 to 10^6': 1e6,
  'nodes 10^6 or more': Infinity,
};

function shapesOf(
  { height = 0, max_children = 0, elements = 0 }: Dataset,
  sizes: readonly Figure[] = [],
): string[] {
  return [
    height < DEEP ? 'shallow' : 'deep',
    max_children < LONG_LIST ? 'short lists' : 'long lists',
    sizes.some(({ value = Infinity }) => value < REGULAR * elements) ? 'regular' : 'irregular',
  ];
}

function kindsOf({ elements = 0, format, domain }: Dataset): string[] {
  const size = Object.entries(SIZES).find(([, end]) => elements < end)?.[0];
  return [size, format && `format ${format}`, domain && `domain ${domain}`].flatMap(
    (kind) => kind || [],
  );
}

/**
 * The datasets of each subset, in the order of a table. Equal trees count once. Where a set leads, only
 * its datasets are divided further.
 */
export function subsetsOf(
  corpus: Corpus,
  figures: readonly Figure[],
  withKinds: boolean,
): Map<string, Set<string>> {
  const { datasets, sets, leadingSet, copies } = corpus;
  const sizes = groupBy(
    figures.filter(({ measure }) => measure === 'size'),
    ({ dataset }) => dataset,
  );
  const placesOf = (record: Dataset): string[] => {
    const { dataset, generator, set } = record;
    if (generator) return [FAMILY + generator];
    const own = set ? [set] : [];
    if (isPrefix(dataset)) return own;
    if (leadingSet && set !== leadingSet) return [ALL, ...own];
    return [
      ALL,
      ...own,
      ...shapesOf(record, sizes.get(dataset)),
      ...(leadingSet && withKinds ? kindsOf(record) : []),
    ];
  };
  const distinct = [...datasets.values()].filter(({ dataset }) => !copies.has(dataset));
  const order = [
    ALL,
    ...sets,
    ...Object.keys({ ...SHAPES, ...SIZES }),
    ...distinct.flatMap(kindsOf).sort(),
  ];
  const subsets = new Map(order.map((name) => [name, new Set<string>()]));
  for (const record of distinct) {
    for (const name of placesOf(record)) {
      subsets.set(name, (subsets.get(name) ?? new Set<string>()).add(record.dataset));
    }
  }
  return subsets;
}
