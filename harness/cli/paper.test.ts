import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import sax from 'sax';
import { packageRoot } from '../../support/package.js';
import { cliIn, readCsv } from '../../testing/cli.js';
import { scratchFolder, testWith } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file());
const read = (name) => readFileSync(file(name), 'utf8');

function compile(name) {
  const flags = ['-halt-on-error', '-interaction=nonstopmode', name];
  const log = execFileSync('pdflatex', flags, { cwd: file('out'), encoding: 'utf8' });
  expect(log).not.toMatch(/Overfull/);
  return log;
}

function textsOf(svg) {
  const texts = [];
  Object.assign(sax.parser(true), { ontext: (text) => texts.push(text) })
    .write(read(svg))
    .close();
  return texts;
}

testWith('pdflatex')(
  'the example of the docs makes a whole section, with no overfull box',
  async () => {
    const page = readFileSync(join(packageRoot, 'docs/experiments.md'), 'utf8');
    const [commands, latex] = ['sh', 'latex'].map(
      (kind) => page.split(`\`\`\`${kind}\n`)[1].split('```')[0],
    );
    symlinkSync(join(packageRoot, 'examples'), file('examples'));
    const script = commands
      .replaceAll('npx slpbench', '"$@"')
      .replaceAll(' run ', ' run --repeat 1 ');
    const { status, stdout } = await cli.start('sh', ['-ec', script, 'sh', ...cli.words]);
    expect([status, stdout.split(',')[0]]).toEqual([0, 'waves:theta=0.1 against repair']);
    expect(read('out/main.tex')).toContain('\\multicolumn{2}{c}{\\textsc{Ours}}');
    expect(read('out/ratios.tex')).toMatch(
      /Ours \(\$\\theta\$=0.5\)[^]*95\\% interval & 1.032--1.227 &/,
    );
    expect(read('out/prefixes/report.html')).not.toContain('string grammars beat');
    const pages = ['sweep', 'scaling'].map((name) =>
      /MediaBox \[0 0 (\d+)\S* (\d+)/.exec(read(`out/${name}.pdf`)).slice(1),
    );
    expect(pages).toEqual(Array(2).fill(['170', '141']));
    expect(read('out/paper/report.html')).toContain('<h1>waves against repair</h1>');
    file('out/paper.tex', latex);
    expect(compile('paper.tex')).toMatch(/Output written on paper.pdf/);
  },
);

describe('of a run with many compressors', () => {
  beforeAll(() => cli('run xslt fugue --max-rank 1,4 --no-timing --out many'));

  testWith('pdflatex')("the report's tables of figures fit the page", () => {
    const tables = ['size', 'bytes'].map((name) => `\\input{../many/tables/${name}-fcns}\n\n`);
    file(
      'out/wide.tex',
      `\\documentclass{article}\\usepackage{booktabs}\\begin{document}${tables.join('')}\\end{document}`,
    );
    expect(compile('wide.tex')).toMatch(/Output written/);
    expect(read('many/tables/size-fcns.tex')).toMatch(/repair &[^]*top-\\\\dag/);
  });

  test('a table has the best in bold, means, and a column to divide by', async () => {
    const words = 'table many --compressors repair,treerepair:max-rank=4 --names A,B';
    await cli(`${words} --out t.md`);
    expect(read('t.md')).toContain('| xslt | 2,432 | **2,402** |');
    await cli(`${words} --relative repair --out t.csv`);
    const ratios = [2402 / 2432, 1284 / 1353];
    expect(
      readCsv(file('t.csv'))
        .slice(0, 3)
        .map(({ A, B }) => [Number(A), Number(B)]),
    ).toEqual(
      [...ratios, Math.sqrt(ratios[0] * ratios[1])].map((ratio) => [1, expect.closeTo(ratio, 5)]),
    );
  });

  test('facts stand once, and each measure has its own best', async () => {
    const flags = ['--compressors', 'repair,treerepair', '--names', '"A (k=2, fast)",B'];
    await cli(
      'table many --measure elements,edges_percent --measure bits_per_node --out m.md',
      flags,
    );
    // Of xslt's 6,896 edges, 2,432 and 2,369 are left. The two files have 2,517 and 2,557 bytes.
    expect(read('m.md')).toContain(
      '| dataset | elements | A (k=2, fast): edges (%) | A (k=2, fast): file (bits a node) | B: edges (%) | B: file (bits a node) |\n' +
        '| --- | --: | --: | --: | --: | --: |\n| xslt | 6,897 | 35.27 | **2.920** | **34.35** | 2.966 |',
    );
  });

  testWith('pdflatex')('names keep their letters, in a paper that loads no font', async () => {
    const flags = ['--compressors', 'repair,dag', '--names', 'Dvor\u030cák ≤ θ,þjóð'];
    await cli('table many --out letters.tex', flags);
    expect(read('letters.tex')).toMatch(/Dvořák \$\\leq\$ \$\\theta\$ & .*þ\}jó.*ð\}/);
    file(
      'out/letters-paper.tex',
      '\\documentclass{article}\\usepackage{booktabs}\\begin{document}\\input{../letters}\\end{document}',
    );
    expect(compile('letters-paper.tex')).toMatch(/Output written/);
  });

  test('names stay text', async () => {
    const name = '=<b>\\x{&|辞';
    const flags = ['--compressors', 'treerepair', '--names', name];
    for (const out of ['n.tex', 'n.csv']) await cli(`table many --out ${out}`, flags);
    for (const out of ['n.svg', 'n.pdf']) {
      await cli(`plot many --x max-rank --y size --relative repair --out ${out}`, flags);
    }
    expect(read('n.tex')).toContain(
      '=\\textless{}b\\textgreater{}\\textbackslash{}x\\{\\&\\textbar{}(U+8F9E)',
    );
    expect(read('n.csv')).toContain(`'${name}`);
    expect(textsOf('n.svg')).toEqual(expect.arrayContaining([name, 'max-rank', '1', '4']));
    expect(read('n.pdf')).toMatch(/^%PDF[^]*FontFile2/);
  });

  test.each([
    ['table many --measure compress_ms', /unknown measure "compress_ms"; choose from size, /],
    ['table many --compressors mine', /unknown compressor "mine"; choose from repair, /],
    ['table many --compressors gzip', /gzip has no size/],
    ['table many --datasets nasa', /unknown dataset "nasa"; choose from xslt, fugue/],
    ['table many --encoding bp', /unknown encoding "bp"; choose from fcns/],
    ['table many --compressors repair --names A,B', /one name for each of repair/],
    ['table many --names A,B', /--names needs --compressors/],
    ['plot many --x nodes --y size --size 4x4 --out p.svg', /names do not fit/],
    ['plot many --x nodes --y height --out p.svg', /one axis must be a measure/],
    ['plot many --x theta --y size --out p.svg', /unknown axis "theta"; .*max-rank/],
    ['plot many --x nodes --y size --out p.png', /must end in .svg or .pdf/],
    ['report many --reference mine', /unknown compressor "mine"; choose from repair, /],
    ['report many --headline dag,repair', /unknown SLP compressor "dag"/],
    [
      'run xslt --compressors dag --reference repair --out x',
      /unknown reference "repair"; choose from dag/,
    ],
  ])('%s is refused', async (words, message) => {
    expect(await cli(words)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });

  test('--out replaces what the command wrote, and no paper', async () => {
    file('mine.tex', '\\documentclass{article}');
    expect((await cli('table many --out mine.tex')).stderr).toMatch(/is no table of ours/);
    for (const words of ['table many --out o.tex', 'plot many --x size --y bytes --out o.pdf']) {
      expect([(await cli(words)).status, (await cli(words)).status]).toEqual([0, 0]);
    }
    file('o.tex', read('o.tex').replace('xslt', 'XSLT'));
    expect((await cli('table many --out o.tex')).stderr).toMatch(/or was edited/);
  });

  test('a report can change its reference and its headline', async () => {
    const { stdout } = await cli('report many --reference gzip --headline lz78,dag --out other');
    expect(stdout).toMatch(/^repair against gzip[^]*Each over gzip[^]*lz78 against dag/);
    expect(new Set(readCsv(file('other/versus.csv')).map(({ measure }) => measure))).toEqual(
      new Set(['bytes']),
    );
  });
});

test.each(['v1', 'v1-0.2', 'v1-bounds'])('both commands work on the folder %s', async (name) => {
  cpSync(join(packageRoot, 'harness/report/fixtures', name), file(name), { recursive: true });
  expect((await cli(`table ${name} --measure compress_ms`)).stdout).toMatch(
    /geometric mean +[\d.]+ /,
  );
  await cli(`plot ${name} --x compress_ms --y size --out ${name}.svg`);
  expect([
    textsOf(`${name}.svg`).includes('repair'),
    existsSync(file(`${name}/versus.csv`)),
  ]).toEqual([true, false]);
});
