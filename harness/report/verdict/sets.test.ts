import { stored } from '../../../testing/results.js';
import { experimentSchema } from '../../records/experiment.js';
import { resultsOf } from '../figures/results.js';
import { sizeAgainstTime } from '../views/points.js';
import { verdictTables } from '../views/verdict-tables.js';
import { caveatsOf } from './caveats.js';
import { statementsOf } from './statements.js';
import { verdictsOf } from './verdicts.js';

const SETS = { confirming: ['c*'], tuning: ['t*'], prefixes: ['*@*'] };

/** The SLP wins on the datasets that start with c, and loses on all others. */
function judged(names, facts = {}, experiment = { sets: SETS }) {
  const figures = (size) => ({ size, bytes: size, compress_ms: size, peak_mb: size });
  const run = stored(
    names.split(' ').flatMap((name) => [
      [name, 'repair', 'slp', figures(name[0] === 'c' ? 1 : 4)],
      [name, 'treerepair', 'tslp', figures(2)],
    ]),
    experiment,
  );
  for (const record of run.run.datasets) Object.assign(record, facts[record.dataset]);
  const results = resultsOf(run);
  const verdicts = verdictsOf(results);
  const counts = Object.fromEntries(
    verdicts.rows
      .filter((row) => row.comparison === 'headline' && row.measure === 'size')
      .map((row) => [row.subset, row.datasets]),
  );
  return { results, verdicts, counts };
}

test('the first set leads, and the others stand beside it', () => {
  const { results, verdicts } = judged('t1 t2 c1 c2 c3 c4 c5 other');
  expect(
    verdicts.rows.filter((row) => !row.exploratory).map((row) => `${row.subset} ${row.verdict}`),
  ).toEqual(Array(4).fill('confirming supported'));
  expect(verdicts.rows.some((row) => row.comparison + row.subset === 'smallesttuning')).toBe(true);
  expect(statementsOf(results, verdicts)[0].heading).toMatch(/5 documents of the confirming set/);
  expect(sizeAgainstTime(results, 'fcns').points[0]).toMatchObject({ name: 'repair', y: 1 });
  expect(
    verdictTables(results, verdicts)[0]
      .rows.slice(0, 2)
      .map((row) => row[2]),
  ).toEqual(['confirming', 'tuning']);
});

test('only the leading set is divided by shape, size, format and domain', () => {
  const facts = { format: 'json', domain: 'maps', elements: 1e6 };
  expect(judged('c1 c2 c3 t1', { c1: facts, c2: { elements: 1e4 }, t1: facts }).counts).toEqual({
    all: 4,
    confirming: 3,
    tuning: 1,
    shallow: 3,
    'short lists': 3,
    regular: 3,
    'nodes below 10^4': 1,
    'nodes 10^4 to 10^5': 1,
    'nodes 10^6 or more': 1,
    'domain maps': 1,
    'format json': 1,
  });
});

test("a prefix is in its document's group, but not in its set or in all", () => {
  const { results, counts } = judged('c1@10 c1 t1', { c1: { group: 'g' } });
  expect(results.datasets.get('c1@10')).toMatchObject({ group: 'g', set: 'prefixes' });
  expect(counts).toMatchObject({ all: 2, confirming: 1, prefixes: 1 });
  expect(judged('c1@10 c1', {}, {}).counts.all).toBe(1);
});

test('the leading set loses a tree to another set, but not to a prefix', () => {
  const [x, y] = [{ tree_sha256: 'x' }, { tree_sha256: 'y' }];
  const { counts } = judged('c1 t1 c2@10 c2', { c1: x, t1: x, 'c2@10': y, c2: y });
  expect([counts.all, counts.confirming, counts.tuning, counts.prefixes]).toEqual([
    2,
    1,
    1,
    undefined,
  ]);
});

test('without a dataset of the first set, nothing is confirmed', () => {
  const { results, verdicts } = judged('t1 t2 t3 t4 t5');
  expect(verdicts.rows.every((row) => row.exploratory)).toBe(true);
  expect(statementsOf(results, verdicts)[0].heading).toMatch(/exploratory/);
  expect(caveatsOf(results).join()).toMatch(/set "confirming"/);
});

test.each(['all', 'deep', 'format xml', '2'])('no set may be called "%s"', (name) => {
  expect(() => experimentSchema.parse({ sets: { [name]: ['a'] } })).toThrow(/name of a set/);
});
