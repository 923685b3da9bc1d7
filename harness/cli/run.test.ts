import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { compress } from '../../compressors/registry.js';
import { encode } from '../../datasets/trees/encodings.js';
import { readXml } from '../../datasets/read.js';
import { lowerBounds } from '../../grammars/bounds/lower-bounds.js';
import { toBinary } from '../../grammars/codec/binary.js';
import { cliIn, columnsOf, isRunning, readCsv, records, until } from '../../testing/cli.js';
import { scratchFolder, testWith } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file());
const QUICK = '--no-queries --no-timing';
const sizes = (folder) =>
  columnsOf(
    file(`${folder}/sizes.csv`),
    'dataset',
    'encoding',
    'compressor',
    'status',
    'size',
    'bytes',
  );
const cellsRun = ({ stderr }, phase = 'sizing') =>
  Number(new RegExp(`${phase} (\\d+)`).exec(stderr)?.[1] ?? 0);

beforeAll(() => {
  file('a.xml', records(20));
  file('b.xml', records(33));
});

test('a run writes verified rows, cross-checked queries, a verdict and the report', async () => {
  const { status, stdout } = await cli(
    'run a.xml --out full --compressors repair,treerepair,gzip,succinct-bound --repeat 1',
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Smaller grammars: [\d.]+ times treerepair's size.*; inconclusive[^]*fewer\s+than\s+5\s+datasets/,
  );
  const tree = encode(await readXml(file('a.xml')));
  expect(
    columnsOf(file('full/sizes.csv'), 'compressor', 'family', 'nodes', 'size', 'verified', 'note'),
  ).toEqual([
    `repair slp 81 ${compress(tree, 'repair').size} true `,
    `treerepair tslp 81 ${compress(tree, 'treerepair').size} true `,
    'gzip baseline 81  true ',
    'succinct-bound baseline 81  false computed',
  ]);
  const { slp, tslp } = lowerBounds(tree);
  expect(columnsOf(file('full/sizes.csv'), 'lower_bound')).toEqual([`${slp}`, `${tslp}`, '', '']);
  expect(readCsv(file('full/sizes.csv'))[0]).toMatchObject({
    bytes: `${toBinary(compress(tree, 'repair')).length}`,
  });
  const queries = readCsv(file('full/queries.csv'));
  expect(new Set(queries.map((row) => `${row.compressor} ${row.verified}`))).toEqual(
    new Set(['repair true', 'treerepair true', 'arrays true', 'succinct true']),
  );
  expect(new Set(queries.map((row) => row.query)).size).toBe(15);
  expect(new Set(columnsOf(file('full/verdict.csv'), 'claim'))).toEqual(
    new Set(['size', 'time', 'memory', 'encoding', 'queries']),
  );
  expect(readdirSync(file('full/tables'))).not.toContain('dags.md');
  expect(readFileSync(file('full/report.html'), 'utf8')).not.toMatch(/best of each/);
  expect(readdirSync(file('full/plots'))).toContain('size-ratios.svg');
  expect(readFileSync(file('full/report.html'), 'utf8')).toMatch(
    /Smaller grammars[^]*<svg[^]*<table/,
  );
});

test('a timed run adds its times to the sizes of an untimed one', async () => {
  const run = (words) =>
    cli(`run a.xml --out later --compressors repair,dag --no-queries --repeat 1${words}`);
  const hasTimes = () =>
    readCsv(file('later/sizes.csv')).map((row) => row.compress_ms > 0 && row.peak_mb > 0);
  const untimed = await run(' --no-timing');
  expect([cellsRun(untimed), cellsRun(untimed, 'timing'), hasTimes()]).toEqual([
    2,
    0,
    [false, false],
  ]);
  expect(columnsOf(file('later/sizes.csv'), 'verified')).toEqual(['true', 'true']);
  const before = sizes('later');
  const timed = await run('');
  expect([cellsRun(timed), cellsRun(timed, 'timing'), hasTimes()]).toEqual([0, 2, [true, true]]);
  await run(' --no-timing');
  expect([sizes('later'), hasTimes()]).toEqual([before, [true, true]]);
});

