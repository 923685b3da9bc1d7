import { chmodSync, copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../../support/package.js';
import { cliIn, columnsOf, readCsv, records } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';

const file = scratchFolder();
const cli = cliIn(file());
const QUICK = '--no-queries --repeat 1';

const plugins = (bodies) =>
  `export default [${Object.entries(bodies).map(([name, body]) => `{ name: '${name}', family: 'slp', compress(tree) { ${body} } }`)}];`;

function executable(name, source) {
  chmodSync(file(name, `#!${process.execPath}\nconst fs = require('fs');\n${source}`), 0o755);
  return `./${name}`;
}

beforeAll(() => file('a.xml', records(20)));

test('whatever a plug-in does becomes a row, and the run goes on', async () => {
  const bodies = {
    heap: 'const all = []; for (;;) all.push(new Array(1e5).fill(1.5));',
    buffers: 'const all = []; for (;;) all.push(new Uint8Array(1e6).fill(1));',
    wrong: 'return [[...tree.symbols].reverse()];',
    cheats: 'return [tree.symbols.fill(0)];',
    cyclic: 'return [[tree.alphabet.terminals.length]];',
    throws: "throw new Error('no luck');",
    exits: 'process.exit(0);',
    later: 'return Promise.resolve([tree.symbols]);',
    chats: "console.log('hello'); return [tree.symbols];",
  };
  file('bad.mjs', plugins(bodies));
  const { status } = await cli(
    `run a.xml --out bad --plugin bad.mjs --compressors ${Object.keys(bodies)} --memory 250 --no-timing`,
  );
  expect(status).toBe(1);
  expect(columnsOf(file('bad/sizes.csv'), 'status', 'verified', 'error')).toEqual(
    [
      /^out-of-memory false/,
      /^out-of-memory false/,
      /^error false .* node 1 is tag where list↓ belongs/,
      /^error false .* changed its input/,
      /^error false .* cyclic/,
      /^error false no luck, at bad.mjs:1;/,
      /^error false .* status 0/,
      /^error false .* not a promise/,
      /^ok true $/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('a plug-in that hangs is stopped, listed, and counted as failed', async () => {
  file('hangs.mjs', "export default { name: 'hangs', family: 'tslp', compress() { for (;;); } };");
  const words = `run a.xml --out hung --plugin hangs.mjs --headline lz78,hangs --no-timing`;
  await cli(`${words} --compressors lz78`);
  const { status, stdout } = await cli(`${words} --compressors lz78,hangs --timeout 1`);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/a fcns hangs +timeout +over 1 s/)]);
  expect(readCsv(file('hung/verdict.csv'))[0]).toMatchObject({
    datasets: '0',
    failed: '1',
    verdict: 'inconclusive',
  });
});

test('the example plug-in is verified, also with a stage after it', async () => {
  copyFileSync(join(packageRoot, 'examples/pairs.js'), file('pairs.mjs'));
  await cli(
    `run a.xml --out example --plugin pairs.mjs --compressors pairs,pairs+tslp,bisection --no-timing`,
  );
  const [pairs, crossed, bisection] = readCsv(file('example/sizes.csv'));
  expect([pairs.verified, crossed.verified, crossed.family, pairs.size]).toEqual([
    'true',
    'true',
    'tslp',
    bisection.size,
  ]);
});

test("a plug-in's grammar is pruned, and its memory and time are its own", async () => {
  const wasteful = `const waste = new Uint8Array(30 * 2 ** 20).fill(1);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    return [tree.symbols, [tree.alphabet.terminals.length + waste[0] - 1]];`;
  file('wasteful.mjs', plugins({ wasteful }));
  await cli(`run a.xml --out wasteful --plugin wasteful.mjs --compressors wasteful ${QUICK}`);
  const [row] = readCsv(file('wasteful/sizes.csv'));
  expect([
    row.size,
    row.unpruned_size,
    Math.round(row.peak_mb),
    Math.min(row.compress_ms, row.compress_min_ms) >= 19,
  ]).toEqual(['81', '82', 30, true]);
});

test("a plug-in that calls the library's compressor has that compressor's memory", async () => {
  const library = JSON.stringify(pathToFileURL(join(packageRoot, 'dist/index.js')));
  file(
    'own.mjs',
    `import { compress } from ${library};${plugins({ own: "return compress(tree, 'repair');" })}`,
  );
  file('large.xml', records(20_000));
  await cli(`run large.xml --out own --plugin own.mjs --compressors repair,own ${QUICK}`);
  const [builtIn, own] = columnsOf(file('own/sizes.csv'), 'peak_mb').map(Number);
  expect(Math.abs(own / builtIn - 1)).toBeLessThan(0.2);
});

test('a plug-in is timed in one process for all trees, and may use the standard streams', async () => {
  const logs =
    "process.stdin.isTTY; appendFileSync('pids', `${process.pid} ${tree.symbols.length}\\n`);";
  file(
    'steady.mjs',
    `import process from 'node:process'; import { appendFileSync } from 'node:fs';
    ${plugins({ steady: `${logs} return [tree.symbols];` })}`,
  );
  const words = `run f(a,b) g(a) --out steady --plugin steady.mjs --compressors steady ${QUICK}`;
  await cli(`${words} --no-timing`);
  file('pids', '');
  expect((await cli(`${words} --reuse`)).status).toBe(0);
  const calls = new Set(readFileSync(file('pids'), 'utf8').trim().split('\n'));
  const [pid] = [...calls][0].split(' ');
  expect([...calls]).toEqual([`${pid} 3`, `${pid} 2`]);
});

test('a plug-in that fails only while it is timed is named, and that cell has no size', async () => {
  file(
    'tires.mjs',
    `let calls = 0;${plugins({ tires: 'if (calls++ > 0 && tree.symbols.length > 2) process.exit(3); return [tree.symbols];' })}`,
  );
  const { status, stdout } = await cli(
    `run f(a,b) g(a) --out tired --plugin tires.mjs --compressors tires,lz78 ${QUICK}`,
  );
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/term arity tires +error .*status 3/),
  ]);
  expect(readCsv(file('tired/sizes.csv')).map((row) => [row.size, row.compress_ms > 0])).toEqual([
    ['', false],
    ['3', true],
    ['2', true],
    ['2', true],
  ]);
});

