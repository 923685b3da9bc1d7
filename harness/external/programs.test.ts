import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageRoot } from '../../support/package.js';
import { cliIn, columnsOf, isRunning, readCsv, records, until } from '../../testing/cli.js';
import { scratchFolder, testWith } from '../../testing/files.js';
import { wordsOf } from './template.js';

const file = scratchFolder();
const cli = cliIn(file());
const XML = `${records(20)}\n`;

const flagsFor = (programs) => programs.flatMap((program) => ['--program', program]);
const nameOf = (program) => /(\w+)=/.exec(program)[1];

async function run(programs, flags = '--no-timing', labels = programs.map(nameOf)) {
  const words = `run a.xml --out out --overwrite --no-queries --compressors ${labels} ${flags}`;
  const ended = await cli(words, flagsFor(programs));
  return { ...ended, rows: ended.status === 2 ? [] : readCsv(file('out/sizes.csv')) };
}

const shell = (script, ...words) => `sh -c '${script}' sh ${words.join(' ')}`;

beforeAll(() => file('a.xml', XML));

test('the output is what a program leaves, or else what it prints', async () => {
  const zipped = execFileSync('gzip', ['-n'], { input: XML }).length;
  const cases = {
    'gzip -nc {xml}': zipped,
    'gzip -nk {xml}': zipped,
    'gzip -n {xml}': zipped,
    'gzip -nc < {xml}': zipped,
    'gzip -n <{xml} > {output}': zipped,
    'cp {xml} {output}.7z': XML.length,
    'wc -c < {bytes}': '81\n'.length,
    [shell('mkdir -p $2/in; cp $1 $2/a; cp $1 $2/in/b', '{xml} {output}')]: 2 * XML.length,
    [shell('echo 123 > $2; echo log > $1.log; echo done', '{xml} {output}')]: 4,
    [shell('echo 12 > $1.a; echo 3 > $1.b; echo done', '{xml} > /dev/null')]: 5,
    [shell('echo 12 > $1.a; echo done!', '{xml} > {output}')]: 6,
    [shell('echo 12 > $1.a; echo 3 > $1.b; echo done', '{xml}')]:
      'sh left input.xml.a and input.xml.b, and also printed 5 bytes',
    'cp {xml} /dev/stdout': XML.length,
    [shell('cat $1 > /dev/stdout; cat $1 > /dev/stdout', '{xml}')]: 2 * XML.length,
    [shell('cp $1 $1.a; echo RESULT compress_ms=1', '{xml}')]: XML.length,
    [shell('printf "\\rstep %s" $(seq 99999) >&2; false', '{xml}')]:
      'sh ended with status 1: step 99999',
    'true {xml}': 'true wrote no output',
    'touch {xml} {output}': 'touch wrote no output',
    'echo {xml} {output}': 'echo wrote no output',
  };
  const { rows } = await run(
    Object.keys(cases).map((command, i) => `p${i}=${command}`),
    '--repeat 1',
  );
  expect(rows.map(({ bytes, error }) => Number(bytes) || error.split(';')[0])).toEqual(
    Object.values(cases),
  );
});

