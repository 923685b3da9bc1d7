import { execFileSync } from 'node:child_process';
import { linkSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { NON_UTF8_NAMES, scratchFolder, testWith } from '../../testing/files.js';
import { termOf } from '../../testing/trees.js';
import { documentsAt, readTree } from '../read.js';
import { stemOf } from './formats.js';

const file = scratchFolder();
const read = async (path, options) => termOf(await readTree(path, options));
const run = (program, ...args) => execFileSync(program, args, { cwd: file('docs') });
async function readAndWarn(path, options) {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning.slice(path.length + 2));
  return [await read(path, { forest: true, ...options, onWarning }), ...warnings];
}
const FOREST = '#forest(a(x),b,c,d)';

beforeAll(() => {
  file('docs/a.xml', '<a><x/></a>');
  file('docs/b.xml.gz', gzipSync('<b/>'));
  file('docs/sub/c.xsl', '\uFEFF\n<c/>');
  file('docs/sub/d.xml', '<d/>');
  file('docs/README.md', '<b>not a document');
  file('docs/notes.txt', 'nor this');
  file('docs/.hidden.xml', 'nor this');
  file('odd/.rels', '<rels/>');
  file('odd/a.xml', '<a/>');
  file('odd/a.xml.gz', gzipSync('<a/>'));
  file('odd/b.xml.lz4', Buffer.from('04224d186440', 'hex'));
  file('odd/empty.xml', '');
  file('odd/inner.docx', 'PK\x03\x04');
  file('odd/page.html', '<html/>');
  file('odd/sub/data.json', '[null]');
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
    await expect(read(file('archive', pack('notes.txt')))).rejects.toThrow(/no document/);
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

  const packed = (folder) => {
    const links = program === 'zip' ? ['-y'] : [];
    // Some releases of zip refuse to store a link into a pipe.
    const archive = file(`${folder}.packed`);
    rmSync(archive, { force: true });
    execFileSync(program, [...links, flags[0], archive, '.'], { cwd: file(folder) });
    return archive;
  };

  testWith(program)(
    'reads links as the folder does, and names one that leads nowhere',
    async () => {
      const path = (name) => file(`${program}-links/${name}`);
      linkSync(file(`${program}-links/sub/m.xml`, '<m/>'), path('hard.xml'));
      symlinkSync('sub/m.xml', path('soft.xml'));
      symlinkSync('soft.xml', path('chain.xml'));
      expect(await readAndWarn(path('.'))).toEqual(['#forest(m,m,m,m)']);
      symlinkSync('../outside.xml', path('lost.xml'));
      expect(await readAndWarn(packed(`${program}-links`))).toEqual([
        '#forest(m,m,m,m)',
        expect.stringMatching(/^lost.xml: passed over: a link/),
      ]);
    },
  );

  testWith(program)('names what it passes over, as the folder does', async () => {
    const [tree, ...warnings] = await readAndWarn(file('odd'));
    expect([tree, ...warnings.map((line) => line.split(':')[0])]).toEqual([
      '#forest(a,a)',
      '.rels',
      'a.xml, a.xml.gz',
      'b.xml.lz4',
      'empty.xml',
      'inner.docx',
      'page.html',
      'give --format json or --include to read the 1 file in that format',
    ]);
    const [again, ...others] = await readAndWarn(packed('odd'));
    expect([again, others.length]).toEqual([tree, warnings.length]);
  });

  testWith(program)('gives the members that format and include choose', async () => {
    for (const path of [file('odd'), packed('odd')]) {
      expect(await read(path, { format: 'json' })).toBe('array(null)');
      expect(await read(path, { forest: true, include: ['*.html', '.rels', 'sub/*'] })).toBe(
        '#forest(rels,html,array(null))',
      );
    }
  });

  testWith(program)(
    'is read in its one other format if it has no XML, as the folder is',
    async () => {
      file('phylo/a.tre', '(a,b);');
      file('phylo/b.txt', '#NEXUS\nbegin trees; tree t = (a); end;');
      file('phylo/data.nex', '#NEXUS\nbegin data; end;');
      file('phylo/notes.txt', '(c) 2020, and no tree');
      for (const path of [file('phylo'), packed('phylo')]) {
        expect(await readAndWarn(path)).toEqual([
          '#forest(clade(clade,clade),clade(clade))',
          'data.nex: the NEXUS file has no tree in a TREES block',
        ]);
      }
    },
  );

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
      outcomes.push(
        await document.read().then(
          ({ tree }) => termOf(tree),
          (error) => error.message,
        ),
      );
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
  await expect(read(path)).rejects.toThrow(/&x; is another file/);
  expect(await read(path, { entitiesAsText: true })).toBe('a');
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

test('ill-formed members can be left out, with their nodes and names', async () => {
  for (let i = 0; i < 120; i++) file(`flawed/bad-${i}.xml`, '<lost><also>');
  file('flawed/good.xml', '<good><b/></good>');
  await expect(read(file('flawed'), { forest: true })).rejects.toThrow(/bad-0.xml: line 1/);
  const options = { forest: true, skipBad: true };
  expect((await readTree(file('flawed'), options)).names).toEqual(['#forest', 'good', 'b']);
  expect(await readAndWarn(file('flawed'), options)).toEqual([
    '#forest(good(b))',
    expect.stringMatching(
      /^bad-0.xml, .* and 20 more: left out: line 1: the text ends inside <also>$/,
    ),
    'left out 120 of 121 members',
  ]);
  await expect(read(file('flawed'), { ...options, maxNodes: 2 })).rejects.toThrow(
    /limit of 2 nodes/,
  );
});

testWith(NON_UTF8_NAMES)('file names need not be UTF-8', async () => {
  file('bytes/z.xml', '<z/>');
  for (const [name, text] of [
    ['\xe8.xml', '<a/>'],
    ['\xe9.xml', '<b/>'],
  ]) {
    writeFileSync(Buffer.from(file(`bytes/${name}`), 'latin1'), text);
  }
  expect(await readAndWarn(file('bytes'))).toEqual(['#forest(z,a,b)']);
});

test('gzip may have every header field, padding, and other bytes after it', async () => {
  const plain = gzipSync('<a><b/></a>');
  const fields = Buffer.concat([
    plain.subarray(0, 10),
    Buffer.from('\x02\0xyname\0comment\0cc'),
    plain.subarray(10),
  ]);
  fields[3] = 0x1e;
  expect(await readAndWarn(file('padded', Buffer.concat([fields, Buffer.alloc(600_000)])))).toEqual(
    ['#forest(a(b))'],
  );
  const trailing = file('trailing', Buffer.concat([plain, Buffer.from('more')]));
  expect(await readAndWarn(trailing, { forest: false })).toEqual([
    'a(b)',
    expect.stringMatching(/bytes after the end/),
  ]);
  await expect(readAndWarn(trailing)).rejects.toThrow(/might hold more trees/);
  plain[plain.length - 5] ^= 1;
  await expect(read(file('wrong', plain))).rejects.toThrow(/damaged \(wrong checksum/);
});

testWith('zstd')('zstd may have a long window and skippable frames', async () => {
  const frame = execFileSync('zstd', ['-c', '--long=31'], { input: '<a/>' });
  const skippable = Buffer.from('5a2a4d180100000000', 'hex');
  expect(await read(file('frames', Buffer.concat([skippable, frame])))).toBe('a');
});

testWith('zip')(
  'a zip may be padded or use bzip2, and an unknown method is no damage',
  async () => {
    file('docs/.zip/long.xml', `<a>${' '.repeat(999)}</a>`);
    execFileSync('zip', ['-qjZ', 'bzip2', file('bzip2.zip'), file('docs/.zip/long.xml')]);
    const zip = readFileSync(file('bzip2.zip'));
    expect(await read(file('padded.zip', Buffer.concat([zip, Buffer.alloc(5000)])))).toBe('a');
    zip[zip.indexOf('PK\x01\x02') + 10] = 9;
    await expect(read(file('deflate64.zip', zip))).rejects.toThrow(
      /long.xml: .*Deflate64 is not supported/,
    );
  },
);

test('files of a format that is not taken are counted, and no format is guessed among two', async () => {
  file('two/a.json', '[]');
  file('two/b.txt', '{}');
  file('two/c.mrg', '(S a)');
  const counted =
    'give --format json or --include to read the 2 files in that format: a.json, b.txt';
  await expect(read(file('two'), { forest: true })).rejects.toThrow(counted);
  expect(await readAndWarn(file('two'), { format: 'ptb' })).toEqual([
    '#forest(S)',
    expect.stringContaining(counted),
  ]);
});

test('a file of no format is told which there are, unless XML was asked for', async () => {
  const path = file('table.xml', 'a,b\n1,2');
  await expect(read(path)).rejects.toThrow(/XML, JSON, a bracketed treebank, Newick or NEXUS/);
  await expect(read(path, { format: 'xml' })).rejects.toThrow(/not XML/);
});

test('the refusal of 7z says how to unpack it', async () => {
  await expect(readTree(Buffer.from('377abcaf271c0004', 'hex'))).rejects.toThrow('7z x -so FILE |');
});
