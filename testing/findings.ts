/** The tables of the README and the findings, made from the CSV files of a study. */
import { judge } from '../harness/report/judging/judge.js';
import { readCsv } from './cli.js';

const CLAIMS = {
  size: 'Smaller grammars',
  compress_ms: 'Faster compression',
  peak_mb: 'Less memory',
  bytes: 'Shorter encoding',
};
const PAIR = ['repair', 'treerepair'];
const SHARED_GROUPS = ['scap', 'musescore', 'tei'];

const fixed = (value) => (value < 10 ? Number(value).toFixed(3) : Number(value).toFixed(1));
const short = (value) =>
  value < 0.1 ? Number(value).toPrecision(2) : Number(value).toFixed(value < 10 ? 2 : 0);
const whole = (value) => Number(value).toLocaleString('en-US');
const geomean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
const isLevel = ({ equivalent }) => `${equivalent}` === 'true';

function judged(row) {
  if (!row) return '–';
  const words = [row.verdict !== 'inconclusive' && row.verdict, isLevel(row) && 'level'].filter(
    Boolean,
  );
  return `${fixed(row.geomean)} (${fixed(row.ci_low)} to ${fixed(row.ci_high)}), ${words.join(' and ') || 'inconclusive'}`;
}

const marked = (row) =>
  fixed(row.geomean) +
  { supported: ' S', refuted: ' R', inconclusive: '' }[row.verdict] +
  (isLevel(row) ? ' L' : '');

export function findingTables(folder) {
  const [datasets, sizes, queries, verdicts] = ['datasets', 'sizes', 'queries', 'verdict'].map(
    (name) => readCsv(`${folder}/${name}.csv`),
  );
  const cells = new Map(
    sizes.map((row) => [`${row.dataset} ${row.encoding} ${row.compressor}`, row]),
  );
  const cell = (dataset, compressor, encoding = 'fcns') =>
    cells.get(`${dataset} ${encoding} ${compressor}`);
  const over = (dataset, [slp, tslp], measure = 'size') =>
    cell(dataset, slp)[measure] / cell(dataset, tslp)[measure];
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
  const isLength = (measure) => measure === 'size' || measure === 'bytes';
  const formalisms = (measure, subset) =>
    verdict({ measure, subset, comparison: isLength(measure) ? 'best' : 'smallest' });
  const claimsOn = (subset) =>
    Object.entries(CLAIMS).map(([measure, title]) => [
      title,
      judged(verdict({ measure, subset })),
      subset === 'tuning' && !isLength(measure) ? '–' : judged(formalisms(measure, subset)),
    ]);
  const byClaim = (name, rowOf) => [
    name,
    rowOf('size').groups,
    ...Object.keys(CLAIMS).map((measure) => (rowOf(measure) ? marked(rowOf(measure)) : '–')),
  ];
  const unshared = (measure) =>
    judge({
      samples: confirming
        .filter(({ group }) => !SHARED_GROUPS.includes(group))
        .map(({ dataset, group }) => ({ group, ratio: over(dataset, PAIR, measure) })),
      ...(isLength(measure) ? { tolerance: 0, margin: 0.02 } : { tolerance: 0.05, margin: 0.05 }),
      confidence: 0.95,
    });
  const subsets = [...new Set(verdicts.map(({ subset }) => subset))].filter((subset) =>
    /^(domain|format|nodes) |^(shallow|deep)$/.test(subset),
  );
  const extremes = confirming
    .map(({ dataset }) => dataset)
    .sort((a, b) => over(a, PAIR) - over(b, PAIR));
  const contests = [PAIR, ['repair-aligned', 'treerepair'], ['repair-opt', 'treerepair-auto']];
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
    confirming: claimsOn('confirming'),
    tuning: claimsOn('tuning'),
    subsets: [
      ...subsets.map((subset) => byClaim(subset, (measure) => verdict({ measure, subset }))),
      byClaim('without the groups that tuning shares', unshared),
      byClaim('on `lcps`', (measure) => verdict({ measure, encoding: 'lcps' })),
      byClaim(
        'each on its best encoding',
        (measure) =>
          isLength(measure) &&
          verdict({ measure, comparison: 'best-encoding', encoding: 'best', slp: 'repair' }),
      ),
    ],
    prefixes: confirming
      .filter(({ elements }) => elements > 1e6)
      .sort((a, b) => a.elements - b.elements)
      .map(({ dataset, elements }) => [
        `\`${dataset}\``,
        whole(elements),
        ...['@10000', '@100000', '@1000000', ''].map((suffix) =>
          fixed(over(dataset + suffix, PAIR)),
        ),
      ]),
    extremes: [...extremes.slice(0, 3), ...extremes.slice(-3)].map((dataset) => [
      `\`${dataset}\``,
      ...contests.map((pair) => fixed(over(dataset, pair))),
    ]),
    families: ['comb-512', 'records-100000', 'contexts-100000'].map((dataset) => [
      `\`${dataset}\``,
      ...['repair', 'repair-aligned', 'treerepair'].map((compressor) =>
        whole(cell(dataset, compressor, 'arity').size),
      ),
    ]),
    compressors: [
      'bisection',
      'dag',
      'repair',
      'repair-aligned',
      'treerepair',
      'repair-opt',
      'treerepair-auto',
    ].map((compressor) => {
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
    }),
    queries: [
      'xpath',
      'walk',
      'document-index',
      'height',
      'strahler',
      'match',
      'automaton',
      'parent',
      'depth',
    ].map((query) => [
      `\`${query}\``,
      ...['treerepair', 'arrays', 'succinct'].map((baseline) => queryOver(baseline, query)),
    ]),
  };
}
