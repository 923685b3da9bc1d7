/** The tables of the README and the findings, made from the CSV files of a study. */
import { judge } from '../harness/report/judging/judge.js';
import { readCsv } from './cli.js';

const CLAIMS = {
  size: 'Smaller grammars',
  compress_ms: 'Faster compression',
  peak_mb: 'Less memory',
  bytes: 'Shorter files',
  plain_bytes: 'Shorter under a code of order 0 (not planned)',
  fixed_bytes: 'Shorter at fixed width (not planned)',
};
const EFFORT = ['repair-opt:effort=100', 'treerepair-auto:effort=100'];
const PAIR = ['repair', 'treerepair'];
const COMPRESSORS = [
  'bisection',
  'dag',
  'hybrid-dag',
  'dag-repair',
  'treerepair',
  'repair-opt',
  'treerepair-auto',
  'coder',
  'ppmd',
  'xz',
];
const SHARED_GROUPS = ['scap', 'musescore', 'tei'];

const fixed = (value) => Number(value).toFixed(3);
const short = (value) =>
  value < 0.1 ? Number(value).toPrecision(2) : Number(value).toFixed(value < 10 ? 2 : 0);
const geomean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
const isEquivalent = ({ equivalent }) => `${equivalent}` === 'true';
const isLength = (measure) => measure !== 'compress_ms' && measure !== 'peak_mb';

function judged(row) {
  const words = [
    row.verdict !== 'inconclusive' && row.verdict,
    isEquivalent(row) && 'equivalent',
  ].filter(Boolean);
  return `${fixed(row.geomean)} (${fixed(row.ci_low)} to ${fixed(row.ci_high)}), ${words.join(' and ') || 'inconclusive'}`;
}

const marked = (row) =>
  fixed(row.geomean) +
  { supported: ' S', refuted: ' R', inconclusive: '' }[row.verdict] +
  (isEquivalent(row) ? ' E' : '');

export function findingTables(folder) {
  const [datasets, sizes, queries, verdicts] = ['datasets', 'sizes', 'queries', 'verdict'].map(
    (name) => readCsv(`${folder}/${name}.csv`),
  );
  const cells = new Map(
    sizes.map((row) => [`${row.dataset} ${row.encoding} ${row.compressor}`, row]),
  );
  const cell = (dataset, compressor, encoding = 'fcns') =>
    cells.get(`${dataset} ${encoding} ${compressor}`);
  /** Each side counts on the best of the encodings. */
  const over = (dataset, pair, measure = 'size', encodings = ['fcns']) => {
    const [slp, tslp] = pair.map((compressor) =>
      Math.min(...encodings.map((encoding) => cell(dataset, compressor, encoding)[measure])),
    );
    return slp / tslp;
  };
  const verdict = (wanted) =>
    verdicts.find((row) =>
      Object.entries({
        comparison: 'headline',
        encoding: 'fcns',
        subset: 'confirming',
        ...wanted,
      }).every(([key, value]) => row[key] === value),
    );
  const confirming = datasets.filter(({ set }) => set === 'confirming');
  const byClaim = (name, rowOf) => [
    name,
    ...Object.keys(CLAIMS).map((measure) => (rowOf(measure) ? marked(rowOf(measure)) : '–')),
  ];
  const judgeOn = (documents, measure, encodings, pair = PAIR) =>
    judge({
      samples: documents.map(({ dataset, group }) => ({
        group,
        ratio: over(dataset, pair, measure, encodings),
      })),
      ...(isLength(measure) ? { tolerance: 0, margin: 0.02 } : { tolerance: 0.05, margin: 0.05 }),
      confidence: 0.95,
    });
  const bestOf = (encodings) => (measure) =>
    isLength(measure) && judgeOn(confirming, measure, encodings);
  const unshared = confirming.filter(({ group }) => !SHARED_GROUPS.includes(group));
  const searched = confirming.filter(({ dataset }) => cell(dataset, EFFORT[0]));
  const afterSearch = (pair) => (measure) =>
    isLength(measure) && judgeOn(searched, measure, ['fcns'], pair);
  const timed = confirming.filter(({ dataset }) => cell(dataset, 'lz78').compress_ms);
  const overRepair = (valueOf, measure) => {
    const documents = isLength(measure) ? confirming : timed;
    if (!valueOf(documents[0])) return '–';
    return short(
      geomean(documents.map((row) => valueOf(row) / cell(row.dataset, 'repair')[measure])),
    );
  };
  const fastest = (dataset, compressor, query) =>
    Math.min(
      ...queries
        .filter(
          (row) => row.dataset === dataset && row.compressor === compressor && row.query === query,
        )
        .map(({ ms }) => ms),
    );
  const queryOver = (baseline, query) =>
    short(
      geomean(
        confirming.map(
          ({ dataset }) => fastest(dataset, 'repair', query) / fastest(dataset, baseline, query),
        ),
      ),
    );

  return {
    claims: Object.entries(CLAIMS).map(([measure, title]) => [
      title,
      judged(verdict({ measure })),
      judged(verdict({ measure, comparison: isLength(measure) ? 'best' : 'smallest' })),
    ]),
    subsets: [
      ...Object.entries({
        'Height below 8': { subset: 'shallow' },
        'Height 8 or more': { subset: 'deep' },
        'A million nodes or more': { subset: 'nodes 10^6 or more' },
        'The 37 tuning documents': { subset: 'tuning' },
      }).map(([name, wanted]) => byClaim(name, (measure) => verdict({ measure, ...wanted }))),
      byClaim('Without schemas seen in tuning', (measure) => judgeOn(unshared, measure)),
      byClaim('On `lcps`', (measure) => verdict({ measure, encoding: 'lcps' })),
      byClaim('Each on the better of `fcns` and `lcps`', bestOf(['fcns', 'lcps'])),
      byClaim('The same, with `arity` allowed', bestOf(['fcns', 'lcps', 'arity'])),
      byClaim('Below 50,000 nodes', afterSearch(PAIR)),
      byClaim('The same, after the longest search', afterSearch(EFFORT)),
    ],
    compressors: [
      ...COMPRESSORS.map((compressor) => [
        `\`${compressor}\``,
        ...['size', 'fixed_bytes', 'plain_bytes', 'bytes', 'compress_ms'].map((measure) =>
          overRepair(({ dataset }) => cell(dataset, compressor)[measure], measure),
        ),
      ]),
      ...[2, 8].map((k) => [
        `Entropy of order ${k}`,
        ...['–', '–', '–', overRepair((row) => row[`entropy_bits_${k}`] / 8, 'bytes'), '–'],
      ]),
    ],
    queries: [...new Set(queries.map(({ query }) => query))].map((query) => [
      `\`${query}\``,
      verdicts
        .filter(
          (row) => row.measure === query && row === verdict({ measure: query, method: row.method }),
        )
        .map((row) => `\`${row.method}\` ${short(row.geomean)}`)
        .join(', '),
      ...['arrays', 'succinct'].map((baseline) => queryOver(baseline, query)),
    ]),
  };
}
