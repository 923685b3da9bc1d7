/** The tables of the README and the findings, made from the CSV files of a study. */
import { judge } from '../harness/report/judging/judge.js';
import { readCsv } from './cli.js';

const CLAIMS = {
  size: 'Smaller grammars',
  compress_ms: 'Faster compression',
  peak_mb: 'Less memory',
  bytes: 'Shorter files',
  fixed_bytes: 'Shorter at fixed width (not a planned test)',
};
const PAIR = ['repair', 'treerepair'];
const SHARED_GROUPS = ['scap', 'musescore', 'tei'];

const fixed = (value) => Number(value).toFixed(3);
const short = (value) =>
  value < 0.1 ? Number(value).toPrecision(2) : Number(value).toFixed(value < 10 ? 2 : 0);
const whole = (value) => Number(value).toLocaleString('en-US');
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
  const judgeOn = (documents, measure, encodings) =>
    judge({
      samples: documents.map(({ dataset, group }) => ({
        group,
        ratio: over(dataset, PAIR, measure, encodings),
      })),
      ...(isLength(measure) ? { tolerance: 0, margin: 0.02 } : { tolerance: 0.05, margin: 0.05 }),
      confidence: 0.95,
    });
  const bestOf = (encodings) => (measure) =>
    isLength(measure) && judgeOn(confirming, measure, encodings);
  const unshared = confirming.filter(({ group }) => !SHARED_GROUPS.includes(group));
  const extremes = confirming
    .map(({ dataset }) => dataset)
    .sort((a, b) => over(a, PAIR) - over(b, PAIR));
  const timed = confirming.filter(({ dataset }) => cell(dataset, 'lz78').compress_ms);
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
    ],
    extremes: [...extremes.slice(0, 3), ...extremes.slice(-3)].map((dataset) => [
      `\`${dataset}\``,
      ...[
        over(dataset, PAIR),
        over(dataset, PAIR, 'size', ['lcps']),
        over(dataset, ['repair-opt', 'treerepair-auto']),
      ].map(fixed),
    ]),
    generated: ['comb-512', 'contexts-100000'].map((dataset) => [
      `\`${dataset}\``,
      ...PAIR.map((compressor) => whole(cell(dataset, compressor, 'arity').size)),
    ]),
    compressors: ['bisection', 'dag', 'repair', 'treerepair', 'repair-opt', 'treerepair-auto'].map(
      (compressor) => {
        const mean = (valueOf) =>
          geomean(
            timed.map(({ dataset }) => valueOf(cell(dataset, compressor), cell(dataset, 'repair'))),
          );
        return [
          `\`${compressor}\``,
          ...['size', 'bytes'].map((measure) =>
            fixed(mean((own, repair) => own[measure] / repair[measure])),
          ),
          short(mean((own, repair) => own.compress_ms / repair.compress_ms)),
          short(mean((own) => own.size / own.lower_bound)),
        ];
      },
    ),
    queries: ['xpath', 'height', 'strahler', 'match', 'automaton', 'document-index'].map(
      (query) => [
        `\`${query}\``,
        ...['treerepair', 'arrays', 'succinct'].map((baseline) => queryOver(baseline, query)),
      ],
    ),
  };
}
