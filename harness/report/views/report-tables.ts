/** The report's tables of what was measured. */
import { DAG_FAMILY } from '../../../compressors/registry.js';
import { CODER } from '../../contenders/contenders.js';
import { ENTROPIES, ENTROPY_ORDERS } from '../../records/records.js';
import { queriesAbout } from '../../workload/queries.js';
import type { Results } from '../figures/results.js';
import type { Heading, Table } from '../formats/table.js';
import { failuresOf } from '../verdict/caveats.js';
import {
  byCompressor,
  byDataset,
  factColumns,
  textsOf,
  type Column,
  type MeansView,
} from './tables.js';
import { EACH_METHOD } from './view.js';

export const encodingsOf = ({ cells }: Results): string[] => [
  ...new Set(cells.map(({ encoding }) => encoding)),
];

export const MAIN_MEASURES = [
  'size',
  'total size',
  'bytes',
  'total bytes',
  'compress_ms',
  'total compress_ms',
  'peak_mb',
];

/** The tables of means that each encoding gets. One without figures is left out. */
export const meansViews = (encoding: string): MeansView[] =>
  [
    {
      name: `compressors-${encoding}`,
      title: `All compressors on ${encoding}`,
      caption:
        'Geometric means and totals. No grammar of the family can be below its lower bound, and succinct-bound is computed.',
      measures: [...MAIN_MEASURES, 'edges', 'lower_bound'],
    },
    {
      name: `space-${encoding}`,
      title: `The document's space against time, from ${encoding}`,
      caption:
        'What a cursor needs in memory, and what it needs with XPath, in bits a node and in bytes for all. A tree of pointers takes 96 bits a node.',
      measures: [
        'walk_bits',
        'total walk_bytes',
        'document-index_bits',
        'total document-index_bytes',
        ...queriesAbout('document'),
      ],
      heads: {
        walk_bits: 'cursor (bits a node)',
        'document-index_bits': 'with XPath (bits a node)',
      },
    },
    {
      name: `navigation-${encoding}`,
      title: `Navigation in the encoded tree, under ${encoding}`,
      caption:
        'The space of the index, in bits a node and in bytes for all, the time to build it, and that of a query at a random node.',
      measures: ['index_bits', 'total index_bytes', 'index', ...queriesAbout('node')],
      method: EACH_METHOD,
      heads: { index_bits: 'space (bits a node)' },
    },
    {
      name: `evaluation-${encoding}`,
      title: `Queries on the whole encoded tree, under ${encoding}`,
      caption:
        "The method caterpillars is the paper's Theorem 15. An SLP is converted for the method tslp, which is off the clock.",
      measures: queriesAbout('tree').filter((query) => query !== 'index'),
      method: EACH_METHOD,
    },
    {
      name: `codes-${encoding}`,
      title: `Three codes on ${encoding}`,
      caption:
        'Geometric means of the bytes at a fixed width, under a code of order 0, and in a real file. Only the last knows the tree.',
      measures: ['fixed_bytes', 'plain_bytes', 'bytes'],
    },
  ].map((view) => ({ ...view, encoding }));

const MATRICES = {
  size: ['Grammar sizes', 'Symbols in all right-hand sides, after pruning.'],
  bytes: [
    'File lengths',
    'Bytes of a file that decodes to the tree; the succinct bound is computed.',
  ],
};

export const matrixTables = (results: Results, measures: ('size' | 'bytes')[]): Table[] =>
  encodingsOf(results).flatMap((encoding) =>
    measures.flatMap((measure) => {
      const [title, caption] = MATRICES[measure];
      const heading = { name: `${measure}-${encoding}`, title: `${title} on ${encoding}`, caption };
      const table = byDataset(results, { encoding, measures: [measure] }, heading);
      return table.head.length > 1 ? table : [];
    }),
  );

/** Columns of any kind side by side, without means. The first column alone makes no row. */
function listing(
  results: Results,
  heading: Heading,
  all: readonly Column[],
  words: readonly ('group' | 'set' | 'domain')[] = [],
): Table {
  const columns = all.filter(({ entries }) => entries.size > 0);
  const datasets = [...results.datasets.values()].filter(({ dataset }) =>
    columns.slice(1).some(({ entries }) => entries.has(dataset)),
  );
  const names = datasets.map(({ dataset }) => dataset);
  const texts = columns.flatMap((column) =>
    Array.from(textsOf([column], names).values(), (own) => own.texts),
  );
  const said = words.filter((word) => datasets.some((record) => record[word]));
  return {
    ...heading,
    head: ['dataset', ...said, ...columns.map(({ head }) => head)],
    rows: datasets.map((record, i) => [
      record.dataset,
      ...said.map((word) => record[word] ?? ''),
      ...texts.map((own) => own[i]),
    ]),
    textColumns: 1 + said.length,
  };
}

const ENTROPY = {
  name: 'entropy',
  title: 'Tree entropy and file lengths',
  caption:
    'Bytes, on fcns. An entropy of order k counts neither the names nor the table of frequencies, and a file holds both.',
};
const DAGS = {
  name: 'dags',
  title: 'The DAG family',
  caption:
    'Edges, as in "XML Compression via DAGs". bdag shares the subtrees of fcns, and hdag also those of the document; rbdag and rhdag do so on lcps.',
};
const DATASETS = {
  name: 'datasets',
  title: 'Datasets',
  caption: 'The element trees, before any encoding.',
};

function listings(results: Results): Table[] {
  /** Without a compressor, the measure is a fact about the dataset. */
  const column = (
    head: string,
    measure: string,
    [encoding, compressor] = ['', ''],
    convert: (value: number) => number = Number,
  ): Column => {
    const own = results.figures.filter(
      (one) =>
        one.measure === measure && one.encoding === encoding && one.compressor === compressor,
    );
    return {
      head,
      entries: new Map(
        own.map((one) => [
          one.dataset,
          { varies: one.varies, value: one.value && convert(one.value) },
        ]),
      ),
    };
  };
  const entropies = ENTROPY_ORDERS.map((k, i) =>
    column(`k = ${k}`, ENTROPIES[i], undefined, (bits) => Math.ceil(bits / 8)),
  );
  const files = [...Object.values(results.run.experiment.headline), CODER].map((label) =>
    column(label, 'bytes', ['fcns', label]),
  );
  const dags = DAG_FAMILY.map(([head, encoding, label, measure]) =>
    column(head, measure, [encoding, label]),
  );
  const facts = ['elements', 'labels', 'height', 'max_children', 'mean_depth', 'parse_ms'];
  return [
    listing(results, ENTROPY, [column('elements', 'elements'), ...entropies, ...files]),
    ...(dags.some(({ head, entries }) => head.includes('dag') && entries.size > 0)
      ? [
          listing(results, DAGS, [
            column('tree', 'elements', undefined, (elements) => elements - 1),
            ...dags,
          ]),
        ]
      : []),
    listing(results, DATASETS, factColumns(results, { encoding: '', facts }), [
      'group',
      'set',
      'domain',
    ]),
  ];
}

export const failureTable = (results: Results): Table => ({
  name: 'failures',
  title: 'Failures',
  caption:
    'These have no figures. The verdict counts a failed cell, and leaves out a dataset that could not be read.',
  head: ['what', 'status', 'cause'],
  rows: failuresOf(results),
  textColumns: 3,
});

export const measurementTables = (results: Results): Table[] => [
  ...encodingsOf(results)
    .flatMap(meansViews)
    .map((view) => byCompressor(results, view)),
  ...matrixTables(results, ['size', 'bytes']),
  ...listings(results),
];