test('without WebAssembly, a run records its engine and warns', async () => {
  const jitless = cliIn(file(), { NODE_OPTIONS: '--jitless' });
  const { status, stderr } = await jitless(
    'run a.xml --out limited --compressors repair --no-queries --repeat 1',
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('WebAssembly was not available')]);
  const { machines } = JSON.parse(readFileSync(file('limited/run.json'), 'utf8'));
  expect(machines[readCsv(file('limited/sizes.csv'))[0].machine].engine).toBe('javascript');
});

test('--only-queries times those, keeps what the folder has, and checks the names', async () => {
  const run = (names) =>
    cli(`run a.xml --out few --compressors repair --repeat 1 --only-queries ${names}`);
  const asked = () => [...new Set(columnsOf(file('few/queries.csv'), 'query', 'verified'))];
  await run('walk,parent');
  expect(asked()).toEqual(['parent true', 'walk true']);
  expect(readFileSync(file('few/tables/navigation-fcns.md'), 'utf8')).toMatch(
    /repair \| slp-index/,
  );
  expect(cellsRun(await run('walk'), 'timing')).toBe(0);
  await run('height');
  expect(asked()).toEqual(['parent true', 'height true', 'walk true']);
  expect((await run('uncle')).stderr).toMatch(/unknown query "uncle"; choose from index, /);
});

test('a sweep may do without times', async () => {
  file(
    'mixed.json',
    JSON.stringify({
      queries: false,
      repeat: 1,
      sweeps: [{ compressors: ['lz78'] }, { compressors: ['dag', 'lz78'], timing: false }],
    }),
  );
  await cli('run a.xml --experiment mixed.json --out some');
  expect(readCsv(file('some/sizes.csv')).map((row) => row.compress_ms > 0)).toEqual([true, false]);
});

test('a folder keeps its good documents, and names stay apart', async () => {
  file('corpus/one/doc.xml', records(3));
  file('corpus/two/doc.xml', records(4));
  file('corpus/bad.xml', '<a>');
  const { status, stderr } = await cli(
    `run corpus f(g(a),b) star:4..8x2 a.xml@3..12x4 --out mixed --compressors lz78 ${QUICK}`,
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/skipped corpus\/bad.xml: line 1/)]);
  expect(columnsOf(file('mixed/datasets.csv'), 'dataset', 'status')[0]).toBe('bad error');
  expect(columnsOf(file('mixed/sizes.csv'), 'dataset', 'encoding', 'nodes')).toEqual([
    'doc fcns 12',
    'doc-2 fcns 18',
    'term arity 4',
    'star-4 arity 5',
    'star-8 arity 9',
    'a@3 fcns 3',
    'a@12 fcns 12',
  ]);
});

test('a run keeps its folder to itself; killed, it resumes, and its cell does not live on', async () => {
  file(
    'gate.js',
    `
    import { existsSync, writeFileSync } from 'node:fs';
    export default { name: 'gate', family: 'slp', compress({ symbols }) {
      writeFileSync('pid', String(process.pid));
      while (!existsSync('open'));
      return [symbols];
    } };`,
  );
  file('package.json', '{"type": "module"}');
  const words = `run a.xml --out killed --plugin gate.js --compressors lz78,gate,dag --jobs 1 ${QUICK}`;
  const first = cli(words);
  await until(() => existsSync(file('pid')) && readFileSync(file('pid'), 'utf8'));
  expect(await cli(`${words} --overwrite`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('another run is writing to killed'),
  });
  first.child.kill('SIGKILL');
  await first;
  await until(() => !isRunning(Number(readFileSync(file('pid'), 'utf8'))));
  expect((await cli('report killed')).stdout).toMatch(/a fcns gate +error +not finished/);

  appendFileSync(file('killed/cells.jsonl'), '{"key": "cut sh');
  file('open', '');
  expect(cellsRun(await cli(words))).toBe(2);
  expect(columnsOf(file('killed/sizes.csv'), 'status')).toEqual(['ok', 'ok', 'ok']);
});