test('a plug-in that is wrong in any timed call is an error', async () => {
  const lazy = (when) => `return (${when} ? [[0]] : [tree.symbols]);`;
  const bodies = { late: lazy('++calls > 3'), rare: lazy('++calls % 7 === 0') };
  file('lazy.mjs', `let calls = 0;${plugins(bodies)}`);
  await cli(`run a.xml --out lazy --plugin lazy.mjs --compressors late,rare ${QUICK}`);
  expect(columnsOf(file('lazy/sizes.csv'), 'verified', 'compress_ms', 'error')).toEqual(
    Array(2).fill(expect.stringMatching(/^false {2}a timed call gave a wrong result/)),
  );
});

describe('a plug-in in TypeScript', () => {
  beforeAll(() => {
    file('cut.ts', 'export const cut = (length: number, share: number): number => length * share;');
    file(
      'typed.ts',
      `import type { Plugin } from 'slpbench';
      import { cut } from './cut.js';
      enum Family { String = 'slp' }
      export default {
        name: 'typed',
        family: Family.String,
        options: { share: { description: '', default: 1, min: 0, max: 1 } },
        compress({ symbols }, { share }) {
          console.log('share', share);
          if (cut(symbols.length, share) < 9) throw new Error('too short');
          return [symbols];
        },
      } satisfies Plugin;`,
    );
  });

  test('takes fractions, and fails with its line and its last words', async () => {
    await cli(
      `run a.xml --out typed --plugin typed.ts --compressors typed:share=0.5,typed:share=0.1 --no-timing`,
    );
    expect(columnsOf(file('typed/sizes.csv'), 'size', 'error')).toEqual([
      '81 ',
      expect.stringContaining(' too short, at typed.ts:10; it last printed "share 0.1"'),
    ]);
  });

  test('means what it means under tsc, also as its CommonJS output', async () => {
    file('lib/types.ts', 'export interface Rules { length: number }');
    file(
      'lib/index.ts',
      `export { Rules } from './types';
      export function build(symbols: Int32Array) { return build.isSound ? [symbols] : []; }
      export namespace build { export const isSound = true; }`,
    );
    file(
      'spaced.ts',
      `import { build } from './lib';${plugins({ spaced: 'return build(tree.symbols);' })}`,
    );
    const body = plugins({ compiled: 'return [tree.symbols];' }).replace(
      'export default',
      'exports.default =',
    );
    file('compiled.cjs', `Object.defineProperty(exports, '__esModule', { value: true });${body}`);
    expect((await cli('explain a.xml --plugin spaced.ts --plugin compiled.cjs')).stdout).toMatch(
      /in all +81 +81/,
    );
  });

  test.each([
    ['namespace N { export const a = 1; }\nnamespace N { a; }', 'line 2 has a second namespace N'],
    ['class A { @logged f() {} }', 'line 1 has a decorator'],
  ])('%j, which would mean something else, is refused', async (source, cause) => {
    file('odd.ts', source);
    expect((await cli('explain a.xml --plugin odd.ts')).stderr).toContain(cause);
  });

  test('serves compress and explain', async () => {
    expect(await cli('compress a.xml --plugin typed.ts --out typed.slpb')).toEqual({
      status: 0,
      stdout: '',
      stderr: expect.stringMatching(/size 81 for 81/),
    });
    expect((await cli('explain a.xml --plugin typed.ts')).stdout).toMatch(
      /^Where.*\n +typed +repair/,
    );
  });
});

