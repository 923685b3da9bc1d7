import fc from 'fast-check';
import { elementTrees, termOf } from '../testing/trees.js';
import { parseTerm } from './term.js';

test('reads what it is given', () => {
  fc.assert(fc.property(elementTrees, (tree) => termOf(parseTerm(termOf(tree))) === termOf(tree)));
  expect(parseTerm(' + ( "a (b)" , -1 ) ').names).toEqual(['+', 'a (b)', '-1']);
  expect(parseTerm(`${'g('.repeat(200_000)}a${')'.repeat(200_000)}`).depths.at(-1)).toBe(200_000);
});

test.each([
  ['', /expected a name, but found the end/],
  ['f()', /expected a name, but found "\)" at character 3/],
  ['f(a', /expected "," or "\)", but found the end/],
  ['f(a))', /expected the end/],
  ['f(a b)', /found "b"/],
  ['f("a)', /expected a name/],
])('refuses %j', (text, message) => {
  expect(() => parseTerm(text)).toThrow(message);
});
