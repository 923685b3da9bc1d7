import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { scratchFolder, testWith } from '../../testing/files.js';
import { termOf } from '../../testing/trees.js';
import { documentsAt, readXml } from '../xml/read.js';
import { stemOf } from './members.js';

const file = scratchFolder();
const read = async (path, options) => termOf(await readXml(path, options));
const run = (program, ...args) => execFileSync(program, args, { cwd: file('docs') });
const FOREST = '#forest(a(x),b,c,d)';

beforeAll(() => {
  file('docs/a.xml', '<a><x/></a>');
  file('docs/b.xml.gz', gzipSync('<b/>'));
  file('docs/sub/c.xsl', '\uFEFF\n<c/>');
  file('docs/sub/d.xml', '<d/>');
  file('docs/README.md', '<b>not a document');
  file('docs/notes.txt', 'nor this');
  file('docs/.hidden.xml', 'nor this');
});

describe.each(['gzip', 'bzip2', 'xz', 'zstd'])('%s', (program) => {
  const pack = (input) => execFileSync(program, ['-c'], { input });

  testWith(program)('is told from its bytes, and may have several streams', async () => {
    const path = file(`${program}.xml`, Buffer.concat([pack('<a><b'), pack('/></a>')]));
    expect(await read(path)).toBe('a(b)');
  });

  testWith(program)('is an error when cut, even after the last tag', async () => {
    const whole = pack('<a><b/></a>');
    for (const length of [12, whole.length - 1]) {
      await expect(read(file('cut', whole.subarray(0, length)))).rejects.toThrow(
        `cut: the ${program} data is cut short`,
      );
    }
  });
});

test('a folder is a forest of its documents, in the order of their names', async () => {
  expect(await read(file('docs'), { forest: true })).toBe(FOREST);
  await expect(read(file('docs'))).rejects.toThrow(/several documents; --forest/);
});

describe.each([
  ['tar', ['cf', '-']],
  ['zip', ['-qr0', '-']],
])('%s', (program, flags) => {
  const pack = (...names) => run(program, ...flags, ...names);
  const all = () => pack('sub', 'notes.txt', 'b.xml.gz', '.hidden.xml', 'README.md', 'a.xml');

  testWith(program)("gives its folder's forest, compressed or not", async () => {
    expect(await read(file('archive', all()), { forest: true })).toBe(FOREST);
    expect(await read(file('archive', gzipSync(all())), { forest: true })).toBe(FOREST);
    expect(await read(file('archive', pack('notes.txt', 'a.xml')))).toBe('a(x)');
    await expect(read(file('archive', pack('notes.txt')))).rejects.toThrow(/no XML document/);
  });

  testWith(program)('is an error wherever it is cut', async () => {
    const whole = pack('a.xml', 'sub/d.xml');
    for (const length of program === 'tar'
      ? [515, 1024, 1200, 2048]
      : [40, 150, whole.length - 1]) {
      await expect(read(file('cut', whole.subarray(0, length)), { forest: true })).rejects.toThrow(
        /cut short/,
      );
    }
  });

  testWith(program)('goes on after a bad document', async () => {
    file('docs/.bad/bad.xml', `<a></b>${' '.repeat(600_000)}`);
    const path = file(
      'mixed',
      execFileSync(program, [...flags, 'bad.xml', 'good.xml'], {
        cwd: file('docs/.bad/good.xml', '<good/>').replace('good.xml', ''),
      }),
    );
    const outcomes = [];
    for await (const document of documentsAt(path, {})) {
      outcomes.push(await document.read().then(termOf, (error) => error.message));
    }
    expect(outcomes).toEqual([expect.stringMatching(/mixed\/bad.xml: line 1/), 'good']);
  });
});

testWith('zip')('a changed byte in a zip is noticed', async () => {
  const changed = run('zip', '-q0', '-', 'a.xml').toString('latin1').replace('<x/>', '<y/>');
  await expect(read(file('changed.zip', Buffer.from(changed, 'latin1')))).rejects.toThrow(
    /wrong checksum/,
  );
});

test('an external entity is not opened, although it is there', async () => {
  file('outside.xml', '<secret/>');
  const path = file('inside.xml', '<!DOCTYPE a [<!ENTITY x SYSTEM "outside.xml">]><a>&x;</a>');
  expect(await read(path)).toBe('a');
});

test('a missing file is named', async () => {
  await expect(read(file('absent.xml'))).rejects.toThrow(/absent.xml: no such file or directory$/);
});

test('stems', () => {
  expect(['a/b.xml', 'factor0.2.xml.gz', 'c.tar.xz', 'v1.2', 'x.mscx'].map(stemOf)).toEqual([
    'b',
    'factor0.2',
    'c',
    'v1.2',
    'x',
  ]);
});
