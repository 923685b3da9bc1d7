import { readFileSync } from 'node:fs';
import {
  compress,
  compressDocument,
  countXPath,
  decode,
  encode,
  expand,
  fromBinary,
  fromJson,
  generate,
  matches,
  parseTerm,
  pathOf,
  readTree,
  toBinary,
  toJson,
  toTslp,
} from '../../index.js';
import { withProvenance } from '../../grammars/core/grammar.js';
import { COMPLETE, NAMINGS } from './provenance.js';

const grammarOf = (text, options) => compressDocument(Buffer.from(text), undefined, options);
const XML = '<r id="1"><p:b>x</p:b><b/></r>';

describe.each(['sax', 'scan'])('%s', (parser) => {
  test.each([
    ['<r xmlns:p="u" xmlnsx="u"><p:a/></r>', {}, 'plain'],
    ['<r><a xmlns="u"/></r>', {}, 'default-namespace'],
    ['<!DOCTYPE r [<!ATTLIST r xmlns CDATA #FIXED "u">]><r/>', {}, 'default-namespace'],
    [`<!DOCTYPE r [<!ENTITY e "<a xmlns='u'/>">]><r>&e;</r>`, {}, 'default-namespace'],
    ['<r><a/></r>', { localNames: true }, 'plain'],
    ['<r xmlns="u"><p:a/></r>', { localNames: true }, 'local'],
  ])('finds that %s with %j is %s', async (text, options, naming) => {
    const { provenance } = await readTree(Buffer.from(text), { ...options, parser });
    expect(provenance).toEqual({ lacksAttributes: true, lacksText: true, naming });
  });
});

test('it follows a tree that is too large to be held, and every form of it', async () => {
  const provenance = { lacksAttributes: false, lacksText: true, naming: 'default-namespace' };
  const grammar = await grammarOf(`<r>${'<a/>'.repeat(70_000)}<a xmlns="u"/></r>`, {
    attributes: true,
  });
  expect(toTslp(grammar).alphabet.provenance).toEqual(provenance);
  expect(encode(decode(expand(grammar)), 'lcps').alphabet.provenance).toEqual(provenance);
});

test('both kinds of file keep it, and no .slpb file is longer for it', () => {
  const plain = compress(encode(parseTerm('r(a,a)')), 'repair');
  for (const naming of NAMINGS) {
    for (const bits of [0, 1, 2, 3]) {
      const provenance = { lacksAttributes: bits % 2 === 1, lacksText: bits > 1, naming };
      const grammar = withProvenance(plain, provenance);
      for (const read of [fromBinary(toBinary(grammar)), fromJson(toJson(grammar))]) {
        expect(read.alphabet.provenance ?? COMPLETE).toEqual(provenance);
      }
    }
  }
  const stored = readFileSync('grammars/codec/fixtures/v2-attributes.slpb');
  expect(toBinary(fromBinary(stored))).toHaveLength(stored.length);
});

test('an older file lacks the kinds of node that it has none of', () => {
  const stored = (name) => readFileSync(`grammars/codec/fixtures/${name}`);
  const withAttributes = fromBinary(stored('v2-attributes.slpb'));
  expect(countXPath(withAttributes, '//*[@id]')).toBe(2n);
  expect(pathOf(withAttributes, 3)).toBe('/list[1]/item[1]');
  expect(() => countXPath(withAttributes, '//text()')).toThrow(
    'DOCUMENT --attributes --text --out',
  );
  const withText = fromJson(stored('v1-text.json'));
  expect(countXPath(withText, '//item[text()]')).toBe(1n);
  expect(pathOf(withText, 1)).toBe("/*[name()='list'][1]");
  expect(() => countXPath(withText, '//@id')).toThrow("needs the document's attributes");
});

test.each([
  [XML, {}, '//b[not(@id)]', 'attributes', ' --attributes'],
  [XML, {}, '(//*[*/@id])[1] | //text()', 'attributes and text', ' --attributes --text'],
  [XML, { attributes: true }, '//b[not(text())]', 'text', ' --attributes --text'],
  ...['//following-sibling::b', '//..', '//b[not(node())]', '/r/node()[2]/b', '//.'].map(
    (xpath) => [XML, {}, xpath, 'text', ' --text'],
  ),
  [XML, { localNames: true }, '//@id', 'attributes', ' --attributes --local-names'],
  [XML, { localNames: true, text: true }, '//p:b', 'prefixes', ' --text'],
  ['(S (NP a))', {}, '//text()', 'text', '.* --text'],
  ['(S (NP a)) (S (NP b))', { forest: true }, '//text()', 'text', ' --forest.* --text'],
  ['{"name":1}', { keys: false }, '//name', 'keys', ''],
])('%s read with %j refuses %s', async (text, options, xpath, what, flags) => {
  const grammar = await grammarOf(text, options);
  expect(() => countXPath(grammar, xpath)).toThrow(
    RegExp(`document's ${what}, .*: slpbench compress DOCUMENT${flags} --out GRAMMAR$`),
  );
});

test.each([
  ['//b/..', 1],
  ['//*/following-sibling::b', 1],
  ['/node()/b', 1],
  ['//self::b/preceding::*', 1],
  ['//b/ancestor-or-self::node()/.', 3],
])('%s needs only elements', async (xpath, count) => {
  expect(countXPath(await grammarOf(XML), xpath)).toBe(BigInt(count));
});

test('a pattern is refused likewise', async () => {
  const [bare, full] = await Promise.all([{}, { attributes: true }].map((o) => grammarOf(XML, o)));
  expect(matches(full, 'r(@id,_,_)')).toBe(true);
  expect(() => matches(bare, 'r(@id,_,_)')).toThrow(/--attributes/);
});

test('terms, generated trees and JSON lack nothing, also when stored', async () => {
  const term = compress(encode(parseTerm('f(a,b)')), 'repair');
  for (const grammar of [term, generate('binary', 1), await grammarOf('[1,2]')]) {
    for (const read of [grammar, fromBinary(toBinary(grammar)), fromJson(toJson(grammar))]) {
      expect(countXPath(read, '//node() | //@* | //text()')).toBe(3n);
    }
  }
});

test('in JSON, a name that is no type is a key', async () => {
  const json = await grammarOf('{"name":"a","string":[{"name":null,"a b":1},"b"]}');
  const counts = ['//name', '//null.name', '//string', '//array.string//a_x0020_b'];
  expect(counts.map((xpath) => countXPath(json, xpath))).toEqual([2n, 1n, 1n, 1n]);
  const xml = await grammarOf('<object><string.name/></object>');
  expect(countXPath(xml, '//name', { onWarning: () => undefined })).toBe(0n);
});
