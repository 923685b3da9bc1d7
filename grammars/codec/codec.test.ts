import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { decode } from '../../datasets/trees/decode.js';
import { encode } from '../../datasets/trees/encodings.js';
import { ENCODING_NAMES } from '../../datasets/trees/ranked-tree.js';
import { parseTerm } from '../../datasets/term.js';
import { skeleton } from '../../datasets/xml/skeleton.js';
import { sha256 } from '../../support/checksum.js';
import { naiveValue, oddGrammars, rulesOf, stringsOver } from '../../testing/grammars.js';
import { elementTrees, spell, termOf } from '../../testing/trees.js';
import { toTslp } from '../convert/to-tslp.js';
import { generate } from '../families/families.js';
import { expand } from '../core/expand.js';
import { Slp } from '../core/grammar.js';
import { length } from '../core/lengths.js';
import { prune } from '../core/prune.js';
import { parseLabel } from '../../compressors/labels.js';
import { BUILT_IN, compress } from '../../compressors/registry.js';
import { equal } from '../toolbox/equality.js';
import { fromBinary, toBinary } from './binary.js';
import { fixedWidthBytes, plainBytes } from './simple-codes.js';
import { readGrammar } from './files.js';
import { fromJson, toJson } from './json.js';

const EXAMPLE =
  '{"version": 1, "kind": "tslp", "note": "free", "terminals": [{"name": "f", "rank": 2}, {"name": "a", "rank": 0}], "rules": [[0, 1, -1], [2, 2, 1]]}';
const fixture = (name) => new URL(`fixtures/${name}`, import.meta.url).pathname;

function withChecksum(bytes) {
  const file = Buffer.from(bytes);
  if (file.length >= 4) file.writeUInt32LE(crc32(file.subarray(0, -4)), file.length - 4);
  return file;
}

describe.each([
  ['JSON', (grammar) => fromJson(toJson(grammar))],
  ['binary', (grammar) => fromBinary(toBinary(grammar))],
])('%s', (_, roundTrip) => {
  test('keeps odd grammars, and strings that are no trees', () => {
    fc.assert(
      fc.property(fc.oneof(oddGrammars, stringsOver({ f: 2, a: 0 })), ({ tree, grammar }) => {
        const read = roundTrip(grammar);
        expect([read.kind, read.alphabet]).toEqual([grammar.kind, grammar.alphabet]);
        expect(naiveValue(read)).toEqual([...tree.symbols]);
        expect(prune(read).size).toBe(prune(grammar).size);
      }),
    );
  });

  test.each(BUILT_IN)('keeps the document under $name and every encoding', ({ name }) => {
    const { needsTree } = parseLabel(name, BUILT_IN);
    for (const encoding of ENCODING_NAMES.filter((e) => !needsTree || e !== 'bp')) {
      fc.assert(
        fc.property(elementTrees, (document) => {
          const read = roundTrip(compress(encode(document, encoding), name));
          expect(termOf(decode(expand(read)))).toBe(termOf(document));
        }),
        { numRuns: 6 },
      );
    }
  });

  test('keeps any name and rank, and trees of 2^100 nodes', () => {
    const terminals = ['', '__proto__', 'ÿ"\n\0', '😀'].map((name) => ({
      name,
      rank: Number.MAX_SAFE_INTEGER,
    }));
    expect(roundTrip(new Slp({ terminals }, [[3, 0]])).alphabet).toEqual({ terminals });
    expect(equal(roundTrip(generate('comb', 2n ** 50n)), generate('comb', 2n ** 50n))).toBe(true);
    expect(length(roundTrip(toTslp(generate('binary', 100))))).toBe(2n ** 101n - 1n);
  });
});

test('the documented example, also as Windows saves it', () => {
  for (const bytes of [EXAMPLE, `\uFEFF${EXAMPLE}`, Buffer.from(`\uFEFF${EXAMPLE}`, 'utf16le')]) {
    expect(spell(expand(fromJson(bytes)))).toBe('fafaa');
  }
  expect(rulesOf(fromJson(toJson(fromJson(EXAMPLE))))).toEqual(JSON.parse(EXAMPLE).rules);
});