test.each(['mjs', 'ts'])('wrong syntax in a .%s plug-in is shown with its line', async (ending) => {
  file(`broken.${ending}`, '\n\nexport default { a b };');
  expect((await cli(`run a.xml --out x --plugin broken.${ending}`)).stderr).toMatch(
    /broken.(mjs|ts):3/,
  );
});

test('a plug-in that cannot be used is refused before the run', async () => {
  file('nameless.mjs', "export default { family: 'slp', compress() {} };");
  file('twin.mjs', plugins({ repair: '' }));
  expect((await cli('run a.xml --out x --plugin nameless.mjs')).stderr).toMatch(
    /cannot load the plug-in nameless.mjs: name/,
  );
  expect((await cli('run a.xml --out x --plugin twin.mjs')).stderr).toMatch(
    /two compressors are named "repair"/,
  );
});

test('programs get their arguments with no shell, and opaque output is marked', async () => {
  const echo = executable('echo.cjs', 'console.log(process.argv[2]);');
  const programs = [
    'slp:copy=cp {json} {output}',
    `echo=${echo} "$HOME; x" {xml}`,
    'absent=./absent {xml}',
  ];
  await cli(
    `run a.xml --out programs --compressors copy,echo,absent --no-timing`,
    programs.flatMap((p) => ['--program', p]),
  );
  const [copy, opaque, absent] = readCsv(file('programs/sizes.csv'));
  expect(copy).toMatchObject({ family: 'slp', size: '81', verified: 'true' });
  expect(opaque).toMatchObject({
    family: 'baseline',
    bytes: `${'$HOME; x\n'.length}`,
    verified: 'false',
    note: 'not verified',
  });
  expect(absent).toMatchObject({
    status: 'error',
    error: expect.stringMatching(/cannot run .\/absent/),
  });
});

test('each call of a program finds its input, and no output of the last', async () => {
  const greedy = executable(
    'greedy.cjs',
    "fs.appendFileSync(process.argv[3], 'x'); fs.rmSync(process.argv[2]);",
  );
  await cli(`run a.xml --out greedy --compressors greedy ${QUICK}`, [
    '--program',
    `greedy=${greedy} {xml} {output}`,
  ]);
  expect(columnsOf(file('greedy/sizes.csv'), 'status', 'bytes')).toEqual(['ok 1']);
});

test("the adapters read the peers' formats", async () => {
  // Stand-ins that write one fixed grammar for r(a,a,a), whose fcns symbols are 0 1 1 2.
  const repair = executable(
    'repair.cjs',
    `
    const isProbe = fs.statSync(process.argv[2]).size === 8;
    fs.writeFileSync(process.argv[2] + '.R', Int32Array.of(3, 1, 1));
    fs.writeFileSync(process.argv[2] + '.C', isProbe ? new Int32Array(8) : Int32Array.of(0, 3, 2));`,
  );
  const treerepair = executable(
    'treerepair.cjs',
    `
    const text = '# terminals 3\\n# names <t0> <t2> <t1>\\n5 ->  3 3 4\\n0 ->  1 5 2\\n';
    fs.writeFileSync(process.argv.at(-1).replace('.xml', '.reptxt'), text);
    process.kill(process.pid, 'SIGTERM');`,
  );
  file('small.xml', '<r><a/><a/><a/></r>');
  await cli(
    `run small.xml --out peers --repair-c ${repair} --treerepair-cpp ${treerepair} --compressors repair-c,treerepair-cpp --no-timing`,
  );
  expect(columnsOf(file('peers/sizes.csv'), 'family', 'unpruned_size', 'verified')).toEqual([
    'slp 5 true',
    'tslp 5 true',
  ]);
});