test('by default a DAG enters for both sides, and so do crossings; like documents are one group', async () => {
  await cli(`run a.xml b.xml --out fair --crossings ${QUICK}`);
  expect(columnsOf(file('fair/sizes.csv'), 'compressor', 'family')).toEqual(
    expect.arrayContaining([
      'dag tslp',
      'dag+slp slp',
      'repair-opt+tslp+opt tslp',
      'treerepair-auto+slp+opt slp',
    ]),
  );
  expect(columnsOf(file('fair/datasets.csv'), 'group')).toEqual(['a', 'a']);
});

test('a wrong call leaves no folder', async () => {
  const { status } = await cli('run a.xml --out wrong --compressors zip');
  expect([status, existsSync(file('wrong'))]).toEqual([2, false]);
});

test('only what changed is measured again, and another experiment is refused', async () => {
  file('c.xml', records(5));
  const run = (words) => cli(`run ${words} --out again --compressors lz78 ${QUICK}`);
  await run('a.xml c.xml');
  file('c.xml', records(6));
  const second = await run('a.xml c.xml b.xml');
  expect(cellsRun(second)).toBe(2);
  expect(second.stderr).toMatch(/measuring 1 cell again/);
  expect(columnsOf(file('again/datasets.csv'), 'cached').slice(0, 2)).toEqual(['true', 'false']);

  const before = sizes('again');
  file('elsewhere/a.xml', records(7));
  for (const inputs of ['a.xml', 'elsewhere/a.xml c.xml b.xml']) {
    expect(await run(inputs)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/another experiment.*--overwrite/),
    });
  }
  expect(sizes('again')).toEqual(before);

  for (const entry of readdirSync(file('.cache/trees'))) {
    appendFileSync(file(`.cache/trees/${entry}`), 'junkjunk');
  }
  expect((await run('a.xml --overwrite')).status).toBe(0);
  expect([sizes('again'), columnsOf(file('again/datasets.csv'), 'cached')]).toEqual([
    before.slice(0, 1),
    ['false'],
  ]);
});

test('an experiment file sweeps options, with paths from its own folder', async () => {
  await cli(
    `run a.xml --out saved --compressors treerepair --max-rank 1,4 --save-experiment plans/plan.json ${QUICK}`,
  );
  expect(JSON.parse(readFileSync(file('plans/plan.json')))).toMatchObject({
    inputs: ['../a.xml'],
    compressors: [{ name: 'treerepair', options: { 'max-rank': [1, 4] } }],
  });
  expect(cellsRun(await cli('run --experiment plans/plan.json --out saved'))).toBe(0);
  expect(columnsOf(file('saved/sizes.csv'), 'compressor')).toEqual([
    'treerepair:max-rank=1',
    'treerepair',
  ]);
  file('typo.json', '{"compresors": []}');
  expect((await cli('run --experiment typo.json --out typo')).stderr).toMatch(
    /typo.json: .*"compresors"/,
  );
});

describe.each(['a.xml b.xml', 'b.xml'])('shards of %s', (inputs) => {
  const words = `run ${inputs} --compressors repair,treerepair --no-queries --repeat 1`;
  const name = `shards-${inputs.length}`;

  testWith('parallel')('under GNU parallel merge to the sizes of one run', async () => {
    await cli(`${words} ${QUICK} --out ${name}/whole`);
    await cli.start('parallel', [
      '--will-cite',
      ...cli.words,
      ...`${words} --shard {}/2 --out ${name}/{}`.split(' '),
      ':::',
      '1',
      '2',
    ]);
    expect(sizes(`${name}/1`).length).toBe(sizes(`${name}/whole`).length / 2);

    // The second shard ran on another machine.
    for (const stored of ['run.json', 'cells.jsonl'].map((part) => file(`${name}/2/${part}`))) {
      writeFileSync(
        stored,
        readFileSync(stored, 'utf8')
          .replace(/"m-\w+"/g, '"m-other"')
          .replace('"cpu": "', '$&other '),
      );
    }
    const { status, stderr } = await cli(`report ${name}/2 ${name}/1 --out ${name}/merged`);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/different hardware/)]);
    expect(sizes(`${name}/merged`)).toEqual(sizes(`${name}/whole`));
  });
});

test.each(['', 'lz78,,dag'])(
  '--compressors "%s" is refused for its empty label',
  async (labels) => {
    expect(await cli('run f(a) --out unlabelled --compressors', [labels])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('an option has an empty value'),
    });
  },
);