test('the fixed-width count of the example', () => {
  // Frame 10, names 4, two terminals of 1 + 2 bits, and six symbols of 2 bits.
  expect(fixedWidthBytes(fromJson(EXAMPLE))).toBe(10 + 4 + Math.ceil((6 + 12) / 8));
});

test('the count of order 0 is that of the probability of all the codes', () => {
  const terminals = [...'abc'].map((name) => ({ name, rank: 0 }));
  const grammar = new Slp({ terminals }, [[...Array(400).fill(0), ...Array(100).fill(1), 2]]);
  /** log₂ of x · (x + 1) · …, with n factors. */
  const rising = (x, n) => (n === 0 ? 0 : Math.log2(x) + rising(x + 1, n - 1));
  // Four codes: the three terminals, and the end of the rule.
  const bits = [400, 100, 1, 1].reduce((sum, n) => sum - rising(0.5, n), rising(2, 502));
  // Frame 10, names 6, and three terminals of 2 bits.
  expect(plainBytes(grammar)).toBe(10 + 6 + Math.ceil((6 + bits) / 8));
});

// These files were written by the versions in their names. They must never be made again.
test.each([
  'v1-slp.json',
  'v1-tslp.json',
  'v1-slp.slpb',
  'v1-tslp.slpb',
  'v2-slp.slpb',
  'v2-tslp.slpb',
])('%s still opens', async (name) => {
  const xml = [...skeleton(decode(expand(await readGrammar(fixture(name)))))].join('');
  expect(sha256(xml)).toBe('5f7b4ef6e75e06fef20ca6276564d27d84fab08df3e411762fda6e0a9e6d9527');
});

describe('damage', () => {
  const binary = Buffer.from(toBinary(generate('parentheses', 20)));

  test('is named', () => {
    expect(() => fromBinary(Buffer.from(EXAMPLE))).toThrow(/not an .slpb file/);
    for (let cut = 4; cut < binary.length; cut++) {
      expect(() => fromBinary(binary.subarray(0, cut))).toThrow(/cut short/);
    }
    expect(() => fromBinary(binary.with(20, binary[20] ^ 1))).toThrow(/checksum/);
    expect(() => fromBinary(binary.with(4, 4))).toThrow(/version 4 is newer/);
    expect(() => fromBinary(withChecksum([...binary, 0]))).toThrow(/damaged/);
    expect(() => fromJson(EXAMPLE.replace('1,', '2,'))).toThrow(/version 2 is newer/);
    expect(() => fromJson(EXAMPLE.slice(0, 50))).toThrow(/not valid JSON/);
    expect(() => fromJson(EXAMPLE.replace('"rank": 2', '"rank": -2'))).toThrow(
      /terminals\[0\].rank/,
    );
  });

  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.array(fc.nat(255), { maxLength: 3 })), {
    minLength: 1,
    maxLength: 3,
  });
  function edited(original, changes, from, asByte = (byte) => byte) {
    const bytes = [...original];
    for (const [at, removed, added] of changes) {
      bytes.splice(from + (at % (bytes.length - from)), removed, ...added.map(asByte));
    }
    return Uint8Array.from(bytes);
  }
  function opensOrIsRefused(read) {
    let outcome = 'opened';
    try {
      length(read());
    } catch (error) {
      outcome = error.name;
    }
    expect(['opened', 'InputError']).toContain(outcome);
  }

  test('that passes the checksum never crashes the decoder', () => {
    const files = [
      binary,
      toBinary(toTslp(generate('comb', 6))),
      toBinary(compress(encode(parseTerm('a(b(c,é),b(c,é),b(c),d(b(c,é)))')), 'treerepair')),
    ];
    fc.assert(
      fc.property(fc.constantFrom(...files), edits, (file, changes) =>
        opensOrIsRefused(() => fromBinary(withChecksum(edited(file, changes, 5)))),
      ),
      { numRuns: 300 },
    );
  });

  test('never crashes the JSON reader', () => {
    const asSyntax = (byte) => '0123456789-.e,[]{}":'.charCodeAt(byte % 20);
    fc.assert(
      fc.property(fc.constantFrom(EXAMPLE, toJson(generate('comb', 6))), edits, (json, changes) =>
        opensOrIsRefused(() => fromJson(edited(Buffer.from(json), changes, 0, asSyntax))),
      ),
      { numRuns: 2000 },
    );
  });
});
