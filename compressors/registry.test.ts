import fc from 'fast-check';
import { encode } from '../datasets/trees/encodings.js';
import { naiveValue } from '../testing/grammars.js';
import { elementTrees, rankedTrees, treeOf } from '../testing/trees.js';
import { expand } from '../grammars/core/expand.js';
import { BUILT_IN, compress } from './registry.js';
import { compressUnpruned, parseLabel } from './labels.js';

const parsed = (label) => parseLabel(label, BUILT_IN);
const CROSSINGS = [
  { name: 'treerepair+slp+opt', family: 'slp' },
  { name: 'repair+tslp+opt', family: 'tslp' },
  { name: 'treerepair+path', family: 'slp' },
  { name: 'top-dag+path', family: 'slp' },
];

describe.each([...BUILT_IN, ...CROSSINGS])('$name', ({ name, family }) => {
  const roundTrips = (tree) => {
    const grammar = compress(tree, name);
    expect(grammar.kind).toBe(family);
    const bytes = ({ symbols }) => Buffer.from(symbols.slice().buffer);
    expect(bytes(expand(grammar)).equals(bytes(tree))).toBe(true);
  };

  test('derives random trees, before and after pruning, and leaves its input alone', () => {
    fc.assert(
      fc.property(rankedTrees, (tree) => {
        const original = [...tree.symbols];
        expect(naiveValue(compressUnpruned(tree, parsed(name)))).toEqual(original);
        expect(naiveValue(compress(tree, name))).toEqual(original);
        expect([...tree.symbols]).toEqual(original);
      }),
    );
  });

  test('takes every encoding that suits its family', () => {
    const encodings = ['fcns', 'lcps', 'arity', ...(!parsed(name).needsTree ? ['bp'] : [])];
    fc.assert(
      fc.property(elementTrees, fc.constantFrom(...encodings), (document, encoding) =>
        roundTrips(encode(document, encoding)),
      ),
    );
  });

  test('takes one node, and runs of every short length', () => {
    for (let n = 0; n < 70; n++) {
      roundTrips(treeOf(`${'g'.repeat(n)}a`, { g: 1, a: 0 }));
      roundTrips(treeOf('f'.repeat(n) + 'a'.repeat(n + 1), { f: 2, a: 0 }));
      roundTrips(treeOf(`${'fa'.repeat(n)}a`, { f: 2, a: 0 }));
    }
  });

  test('derives any string if it needs no tree, and otherwise says why it is none', () => {
    const ranks = { f: 2, a: 0 };
    const faults = { '': /lacks 1/, fa: /lacks 1/, fff: /lacks 4/, faaa: /goes on after node 3/ };
    for (const [text, fault] of Object.entries(faults)) {
      if (parsed(name).needsTree) expect(() => roundTrips(treeOf(text, ranks))).toThrow(fault);
      else roundTrips(treeOf(text, ranks));
    }
    const stray = { ...treeOf('faa', ranks), symbols: Int32Array.of(0, 1, 2) };
    expect(() => compress(stray, name)).toThrow('node 3 is 2, but terminals are 0 to 1');
  });

  test('takes depth 200,000', () => {
    roundTrips(treeOf(`${'g'.repeat(200_000)}a`, { g: 1, a: 0 }));
  });

  test('takes rank 300,000', () => {
    roundTrips(treeOf(`f${'a'.repeat(300_000)}`, { f: 300_000, a: 0 }));
  });
});

describe('labels', () => {
  test('name only the settings that differ from the default', () => {
    expect(parsed('treerepair:max-rank=4').label).toBe('treerepair');
    expect(parsed('treerepair:max-rank=2')).toMatchObject({
      label: 'treerepair:max-rank=2',
      settings: { 'max-rank': 2 },
    });
  });

  test.each([
    ['zip', /unknown compressor "zip"; choose from repair, /],
    ['repair+zip', /unknown stage "zip"/],
    ['repair+path', /directly after a TSLP compressor/],
    ['treerepair+opt+path', /directly after a TSLP compressor/],
    ['treerepair:block=9+path', /not work in blocks/],
    ['constructor', /unknown compressor/],
    ['lz78:max-rank=2', /lz78 has no options/],
    ['treerepair:rank=2', /unknown option of treerepair "rank"/],
    ['treerepair:max-rank=', /whole number from 0 to 256/],
    ['treerepair:max-rank=-1', /whole number from 0 to 256/],
  ])('%s is refused', (label, message) => {
    expect(() => parsed(label)).toThrow(message);
  });
});

test('a tree compressor refuses balanced parentheses', () => {
  const document = { names: ['a'], labels: Int32Array.of(0), depths: Int32Array.of(0) };
  expect(() => compress(encode(document, 'bp'), 'dag')).toThrow(/needs a ranked tree/);
});
