import fc from 'fast-check';
import { naiveValue, rulesOf } from '../../testing/grammars.js';
import { treeOf } from '../../testing/trees.js';
import { sequitur } from './sequitur.js';

const LETTERS = { a: 0, b: 0, c: 0, d: 0 };
/** Long runs and repeats, which plain random strings lack. */
const strings = fc
  .array(fc.tuple(fc.stringMatching(/^[abc]{1,4}$/), fc.integer({ min: 1, max: 9 })), {
    maxLength: 40,
    size: 'max',
  })
  .map((pieces) => pieces.map(([piece, times]) => piece.repeat(times)).join(''));

test("finds the grammar of the paper's example: S = AA, A = aBdB, B = bc", () => {
  const lengths = rulesOf(sequitur(treeOf('abcdbcabcdbc', LETTERS))).map((rule) => rule.length);
  expect(lengths).toEqual([2, 4, 2]);
});

test('no pair occurs twice without overlap, and every rule is used twice', () => {
  fc.assert(
    fc.property(strings, (text) => {
      const tree = treeOf(text, LETTERS);
      const slp = sequitur(tree);
      expect(naiveValue(slp)).toEqual([...tree.symbols]);
      const rules = rulesOf(slp);
      const pairs = rules.flatMap((rule) => {
        const own = rule.slice(1).map((right, i) => `${rule[i]} ${right}`);
        return own.filter((pair, i) => pair !== own[i - 1] || pair === own[i - 2]);
      });
      expect(new Set(pairs).size).toBe(pairs.length);
      const uses = rules
        .slice(1)
        .map((_, rule) => slp.symbols.filter((symbol) => symbol === 4 + rule).length);
      expect(uses.filter((count) => count < 2)).toEqual([]);
    }),
    { numRuns: 500 },
  );
});
