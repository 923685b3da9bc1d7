/** The tables of the README and the findings, as rows of fields. */
import { fixed, interval, isLength, PAIR, short } from './study.js';

const CLAIMS = {
  size: 'Smaller grammars',
  compress_ms: 'Faster compression',
  peak_mb: 'Less memory',
  bytes: 'Shorter files',
};
const SHARED_GROUPS = ['scap', 'musescore', 'tei'];

const isEquivalent = ({ equivalent }) => `${equivalent}` === 'true';
const inWords = (row) =>
  `${interval(row)}, ${isEquivalent(row) && row.verdict === 'inconclusive' ? 'equivalent' : row.verdict}`;
const marked = (row) =>
  fixed(row.geomean) +
  { supported: ' S', refuted: ' R', inconclusive: '' }[row.verdict] +
  (isEquivalent(row) ? ' E' : '');

export const claims = ({ verdict }) =>
  Object.entries(CLAIMS).map(([measure, title]) => [title, inWords(verdict({ measure }))]);

const MATCHED = {
  'The two RePairs, in bulk': ['repair:bulk=1', 'treerepair:bulk=1'],
  'The two bisections': ['bisection', 'tree-bisection'],
  '`recompression` and `ttog`': ['recompression', 'ttog'],
  'The two local searches': ['repair-opt', 'treerepair-auto'],
  'Same code: `treerepair`': ['treerepair+path', 'treerepair'],
  'Same code: `treerepair` in bulk': ['treerepair:bulk=1+path', 'treerepair:bulk=1'],
  'Same code: `ttog`': ['ttog+path', 'ttog'],
};

export const matched = ({ paired }) =>
  Object.entries(MATCHED).map(([name, pair]) => [
    name,
    ...Object.keys(CLAIMS).map((measure) => marked(paired(pair, measure))),
  ]);

export function variations({ confirming, verdict, judged, ratioOf }) {
  const stored = (wanted) => (measure) => verdict({ measure, ...wanted });
  const computed = (documents, pair, encodings) => (measure) =>
    judged(measure, ({ dataset }) => ratioOf(dataset, measure, pair, encodings), documents);
  const untimed = (rowOf) => (measure) => isLength(measure) && rowOf(measure);
  const rows = {
    "Each side's best compressor": untimed(stored({ comparison: 'best' })),
    'Height below 8': stored({ subset: 'shallow' }),
    'Height 8 or more': stored({ subset: 'deep' }),
    'Below 50,000 nodes': computed(confirming.filter(({ elements }) => elements < 50_000)),
    'A million nodes or more': stored({ subset: 'nodes 10^6 or more' }),
    'The tuning documents': stored({ subset: 'tuning' }),
    'Without schemas seen in tuning': computed(
      confirming.filter(({ group }) => !SHARED_GROUPS.includes(group)),
    ),
    'On `lcps`': stored({ encoding: 'lcps' }),
    'On `arity`': stored({ encoding: 'arity' }),
    'Each on its best encoding': untimed(computed(confirming, PAIR, ['fcns', 'lcps', 'arity'])),
    'The same, with its best compressor': untimed(
      stored({ comparison: 'best-encoding', encoding: 'best', slp: 'best' }),
    ),
  };
  return Object.entries(rows).map(([name, rowOf]) => [
    name,
    ...Object.keys(CLAIMS).map((measure) => (rowOf(measure) ? marked(rowOf(measure)) : '–')),
  ]);
}

/** A structure is a compressor with one method, and a column is a query with one of its figures. */
function overBaseline({ query, mean }, baseline, structures, columns) {
  return Object.entries(structures).map(([name, [compressor, method]]) => [
    name,
    ...columns.map(([asked, figure = 'ms']) => {
      if (!query('fugue', compressor, asked, method)) return '–';
      const of = (dataset, [who, how]) => query(dataset, who, asked, how)[figure];
      return short(mean((dataset) => of(dataset, [compressor, method]) / of(dataset, baseline)));
    }),
  ]);
}

const timesOf = (...queries) => queries.map((name) => [name]);
const SUCCINCT = ['succinct', 'index'];

export const navigation = (study) =>
  overBaseline(
    study,
    SUCCINCT,
    {
      'The SLP': ['repair', 'slp-index'],
      'The TSLP': ['treerepair', 'tslp-index'],
      'The SLP, converted to a TSLP': ['repair', 'tslp-index'],
      'The TSLP, converted to an SLP': ['treerepair', 'slp-index'],
      'Plain arrays': ['arrays', 'index'],
    },
    [
      ['index', 'index_bytes'],
      ...timesOf('index', 'parent', 'child', 'subtree-size', 'lca', 'depth'),
    ],
  );

export const documents = (study) =>
  overBaseline(
    study,
    SUCCINCT,
    {
      'From the SLP': ['repair', 'index'],
      'From the TSLP': ['treerepair', 'index'],
      'Plain arrays': ['arrays', 'index'],
    },
    [
      ['walk', 'index_bytes'],
      ['document-index', 'index_bytes'],
      ...timesOf('document-index', 'walk', 'xpath'),
    ],
  );

export const evaluations = (study) =>
  overBaseline(
    study,
    ['arrays', 'stream'],
    {
      "The SLP, by the paper's algorithm": ['repair', 'caterpillars'],
      'The SLP, visiting every node': ['repair', 'stream'],
      'The SLP, converted beforehand': ['repair', 'theorem-8'],
      'The TSLP': ['treerepair', 'native'],
    },
    timesOf('height', 'strahler', 'match', 'automaton'),
  );
