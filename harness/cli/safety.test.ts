import { readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { cliIn, columnsOf, records } from '../../testing/cli.js';
import { NON_UTF8_NAMES, scratchFolder, testWith } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file());
const text = (name) => readFileSync(file(name), 'utf8');
const QUICK = '--compressors lz78 --no-queries --no-timing';

test('decompress replaces only what it would write, and writes what the name says', async () => {
  file('my.xml', '<a x="1">words<b/></a>');
  await cli('compress my.xml --text --attributes --compressor repair --out my.slpb');
  expect(await cli('decompress my.slpb --out my.xml')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/is not this grammar's tree.*--overwrite/),
  });
  expect(text('my.xml')).toContain('words');
  await cli('decompress my.slpb --out my.xml --overwrite');
  expect(text('my.xml')).toBe('<a x="">text<b/></a>\n');
  expect((await cli('decompress my.slpb --out my.xml')).status).toBe(0);
  file('tags.xml', '<mine/>');
  const refused = ['tags.xml', 'x.json', 'x.xml.gz'].map((out) =>
    cli(`decompress my.slpb --out ${out}`),
  );
  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([1, 2, 2]);
});

test('a result folder has no names from the documents, and no paths of the machine', async () => {
  const inputs = [
    file('private/keys.json', '{"ada@example.com": {"b": 1, "c": 2}}'),
    file('private/bad.xml', '<secret></b>'),
  ];
  file('private/wrong.sh', 'echo \'{"rules": [[0, 0]]}\'');
  const programs = [
    '--program',
    `slp:wrong=sh ${file('private/wrong.sh')} {json}`,
    '--program',
    'lost=cat {xml}.absent',
  ];
  await cli(
    'run --compressors lz78,wrong,lost --no-timing --out',
    [file('public')],
    inputs,
    programs,
  );
  const names = readdirSync(file('public'), { recursive: true }).filter((name) =>
    statSync(file(`public/${name}`)).isFile(),
  );
  expect(names.filter((name) => text(`public/${name}`).includes(file()))).toEqual([]);
  // Only the case of a failure holds its part of the document.
  const quoting = names.filter((name) => /ada@|secret/.test(text(`public/${name}`)));
  expect(quoting.filter((name) => !name.startsWith('failed/'))).toEqual([]);
  expect(text('public/sizes.csv')).toContain('node 2 is object↓ where object.… belongs');
  expect(statSync(file('.cache/trees')).mode & 0o077).toBe(0);
});

test('a flag that takes a value has no negation', async () => {
  expect((await cli('run f(a) --out x --no-compressors')).stderr).toMatch(
    /--no-compressors means nothing/,
  );
});

test('one tree is not made of the minority of a folder', async () => {
  for (const name of ['1', '2']) file(`mixed/${name}.json`, '[]');
  file('mixed/logo.svg', '<svg/>');
  const ended = await Promise.all(
    ['', ' --forest', ' --format xml'].map((flags) => cli(`query mixed count //*${flags}`)),
  );
  const refusal = {
    status: 1,
    stderr: expect.stringContaining('choose with --format json or xml'),
  };
  expect(ended).toMatchObject([refusal, refusal, { stdout: '1\n' }]);
});

test('a grammar replaces a grammar, but no JSON document', async () => {
  file('data.json', '{"terminals": ["T1"], "rules": [1, 2], "kind": "airport", "version": 1}');
  expect((await cli('compress data.json --compressor dag --out data.json')).stderr).toMatch(
    /is no grammar/,
  );
  await cli('compress data.json --compressor dag --out tree.json');
  expect((await cli('convert tree.json --to slp --out tree.json')).status).toBe(0);
  for (const name of ['data.json', 'tree.json']) {
    const format = name === 'data.json' ? 'json' : undefined;
    const { stdout } = await cli(`inspect ${name} --json`);
    expect(JSON.parse(stdout)).toEqual({ elements: 8, labels: 7, height: 2, format });
  }
});

test("a report neither replaces the user's table, nor loses an edit of its own", async () => {
  file('paper/tables/datasets.tex', 'mine');
  expect((await cli(`run f(a) --out paper ${QUICK}`)).stderr).toMatch(/holds tables\/datasets.tex/);
  expect(text('paper/tables/datasets.tex')).toBe('mine');

  await cli(`run f(a) --out edited ${QUICK}`);
  file('edited/tables/datasets.tex', 'mine');
  expect((await cli('report edited')).stderr).toMatch(/now tables\/datasets.edited.tex/);
  expect(text('edited/tables/datasets.edited.tex')).toBe('mine');
});

test('words after -- are inputs', async () => {
  file('-a.xml', records(1));
  await cli(`run --out dashes ${QUICK} -- -a.xml`);
  expect(columnsOf(file('dashes/datasets.csv'), 'dataset', 'elements')).toEqual(["'-a 3"]);
});

testWith(NON_UTF8_NAMES)('an argument need not be UTF-8', async () => {
  writeFileSync(Buffer.from(file('caf\xe9.xml'), 'latin1'), records(2));
  await cli.start('sh', ['-c', `"$@" run --out bytes ${QUICK} caf*`, 'sh', ...cli.words]);
  expect(columnsOf(file('bytes/datasets.csv'), 'dataset', 'elements')).toEqual(['caf%E9 6']);
});

test('datasets keep their names when a folder grows, and copies count once', async () => {
  file('c/2021/data.xml', records(3));
  await cli(`run c --out grown ${QUICK}`);
  file('c/2020/data.xml', records(4));
  file('c/2021/data.xml.gz', gzipSync(records(3)));
  const { status, stderr } = await cli(`run c --out grown ${QUICK}`);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(
      /compression aside[^]*keeping 1 of 3[^]*Equal trees count once.*data-3 = data/,
    ),
  ]);
  expect(columnsOf(file('grown/datasets.csv'), 'dataset', 'elements')).toEqual([
    'data-2 18',
    'data 12',
    'data-3 12',
  ]);
});

test('a run records the format, and how many members were left out', async () => {
  file('bank/good.txt', '(S (NP it))');
  file('bank/bad.mrg', '(S (NP it)');
  await cli(`run bank --forest --format ptb --skip-bad --out skipped ${QUICK}`);
  expect(columnsOf(file('skipped/datasets.csv'), 'elements', 'format', 'skipped')).toEqual([
    '3 ptb 1',
  ]);
});

test('the cache tells --no-keys apart, and sees a change in a folder of JSON', async () => {
  const run = async (out, flags = '') => {
    await cli(`run maps --forest --skip-bad ${flags} --out ${out} ${QUICK}`);
    return columnsOf(file(`${out}/datasets.csv`), 'labels', 'keys', 'skipped', 'cached')[0];
  };
  file('maps/a.jsonl', '{"a":1,"b":2}\n{"c":');
  expect(await run('keys')).toBe('4 true 1 false');
  expect(await run('types', '--no-keys')).toBe('3 false 1 false');
  expect(await run('again', '--no-keys')).toBe('3 false 1 true');
  file('maps/a.jsonl', '{"a":1}');
  expect(await run('changed')).toBe('3 true 0 false');
});
