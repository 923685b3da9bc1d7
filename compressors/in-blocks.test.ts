import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { readOne, readTree } from '../datasets/read.js';
import { encode } from '../datasets/trees/encodings.js';
import { toBinary, fromBinary } from '../grammars/codec/binary.js';
import { expand } from '../grammars/core/expand.js';
import { length } from '../grammars/core/lengths.js';
import { seededRandom } from '../support/random.js';
import { records } from '../testing/cli.js';
import { scratchFolder, testWith } from '../testing/files.js';
import { naiveValue } from '../testing/grammars.js';
import { TreeChecksums } from './blocks/checksums.js';
import { compressDocument } from './compress-document.js';
import { StreamCompression } from './in-blocks.js';
import { parseLabel, streamingOf } from './labels.js';
import { BUILT_IN, compress } from './registry.js';
import { withProvenance } from '../grammars/core/grammar.js';

const file = scratchFolder();
const NAMES = ['a', 'b', 'c'];

/** A step is a label and how many levels to go up before it. Repeats give the rules work. */
function treeOfSteps(steps) {
  const depths = [0];
  for (const [, up] of steps) depths.push(Math.max(1, depths.at(-1) + 1 - up));
  const labels = Int32Array.from([0, ...steps.map(([label]) => label)]);
  return { names: NAMES, labels, depths: Int32Array.from(depths) };
}

function treesThatGoUp(...ups) {
  const piece = fc.array(fc.tuple(fc.nat(2), fc.constantFrom(...ups)), {
    minLength: 1,
    maxLength: 5,
  });
  return fc
    .tuple(
      fc.array(piece, { minLength: 1, maxLength: 4 }),
      fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 12 })), { maxLength: 40, size: 'max' }),
    )
    .map(([pieces, uses]) =>
      treeOfSteps(
        uses.flatMap(([i, times]) =>
          Array(times)
            .fill(pieces[i % pieces.length])
            .flat(),
        ),
      ),
    );
}

const trees = fc.oneof(
  treesThatGoUp(0, 0, 0, 0, 1, 3),
  treesThatGoUp(1, 1, 1, 0, 99),
  treesThatGoUp(0, 0, 1, 2, 3),
);
const blocks = fc.integer({ min: 1, max: 100 });
const open = (label, memory) =>
  new StreamCompression(streamingOf(parseLabel(label, BUILT_IN)), memory);

function pour({ names, labels, depths }, stream, step = labels.length) {
  for (let i = 0; i < labels.length; i += step) {
    stream.write(labels.subarray(i, i + step), depths.subarray(i, i + step));
  }
  stream.end(names, []);
  return stream;
}

const plain = ({ alphabet, symbols, offsets = [] }) => [alphabet, [...symbols], [...offsets]];

test('a stream notices a grammar that is not of its tree', () => {
  const starOf = (...labels) => ({
    names: ['a', 'b'],
    labels: Int32Array.of(0, ...labels),
    depths: Int32Array.of(0, 1, 1),
  });
  const [stream, other] = [starOf(0, 1), starOf(1, 0)].map((one) =>
    pour(one, open('repair:block=9')),
  );
  stream.verify();
  Object.defineProperty(stream, 'grammar', { value: other.grammar });
  expect(() => stream.verify()).toThrow(/does not derive/);
});

