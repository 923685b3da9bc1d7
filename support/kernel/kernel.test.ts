import { jest } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { BINARIES } from '#kernels';
import { compress, encode, fromBinary, readTree, toBinary } from '../../index.js';
import { records } from '../../testing/cli.js';
import { scratchFolder } from '../../testing/files.js';
import { packageRoot, programPath } from '../package.js';
import { asJavaScript, Kernel } from './kernel.js';

const file = scratchFolder();
const xml = file('doc.xml', records(1500));
const json = file(
  'doc.json',
  JSON.stringify(Array.from({ length: 4000 }, (_, i) => ({ [`k${i % 7}`]: [i % 3 || null] }))),
);
const compressed = async (label) => compress(encode(await readTree(xml)), label);

const USES = {
  scan: () => readTree(xml),
  json: () => readTree(json),
  repair: () => compressed('repair'),
  treerepair: () => compressed('treerepair'),
  sequitur: () => compressed('sequitur'),
  rewrite: async () => [
    await compressed('repair:block=99'),
    await compressed('treerepair:block=99'),
  ],
  waves: async () => {
    const document = await readTree(`${packageRoot}/datasets/corpus/fugue.xml.gz`);
    const labels = ['repair', 'treerepair', 'treerepair:max-rank=9'].map(
      (name) => `${name}:bulk=1`,
    );
    return ['fcns', 'arity'].flatMap((encoding) =>
      labels.map((label) => compress(encode(document, encoding), label)),
    );
  },
  'reparse-string': () => compressed('repair-opt'),
  'reparse-tree': () => compressed('treerepair-auto'),
  coder: async () => {
    const bytes = toBinary(await compressed('dag'));
    return [bytes, fromBinary(bytes)];
  },
};

afterEach(() => jest.restoreAllMocks());

test.each(Object.keys(BINARIES))(
  '%s runs as WebAssembly, and gives what its JavaScript gives',
  async (name) => {
    const acquire = jest.spyOn(Kernel.prototype, 'acquire');
    const result = await USES[name]();
    const { contexts, results } = acquire.mock;
    const instances = results.filter((_, call) => contexts[call].name === name);
    expect(instances).not.toEqual([]);
    for (const { value } of instances) {
      expect(String(value.call.memory)).toBe('[object WebAssembly.Memory]');
    }
    acquire.mockImplementation(function () {
      return asJavaScript(this.source);
    });
    expect(await USES[name]()).toEqual(result);
  },
);

test.each(Object.keys(BINARIES))('the checksum of the built code covers %s', (name) => {
  expect(readFileSync(programPath('slpbench'), 'utf8').includes(BINARIES[name])).toBe(true);
});

test.each([
  ['damaged', 'AGFzbQEAAABqdW5r'],
  ['missing', undefined],
])('a %s kernel is an error', (name, binary) => {
  BINARIES[name] = binary;
  expect(() => new Kernel(name, {}).acquire()).toThrow(`the kernel "${name}" is damaged or`);
  delete BINARIES[name];
});

test('an array of 4 GB does not fit in an arena', () => {
  const kernel = new Kernel('reparse-string', { allocateInts: () => 'JavaScript' });
  expect(kernel.run(({ call }) => call.allocateInts(2 ** 30))).toBe('JavaScript');
  expect(kernel.run(({ call, ints }) => ints(call.allocateInts(3)).length)).toBe(3);
});

const built = (path) => JSON.stringify(pathToFileURL(`${packageRoot}/dist/`).href + path);

/** What a function body returns in a process of its own. `bytes(label)` is an .slpb file. */
function inProcess(body, { flags = [], launcher = [] } = {}) {
  const script = `
    import * as library from ${built('index.js')};
    import { arenaWatch, engine, Kernel } from ${built('support/kernel/kernel.js')};
    const tree = library.expand(library.generate('records', 1000));
    const bytes = (label) => library.toBinary(library.compress(tree, label)).toString('hex');
    console.log(JSON.stringify(await (async () => { ${body} })()));`;
  const [program, ...args] = [...launcher, process.execPath, ...flags];
  const { status, stdout, stderr } = spawnSync(program, [...args, '--input-type=module'], {
    input: script,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

test('a task whose arena is full starts again as JavaScript, with the same result', () => {
  const body = `
    const [full, { run }] = [new Set(), Kernel.prototype];
    Kernel.prototype.run = function (task) {
      let starts = 0;
      return run.call(this, (instance) => (starts++ && full.add(this.name), task(instance)));
    };
    return [['repair-opt', 'treerepair-auto'].map(bytes), [...full].sort(), engine()];`;
  const [files, ...roomy] = inProcess(body);
  expect(roomy).toEqual([[], 'webassembly']);
  expect(inProcess(body, { flags: ['--wasm-max-mem-pages=1'] })).toEqual([
    files,
    ['coder', 'repair', 'reparse-string', 'reparse-tree', 'treerepair'],
    'webassembly',
  ]);
});

test('under --jitless, all is JavaScript', () => {
  expect(inProcess(`return [bytes('repair'), engine()]`, { flags: ['--jitless'] })).toEqual([
    inProcess(`return bytes('repair')`),
    'javascript',
  ]);
});

const underLimit = (gigabytes) => [
  'sh',
  '-c',
  `ulimit -v ${gigabytes * 2 ** 20} && exec "$@"`,
  'sh',
];

// Only Linux enforces the limit. On some processors, and in a newer Node, an arena fits under it.
const isLimitable =
  process.platform === 'linux' &&
  inProcess('return engine()', { launcher: underLimit(4) }) === 'javascript';

(isLimitable ? describe : describe.skip)('under ulimit -v', () => {
  const limited = (gigabytes, body) =>
    inProcess(
      `let [attempts, arenaUses] = [0, 0];
      WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
        construct: (Instance, args) => (attempts++, new Instance(...args)),
      });
      arenaWatch.onRelease = () => arenaUses++;
      arenaWatch.kept = new Set();
      ${body}`,
      { launcher: underLimit(gigabytes) },
    );

  test('WebAssembly is tried only once', () => {
    const body = `bytes('treerepair'); return [bytes('repair'), engine(), attempts]`;
    expect(limited(4, body)).toEqual([inProcess(`return bytes('repair')`), 'javascript', 1]);
  });

  test('the first kernel without room takes the others with it', () => {
    const body = `bytes('repair'); bytes('repair'); return [engine(), attempts, arenaUses]`;
    expect(limited(15, body)).toEqual(['javascript', 2, 1]);
  });

  test('the engine is JavaScript from the start if there is room for only some kernels', () => {
    const body = `const before = engine(); bytes('repair'); return [before, arenaUses]`;
    expect(limited(35, body)).toEqual(['javascript', 0]);
  });
});

test('the arenas of another copy of the library are watched too', () => {
  const [used, kept] = inProcess(`
    const copy = await import(${built('support/kernel/engine.js?copy')});
    let used = 0;
    copy.arenaWatch.onRelease = (usedBytes) => (used += usedBytes);
    copy.arenaWatch.kept = new Set();
    library.compress(tree, 'repair');
    return [used / tree.symbols.length, copy.arenaWatch.kept.size];`);
  expect(used).toBeGreaterThan(4);
  expect(kept).toBe(1);
});
