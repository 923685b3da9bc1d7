/** The loop of one who edits a compressor, and runs again. */
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { cliIn, columnsOf, readCsv, until } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file());
const read = (name) => readFileSync(file(name), 'utf8');

/** The program prints so many copies of its input as a file says, which its command does not name. */
const COPYING = ['--program', 'mine=sh copy.sh {xml}'];
const run = (out, flags) =>
  cli(`run f(a) g(a,b) --compressors mine,lz78 --no-queries --out ${out} ${flags}`, COPYING);
const copiesIn = (out) =>
  readCsv(file(`${out}/sizes.csv`))
    .filter(({ compressor }) => compressor === 'mine')
    .map(({ bytes }, i) => bytes / ['<f><a/></f>\n', '<g><a/><b/></g>\n'][i].length);

beforeEach(() => {
  file('copy.sh', '. ./hook; for i in $(seq $(cat copies)); do cat "$1"; done');
  file('copies', '1');
  file('hook', '');
});

test("the user's cells are measured again, and the summary says what moved", async () => {
  await run('again', '--no-timing');
  cpSync(file('again'), file('first'), { recursive: true });
  file('copies', '2');
  const reused = await run('again', '--no-timing --reuse');
  expect([copiesIn('again'), reused.stdout.includes('last run')]).toEqual([[1, 1], false]);
  expect(reused.stderr).toMatch(/nothing was measured.*--overwrite/);

  const { stdout, stderr } = await run('again', '--no-timing');
  expect(copiesIn('again')).toEqual([2, 2]);
  expect(stderr).toMatch(/keeping 2 of 4 cells.*\n.*sizing 2 cells/);
  expect(stderr).not.toMatch(/nothing was measured/);
  expect(stdout).toContain("mine: bytes 2.00 of the last run's, smaller on 0 of 2, larger on 2");
  expect((await cli('report first again --out both')).stderr).toMatch(
    /"term arity mine" has different sizes/,
  );
});

test.each([
  ['1', 'keeping 2 of 4', [1, 1]],
  ['3', 'mine gives other sizes than before', [3, 3]],
])('an interrupted run resumes, with %s for 1: %s', async (copies, message, expected) => {
  file('hook', 'if grep -q b $1; then touch waiting; sleep 99; fi');
  const interrupted = run(`cut-${copies}`, '--no-timing --jobs 1');
  await until(() => existsSync(file('waiting')));
  interrupted.child.kill('SIGKILL');
  await interrupted;
  rmSync(file('waiting'));
  file('hook', '');
  file('copies', copies);
  expect((await run(`cut-${copies}`, '--no-timing')).stderr).toContain(message);
  expect(copiesIn(`cut-${copies}`)).toEqual(expected);
});

test('an edit between sizing and timing does not join two versions in one row', async () => {
  file('calls', '');
  file('hook', 'echo >> calls; [ $(wc -l < calls) -le 2 ] || echo 5 > copies');
  await run('midway', '--repeat 1 --jobs 1');
  expect([copiesIn('midway'), read('midway/sizes.csv').includes('varies')]).toEqual([
    [5, 5],
    false,
  ]);
});

test('a size that varies has its range, and a mark in every table that shows it', async () => {
  file(
    'moody.mjs',
    `import { appendFileSync, statSync } from 'node:fs';
    export default { name: 'moody', family: 'slp', compress({ symbols: s, alphabet: { terminals: { length: A } } }) {
      appendFileSync('moods', 'x');
      return statSync('moods').size % 2 ? [s] : [s.slice(1, 4), [s[0], A, A]];
    } };`,
  );
  await cli(
    'run r(f(a,b),f(a,b)) --plugin moody.mjs --compressors moody,treerepair --encodings arity --headline moody,treerepair --reference treerepair --no-queries --repeat 2 --out moody',
  );
  expect(columnsOf(file('moody/sizes.csv'), 'size', 'note')[0]).toBe('7 varies from 6 to 7');
  const tables = readdirSync(file('moody/tables')).filter((name) => name.endsWith('.md'));
  const naming = tables.filter((name) => read(`moody/tables/${name}`).includes('moody'));
  expect(naming.length).toBeGreaterThan(6);
  expect(naming.filter((name) => !read(`moody/tables/${name}`).includes('† varies'))).toEqual([]);
  expect((await cli('compare moody moody')).stdout).toMatch(/moody .* 1.000† [^]*† varies/);
});

describe('a failure', () => {
  const SWAPPING = `export default { name: 'mine', family: 'slp', compress({ symbols }) {
    console.error('swapping');
    const rule = [...symbols];
    if (rule.length === 1) throw new Error('another fault, which must not end the search');
    if (rule.length >= 5) [rule[3], rule[4]] = [rule[4], rule[3]];
    return [rule];
  } };`;
  const ACCOUNT = 'node 4 is book↓→ where year belongs, by rules[0][3]; also on lib.xml@5';
  beforeAll(() => file('lib.xml', `<lib>${'<book><title/><year/></book>'.repeat(30)}</lib>`));

  test('of a plug-in has one account in all commands, and a case that repeats it', async () => {
    file('swap.mjs', SWAPPING);
    const words = 'lib.xml --plugin swap.mjs';
    const ended = [
      await cli(`run ${words} --compressors mine --no-timing --out swapped`),
      await cli(`compress ${words} --out lib.slpb`),
      await cli(`explain ${words}`),
    ];
    expect(ended).toMatchObject(
      Array(3).fill({ status: 1, stderr: expect.stringContaining(ACCOUNT) }),
    );
    const kept = 'swapped/failed/mine-lib@5';
    expect([
      JSON.parse(read(`${kept}/output.json`)).rules[0].length,
      read(`${kept}/stderr`),
    ]).toEqual([5, 'swapping\n']);
    expect((await cli.start('sh', [`${kept}/repeat.sh`])).stderr).toMatch(
      /node 4 is book where year belongs/,
    );
  });

  test('of a program is kept once, repeats from any folder, and goes when it is mended', async () => {
    file(
      'hook',
      'if grep -q year "$1"; then echo half > "$1".part; echo "no years" >&2; exit 3; fi',
    );
    file('long.xml', read('lib.xml').replace('<book>', '<book><title/>'));
    const out = "my 'out";
    const again = () =>
      cli('run long.xml lib.xml --compressors mine --no-timing --out', [out], COPYING);
    expect((await again()).stderr).toContain('sh ended with status 3: no years; also on lib.xml@4');
    const kept = `${out}/failed/mine-lib@4`;
    expect(readdirSync(file(`${out}/failed`), { recursive: true })).toHaveLength(7);
    expect(
      ['input.xml', 'input.xml.part', 'stderr'].map((name) => read(`${kept}/${name}`)),
    ).toEqual(['<lib><book><title/><year/></book></lib>\n', 'half\n', 'no years\n']);
    const repeated = await cliIn(file(out)).start('sh', [file(`${kept}/repeat.sh`), 'env']);
    expect(repeated).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/^\+ env sh copy.sh .*input.xml'?\nno years/),
    });

    file('hook', '');
    expect([(await again()).status, existsSync(file(`${out}/failed`))]).toEqual([0, false]);
  });
});