test('a command that names no input is refused', async () => {
  expect(await run(['p=gzip -c'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the command of p names no input'),
  });
});

test.each([
  [String.raw`my\ dir/pack 'a|b' "c; \"d" {xml}`, ['my dir/pack', 'a|b', 'c; "d', '{xml}']],
  ['pack <{xml} > "{output}".z', ['pack', '<{xml}', '>', '{output}.z']],
])('%s has the words that a shell would see', (command, words) => {
  expect(wordsOf(command)).toEqual(words);
});

test.each([
  [
    'pack {xml} | gzip > {output}',
    `"|" needs; write it as: sh -c 'pack "$1" | gzip > "$2"' sh {xml} {output}`,
  ],
  ...['&&', ';', '2>', '>>', '>', '&', '`', '$K'].map((mark) => [
    `pack {xml} ${mark} x`,
    `"${mark}" needs`,
  ]),
  ["pack '{xml}", 'a quote is not closed'],
])('%s is refused', (command, message) => {
  expect(() => wordsOf(command)).toThrow(message);
});

test("a program has the user's environment, and none of our settings", async () => {
  await run([`env=${shell('env > seen; cat $1', '{xml}')}`]);
  const { stdout } = await cli.start('sh', ['-c', 'env']);
  expect(readFileSync(file('seen'), 'utf8').split('\n').sort()).toEqual(stdout.split('\n').sort());
});

describe('all descendants end', () => {
  const escaping = (rest) =>
    shell(
      `setsid -f sh -c "echo \\$\\$ >> pids; exec sleep 99" > /dev/null 2>&1; until [ -s pids ]; do :; done; ${rest}`,
      '{json}',
    );
  const pids = () => readFileSync(file('pids'), 'utf8').trim().split('\n').map(Number);
  const waiting = escaping('timeout 99 sh -c "echo \\$\\$ >> pids; exec sleep 99"');
  beforeEach(() => file('pids', ''));

  testWith('setsid').each([
    ['ok', escaping('cat $1'), 1],
    ['timeout', waiting, 2],
  ])('with a program whose status is %s', async (status, command, count) => {
    const { rows } = await run([`p=${command}`], '--no-timing --timeout 1.5');
    expect([rows[0].status, pids().map(isRunning)]).toEqual([status, Array(count).fill(false)]);
  });

  testWith('setsid')('with compress, whose temporary folder goes too', async () => {
    const folder = dirname(file('temporary/kept', ''));
    const running = cliIn(file(), { TMPDIR: folder })(
      'compress a.xml --out a.slpb',
      flagsFor([`slp:p=${waiting}`]),
    );
    await until(() => pids().length === 2);
    running.child.kill();
    await running;
    await until(() => !pids().some(isRunning));
    expect(readdirSync(folder)).toEqual(['kept']);
  });
});

test('a label fills the options, and other braces stay, with a warning', async () => {
  const programs = ['say=printf {theta}{print}%.0s {xml}'];
  const { rows, stderr } = await run(programs, '--no-timing', 'say:theta={0.125,7,oldest}');
  expect(rows.map(({ bytes }) => Number(bytes))).toEqual([
    '0.125{print}'.length,
    '7{print}'.length,
    'oldest{print}'.length,
  ]);
  expect(stderr).toMatch(/\{print\} has no value in say:theta=7, and stays/);
  expect((await run(programs, '--no-timing', 'say:rho=1')).stderr).toMatch(
    /unknown option of say "rho"/,
  );
});

test('a grammar may be bare rules, or a pair of files', async () => {
  const pair = 'printf "\\0\\1\\0\\0" > $1.R; cp $2 $1.C';
  const { rows } = await run([
    `slp:bare=${shell('echo "{\\"rules\\": [$(tail -2 $1 | head -1)]}"', '{json}')}`,
    `slp:pair=${shell(`${pair}; echo done`, '{bytes} {symbols}')}`,
    `slp:half=${shell(`${pair}; rm $1.R`, '{bytes} {symbols}')}`,
    `slp:wrong=${shell(`${pair}; head -c 8 $2 > $1.C`, '{bytes} {symbols}')}`,
  ]);
  expect(rows.map(({ size, error }) => size || error)).toEqual([
    '81',
    '81',
    expect.stringMatching(/^cannot read the grammar of sh: input.bytes.R is missing or empty/),
    expect.stringMatching(/does not derive/),
  ]);
});

testWith('/proc/self/stat')('a program has its own figures, or those of its process', async () => {
  const saying = (line) => shell(`cat $1; echo "${line}" >&2`, '{json}');
  const greedy = `${process.execPath} -e "Buffer.alloc(200<<20,1);console.log(1)" {xml}`;
  const { rows } = await run(
    [
      `slp:own=${saying('RESULT algo=own compress_ms=3.25 peak_mb=1.5')}`,
      `slp:half=${saying('RESULT\tcompress_ms=2')}`,
      `greedy=${greedy}`,
      `late=${shell('echo RESULT compress_ms=4 > /dev/stderr; echo done > /dev/stderr; cat $1', '{xml}')}`,
      `aside=${shell('cp $1 $2; echo RESULT compress_ms=5', '{xml} {output}')}`,
      `twice=${saying('RESULT compress_ms=1\nRESULT compress_ms=2')}`,
      `slp:zero=${saying('RESULT compress_ms=0.0')}`,
    ],
    '--repeat 1',
  );
  expect(rows).toMatchObject([
    { clock: 'reported', peak_clock: 'reported', compress_ms: '3.25', peak_mb: '1.5' },
    { clock: 'reported', compress_ms: '2' },
    { clock: 'process', peak_clock: 'process' },
    { compress_ms: '4' },
    { compress_ms: '5' },
    { error: expect.stringMatching(/several RESULT lines with compress_ms/) },
    { clock: '', error: expect.stringMatching(/compress_ms=0.0, which is no positive number/) },
  ]);
  expect(Math.round(rows[2].peak_mb / 200)).toBe(1);
});

test('a whole process is marked, and never judged against a call', async () => {
  const flags = '--headline cat,treerepair --repeat 1';
  const { stdout, stderr } = await run(['slp:cat=cat {json}'], flags, 'cat,treerepair,dag');
  expect(columnsOf(file('out/sizes.csv'), 'clock')).toEqual(['process', 'call', 'call']);
  expect(new Set(columnsOf(file('out/verdict.csv'), 'claim'))).toEqual(
    new Set(['size', 'encoding']),
  );
  expect(stdout).toMatch(/\n +cat +slp.* [\d.]+\*/);
  expect(stderr).toMatch(/cat .*whole process.*RESULT/);
  for (const name of [
    'tables/front.md',
    'tables/compressors-fcns.tex',
    'plots/size-against-time.svg',
  ]) {
    expect(readFileSync(file(`out/${name}`), 'utf8')).toMatch(/whole process/);
  }
});

testWith('python3')('the example in Python is swept, verified and clocked by itself', async () => {
  copyFileSync(join(packageRoot, 'examples/waves.py'), file('waves.py'));
  const command = ['python3', 'waves.py', '{json}', '{theta}'];
  const experiment = {
    programs: [{ name: 'waves', family: 'slp', command }],
    compressors: [{ name: 'waves', options: { theta: [0.25, 1] } }],
  };
  file('waves.json', JSON.stringify(experiment));
  await cli('run a.xml --experiment waves.json --out waves --only-queries walk --repeat 1');
  expect(columnsOf(file('waves/sizes.csv'), 'compressor', 'verified', 'clock')).toEqual([
    'waves:theta=0.25 true reported',
    'waves:theta=1 true reported',
  ]);
  expect(new Set(columnsOf(file('waves/queries.csv'), 'verified'))).toEqual(new Set(['true']));
});

test('compress and explain take a program', async () => {
  const flags = flagsFor(['slp:cat=cat {json}']);
  expect((await cli('compress a.xml --out cat.slpb', flags)).stderr).toMatch(/size 81 for 81/);
  expect((await cli('explain a.xml', flags)).stdout).toMatch(
    /cat +repair +treerepair[^]*in all +81/,
  );
  expect((await cli('explain a.xml', flagsFor(['cat=cat {xml}']))).stderr).toMatch(/slp:cat=/);
});

test('a pair of files is written, read as numbers, and replaces no source code', async () => {
  await cli('compress f(a,a,b) --compressor treerepair --out term.slpb');
  await cli('convert term.slpb --out term.R');
  const answers = ['length', 'label 4'].map((query) => cli(`query term.R ${query}`));
  expect((await Promise.all(answers)).map(({ stdout }) => stdout)).toEqual(['4\n', '2\n']);
  expect((await cli('convert term.slpb --out term.R')).status).toBe(0);
  file('main.C', 'int main() {}');
  expect((await cli('convert term.slpb --out main.R')).stderr).toMatch(/main.C exists, and is no/);
  expect(existsSync(file('main.R'))).toBe(false);
  copyFileSync(file('term.R'), file('half.R'));
  expect((await cli('query half.R length')).stderr).toMatch(/half.C: no such file/);
});

test("+path gives a user's tree compressor a path, and makes an SLP of its grammar", async () => {
  const plugin = file(
    'unary.js',
    `export default { name: 'unary', family: 'tslp', compress({ alphabet, symbols }) {
      if (alphabet.terminals.some(({ rank }) => rank > 1)) throw new Error('no path');
      return [[...symbols]];
    } };`,
  );
  const { rows } = await run(
    [`tslp:copy=sed s/slp/tslp/ {json}`],
    `--plugin ${plugin} --repeat 1`,
    'copy,copy+path,unary,unary+path'.split(','),
  );
  const row = ({ compressor, family, status, size }) => [compressor, family, status, size].join();
  expect(rows.map(row)).toEqual([
    'copy,tslp,ok,81',
    'copy+path,slp,ok,81',
    'unary,tslp,error,',
    'unary+path,slp,ok,81',
  ]);
  expect(columnsOf(file('out/verdict.csv'), 'comparison', 'measure', 'slp', 'tslp')).toContain(
    'same-code compress_ms copy+path copy',
  );
});
