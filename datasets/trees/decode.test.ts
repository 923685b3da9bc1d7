import fc from 'fast-check';
import { elementTrees, termOf, treeOf } from '../../testing/trees.js';
import { decode } from './decode.js';
import { encode } from './encodings.js';
import { ENCODING_NAMES } from './ranked-tree.js';
import { parseTerm } from '../term.js';
import { skeleton } from '../xml/skeleton.js';

const xmlOf = (term) => [...skeleton(parseTerm(term))].join('');

test.each(ENCODING_NAMES)('decoding undoes %s, and refuses what is cut or goes on', (encoding) => {
  fc.assert(
    fc.property(elementTrees, (tree) => {
      const { alphabet, symbols } = encode(tree, encoding);
      expect(termOf(decode({ alphabet, symbols }))).toBe(termOf(tree));
      expect(() => decode({ alphabet, symbols: symbols.slice(0, -1) })).toThrow(
        /ends inside|not balanced/,
      );
      expect(() => decode({ alphabet, symbols: [...symbols, ...symbols] })).toThrow(
        /goes on|one tree/,
      );
    }),
  );
});

test('a plain ranked tree is its own element tree', () => {
  expect(termOf(decode(treeOf('fgafab', { f: 2, g: 1, a: 0, b: 0 })))).toBe('f(g(a),f(a,b))');
});

test('skeletons', () => {
  expect(xmlOf('a(b(c),b)')).toBe('<a><b><c/></b><b/></a>\n');
  expect(xmlOf('#forest(a(@x,@y,#text,b(@x)),c)')).toBe('<a x="" y="">text<b x=""/></a><c/>\n');
});

test('what XML cannot spell, or cannot have where it stands, becomes an element with an escaped name', () => {
  expect(xmlOf('0("a b",PRP$,"")')).toBe('<_x0030_><a_x0020_b/><PRP_x0024_/><_x_/></_x0030_>\n');
  expect(xmlOf('a(@x,@x,@y(b),#text(b),#forest)')).toBe(
    '<a x=""><_x0040_x/><_x0040_y><b/></_x0040_y><_x0023_text><b/></_x0023_text><_x0023_forest/></a>\n',
  );
  expect(() => xmlOf('f($,_x0024_)')).toThrow(/would both be written/);
});
