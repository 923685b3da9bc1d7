import fc from 'fast-check';
import { Slp } from '../../core/grammar.js';
import { compress } from '../../../compressors/registry.js';
import { encode } from '../../../datasets/trees/encodings.js';
import { parseTerm } from '../../../datasets/term.js';
import { elementTrees } from '../../../testing/trees.js';
import { inDocumentOrder } from './document-order.js';

function spell({ terminals }, chunks) {
  const names = [];
  for (const chunk of chunks) chunk.forEach((symbol) => names.push(terminals[symbol].name));
  return names.join(' ');
}

function givesParentheses(document, compressor) {
  const { alphabet, symbols } = encode(document, 'bp');
  const grammar = compress(encode(document, 'lcps'), compressor);
  expect(spell(...inDocumentOrder(grammar))).toBe(spell(alphabet, [symbols]));
}

test.each(['repair', 'treerepair'])('an lcps grammar of %s gives its document', (compressor) => {
  fc.assert(fc.property(elementTrees, (document) => givesParentheses(document, compressor)));
  givesParentheses(parseTerm(`list(${'item(a,b(c)),'.repeat(3000)}end)`), compressor);
});

test('a terminal that lcps cannot have is refused', () => {
  const terminals = [
    { name: 'f', rank: 3 },
    { name: 'a', rank: 0 },
  ];
  const grammar = new Slp({ terminals, encoding: 'lcps' }, [[0, 1, 1, 1]]);
  expect(() => inDocumentOrder(grammar)).toThrow('"f" has rank 3');
});
