/** The CSV files of a study, and the means that the findings take of them. */
import { judge } from '../../harness/report/verdict/judge.js';
import { readCsv } from '../cli.js';

export const PAIR = ['repair', 'treerepair'];

export const isLength = (measure) => measure !== 'compress_ms' && measure !== 'peak_mb';
export const fixed = (value) => Number(value).toFixed(3);
export const short = (value) =>
  value < 0.1 ? Number(value).toPrecision(2) : Number(value).toFixed(value < 10 ? 2 : 0);
export const interval = (row) =>
  `${fixed(row.geomean)} (${fixed(row.ci_low)} to ${fixed(row.ci_high)})`;

function lookUp(rows, ...columns) {
  const byKey = new Map(rows.map((row) => [columns.map((name) => row[name]).join(' '), row]));
  return (...key) => byKey.get(key.join(' '));
}

export function readStudy(folder) {
  const [datasets, sizes, queries, verdicts] = ['datasets', 'sizes', 'queries', 'verdict'].map(
    (name) => readCsv(`${folder}/${name}.csv`),
  );
  const confirming = datasets.filter(({ set }) => set === 'confirming');
  const sized = lookUp(sizes, 'dataset', 'compressor', 'encoding');
  const cell = (dataset, compressor, encoding = 'fcns') => sized(dataset, compressor, encoding);
  const planned = { comparison: 'headline', encoding: 'fcns', subset: 'confirming' };
  /** Over the groups, as an exploratory verdict. */
  const judged = (measure, ratioOf, documents = confirming) =>
    judge({
      samples: documents.map((row) => ({ group: row.group, ratio: ratioOf(row) })),
      ...(isLength(measure) ? { tolerance: 0, margin: 0.02 } : { tolerance: 0.05, margin: 0.05 }),
      confidence: 0.95,
    });
  const verdict = (wanted) =>
    verdicts.find((row) =>
      Object.entries({ ...planned, ...wanted }).every(([key, value]) => row[key] === value),
    );
  return {
    datasets,
    confirming,
    cell,
    query: lookUp(queries, 'dataset', 'compressor', 'query', 'method'),
    verdict,
    paired: ([slp, tslp], measure) =>
      verdict({ comparison: slp.endsWith('+path') ? 'same-code' : 'matched', slp, tslp, measure }),
    /** Each side counts on the best of the encodings. */
    ratioOf(dataset, measure = 'size', pair = PAIR, encodings = ['fcns']) {
      const [slp, tslp] = pair.map((compressor) =>
        Math.min(...encodings.map((encoding) => cell(dataset, compressor, encoding)[measure])),
      );
      return slp / tslp;
    },
    judged,
    mean: (ratioOf) => judged('size', ({ dataset }) => ratioOf(dataset)).geomean,
  };
}
