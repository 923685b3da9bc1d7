import fc from 'fast-check';
import { naiveValue } from '../../testing/grammars.js';
import { Slp } from '../core/grammar.js';
import { fromPair, toPair } from './pair.js';

const words = (...values) => Buffer.from(Int32Array.from(values).buffer);
const valueOf = (slp) => naiveValue(slp).map((symbol) => slp.alphabet.terminals[symbol].name);
const withMap = (map, ...pairs) =>
  Buffer.concat([words(map.length), Buffer.from(map), words(...pairs)]);

test('a pair without a map derives numbers, and one with a map its bytes', () => {
  const C = words(2, 2, 1);
  expect(valueOf(fromPair({ R: words(2, 0, 1), C })).join()).toBe('0,1,0,1,1');
  expect(valueOf(fromPair({ R: withMap('ba', 0, 1), C })).join()).toBe('98,97,98,97,97');
});

test('with eight terminals, where the lengths cannot tell, the map does', () => {
  const C = words(8, 7);
  expect(valueOf(fromPair({ R: words(8, 1, 2, 8, 8), C })).join()).toBe('1,2,7');
  expect(valueOf(fromPair({ R: withMap('abcdefgh', 1, 2), C })).join()).toBe('98,99,104');
});

test('any SLP comes back, and a naive reader finds its string', () => {
  const alphabet = { terminals: [...'abc'].map((name) => ({ name, rank: 0 })) };
  const drawn = fc.array(fc.array(fc.nat(), { maxLength: 5 }), { maxLength: 6 });
  fc.assert(
    fc.property(drawn, (seeds) => {
      const rules = seeds.map((rule, i) => rule.map((seed) => seed % (3 + i)));
      const slp = new Slp(alphabet, [...rules, [2 + rules.length, 0, 1 + rules.length]]);
      const files = toPair(slp);
      const [R, C] = [files.R, files.C].map(({ buffer }) => [...new Int32Array(buffer)]);
      const expand = (s) =>
        s < R[0]
          ? s
          : R.slice(1 + 2 * (s - R[0]))
              .slice(0, 2)
              .flatMap(expand);
      expect(C.flatMap(expand)).toEqual(naiveValue(slp));
      expect(naiveValue(fromPair(files, alphabet))).toEqual(naiveValue(slp));
    }),
  );
});

test.each([
  [Buffer.of(), words(0), /\.R file is damaged/],
  [words(2, 0), words(0), /\.R file is damaged/],
  [words(-1), words(0), /\.R file is damaged/],
  [words(2 ** 30), words(0), /too large/],
  [words(2, 0, 1), Buffer.of(), /\.C file is damaged/],
  [words(2, 0, 1), Buffer.of(2, 0), /\.C file is damaged/],
  [words(2, 0, 3, 2, 2), words(3), /rule 0 of the \.R file uses 3, .* cyclic/],
  [words(2, 0, 1), words(3), /the \.C file uses 3, which is neither/],
  [words(2, -5, 1), words(2), /rule 0 .* neither/],
])('the damaged pair %# is refused', (R, C, message) => {
  expect(() => fromPair({ R, C })).toThrow(message);
});