describe.each([
  'repair',
  'treerepair',
  'repair:bulk=1',
  'treerepair:bulk=1',
  'treerepair:max-rank=1',
  'treerepair:max-rank=9',
])('%s in blocks', (name) => {
  const read = async (path, options, block = 7) => {
    const overflow = { after: block, open: () => open(`${name}:block=${block}`) };
    const { stream, provenance } = await readOne(path, options, overflow);
    stream.verify();
    return plain(expand(withProvenance(stream.grammar, provenance)));
  };
  const held = async (path, options) => plain(encode(await readTree(path, options)));

  test('gives back deep and wide trees, with one grammar however they arrive', () => {
    fc.assert(
      fc.property(trees, blocks, fc.integer({ min: 1, max: 50 }), (document, block, step) => {
        const [tree, label] = [encode(document), `${name}:block=${block}`];
        const grammar = compress(tree, label);
        expect(naiveValue(grammar)).toEqual([...tree.symbols]);
        const [whole, inSteps] = [undefined, step].map((n) => pour(document, open(label), n));
        inSteps.verify();
        expect(plain(expand(whole.grammar))).toEqual(plain(tree));
        expect(plain(inSteps.grammar)).toEqual(plain(whole.grammar));
      }),
    );
  });

  test('gives the plain grammar to a tree that fits in one block', () => {
    fc.assert(
      fc.property(trees, (document) => {
        const { grammar } = pour(document, open(`${name}:block=${document.labels.length}`));
        expect(plain(grammar)).toEqual(plain(compress(encode(document), name)));
      }),
    );
  });

  test('puts the parts of a forest in order', () => {
    const parts = fc.array(fc.tuple(trees, fc.nat()), { minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(parts, blocks, (drawn, block) => {
        const members = drawn.filter(([{ labels }]) => labels.length > 1);
        const order = [...members.keys()].sort((a, b) => members[a][1] - members[b][1]);
        const stream = open(`${name}:block=${block}`);
        stream.write(Int32Array.of(0), Int32Array.of(0));
        for (const [{ labels, depths }] of members) {
          stream.write(labels.subarray(1), depths.subarray(1));
          stream.endPart();
        }
        stream.end(NAMES, order);
        stream.verify();
        const [labels, depths] = ['labels', 'depths'].map((column) =>
          Int32Array.from([0, ...order.flatMap((i) => [...members[i][0][column]].slice(1))]),
        );
        const forest = encode({ names: NAMES, labels, depths });
        expect(plain(expand(stream.grammar))).toEqual(plain(forest));
      }),
      { numRuns: 50 },
    );
  });

  test('takes depth 200,000, down and up again', () => {
    const steps = Array.from({ length: 400_000 }, (_, i) => [i % 2, i < 200_000 ? 0 : 2]);
    const stream = pour(treeOfSteps(steps), open(`${name}:block=100`));
    stream.verify();
    expect(stream.grammar.size).toBeLessThan(name.endsWith('=1') ? 500_000 : 500);
  });

  test('is nearly as small as without blocks', async () => {
    const tree = encode(await readTree('datasets/corpus/opengl.xml.gz'));
    const { size } = compress(tree, `${name}:block=${tree.symbols.length >> 4}`);
    expect(size / compress(tree, name).size).toBeLessThan(1.06);
  });

  test.each([
    ['a.xml', records(300), { attributes: true }],
    ['a.json', JSON.stringify(Array(99).fill({ a: [1, null], b: 'x' })), {}],
    ['a.mrg', '(S (NP a) (VP b (NP c)))\n'.repeat(99), { forest: true }],
    ['a.nwk', '((a,b),(c,(d,e)));\n'.repeat(99), { forest: true }],
    [
      'a.jsonl',
      `{"a":[1]}\n{"bad":[${'1,'.repeat(200_000)}\n{"b":2}\n`.repeat(3),
      { forest: true, skipBad: true },
    ],
  ])('reads %s', async (path, text, options) => {
    expect(await read(file(path, text), options)).toEqual(await held(file(path), options));
  });

  testWith('tar')('reads an archive out of order, with bad members', async () => {
    const members = {
      'd.xml': records(40),
      'bad.xml': `<other>${'<x/>'.repeat(200_000)}`,
      'a.xml': '<a/>',
      'c.xml': '<c/><d><e/></d>',
      'e.xml': '<oops',
      'b.xml': records(20_000),
    };
    for (const [path, text] of Object.entries(members)) file(`members/${path}`, text);
    execFileSync('tar', ['cf', file('a.tar'), ...Object.keys(members)], { cwd: file('members') });
    const options = { forest: true, skipBad: true };
    expect(await read(file('a.tar'), options, 50)).toEqual(await held(file('members'), options));
  });
});

test('verifying notices another label, another depth and another length', () => {
  const document = treeOfSteps([0, 0, 1, 1, 2, 0].map((up, i) => [i % 3, up]));
  const checksums = pour(document, new TreeChecksums());
  const verify = (changes) => () =>
    checksums.verify(compress(encode({ ...document, ...changes }), 'treerepair'));
  expect(verify({})).not.toThrow();
  expect(verify({ labels: document.labels.with(3, 1) })).toThrow('they differ');
  expect(verify({ names: ['a', 'b', 'd'] })).toThrow('they differ');
  expect(verify({ depths: document.depths.with(6, 1) })).toThrow('they differ');
  expect(verify({ labels: Int32Array.of(0), depths: Int32Array.of(0) })).toThrow('1 symbols for 7');
});

test('a tree that does not compress stops before the memory is full', () => {
  const random = seededRandom(1);
  const noise = treeOfSteps(Array.from({ length: 50_000 }, () => [random(3), random(3)]));
  expect(() => pour(noise, open('repair:block=1000', 2 ** 20))).toThrow(
    /does not compress well enough.* 1 MB of memory/,
  );
});

test('blocks need fcns, and a tree', () => {
  const document = treeOfSteps([[1, 0]]);
  for (const encoding of ['lcps', 'arity', 'bp']) {
    expect(() => compress(encode(document, encoding), 'repair:block=9')).toThrow(
      new RegExp(`needs the encoding fcns: .*${encoding}`),
    );
  }
  const { alphabet } = encode(document);
  const broken = (...symbols) =>
    compress({ alphabet, symbols: Int32Array.from(symbols) }, 'repair:block=1');
  expect(() => broken(0, 1, 1)).toThrow('goes on after the root');
  expect(() => broken(0, 0)).toThrow('ends inside');
});

test('compressDocument takes small and large documents, with any label', async () => {
  for (const count of [3, 30_000]) {
    const bytes = Buffer.from(records(count));
    const tree = encode(await readTree(bytes));
    for (const label of [undefined, 'treerepair:block=1000', 'dag']) {
      const grammar = fromBinary(toBinary(await compressDocument(bytes, label)));
      expect(length(grammar)).toBe(BigInt(tree.symbols.length));
      expect(
        Buffer.from(expand(grammar).symbols.buffer, 0, 4 * tree.symbols.length).equals(
          Buffer.from(tree.symbols.buffer),
        ),
      ).toBe(true);
    }
  }
});

test('the guard on memory counts the names too', () => {
  const names = Array.from({ length: 3000 }, (_, i) => `n${i}`);
  const labels = Int32Array.from(names.keys());
  const document = { names, labels, depths: labels.map((i) => Math.min(i, 1)) };
  expect(() => pour(document, open('repair:block=1000', 2 ** 20))).toThrow(/ \d{4} names so far/);
  expect(pour(document, open('repair:block=1000', 2 ** 22)).grammar.size).toBe(3000);
});
