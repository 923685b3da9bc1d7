import { stored } from '../../../testing/results.js';
import { resultsOf } from '../figures/results.js';
import { verdictsOf } from './verdicts.js';

const figures = (size) => ({
  size,
  edges: size + 1,
  compress_ms: size / 100,
  queries: [{ query: 'parent', method: 'slp-index', status: 'ok', ms: size, operations: 1 }],
});
const CELLS = [...'abcdefg'].flatMap((dataset, i) => [
  [dataset, 'lz78', 'slp', figures(2 * (800 + 7 * i * i))],
  [dataset, 'repair', 'slp', figures(800 + 7 * i * i)],
  [dataset, 'treerepair', 'tslp', figures(1000)],
]);
const verdictsFor = (experiment, cells = CELLS) => verdictsOf(resultsOf(stored(cells, experiment)));

test('two of one family are compared, by default with repair', () => {
  const { rows, leads } = verdictsFor({}).versus;
  const own = rows.filter(({ compressor }) => compressor === 'lz78');
  expect([leads, own.map(({ measure }) => measure)]).toEqual([
    false,
    ['size', 'edges', 'compress_ms', 'parent'],
  ]);
  expect(own[0]).toMatchObject({
    reference: 'repair',
    geomean: expect.closeTo(2),
    losses: 7,
    confidence: 0.95,
  });
});

test('without repair, the reference is the first', () => {
  const cells = CELLS.filter(([, label]) => label !== 'repair');
  expect(verdictsFor({}, cells).versus.reference).toBe('lz78');
});

test('it agrees with the verdict, whichever side is the reference', () => {
  const groups = { twins: ['a', 'b'] };
  const { rows, versus } = verdictsFor({ reference: 'treerepair', groups });
  const mirrored = verdictsFor({ groups }).versus.rows;
  const headline = rows.filter((row) => row.comparison === 'headline' && row.subset === 'all');
  expect(headline).toHaveLength(4);
  for (const { measure, geomean, ci_low, ci_high, wins, ties, losses, exploratory } of headline) {
    const rowOf = (all, label) =>
      all.find((row) => row.measure === measure && row.compressor === label);
    const [same, other] = [rowOf(versus.rows, 'repair'), rowOf(mirrored, 'treerepair')];
    expect(same).toMatchObject({
      geomean,
      groups: 6,
      wins,
      ties,
      losses,
      ...(exploratory && { ci_low, ci_high }),
    });
    expect([other.geomean * geomean, other.ci_low * same.ci_high, other.wins]).toEqual([
      expect.closeTo(1),
      expect.closeTo(1),
      losses,
    ]);
  }
});

test('prefixes alone get a ratio, and no interval', () => {
  const cells = CELLS.map(([dataset, ...rest]) => [`${dataset}@9`, ...rest]);
  const [row] = verdictsFor({}, cells).versus.rows;
  expect([row.geomean, row.ci_low]).toEqual([expect.closeTo(2), undefined]);
});
