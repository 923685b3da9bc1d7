import fc from 'fast-check';
import { naiveValue, oddGrammars, rulesOf } from '../../testing/grammars.js';
import { alphabetOf, spell, treeOf } from '../../testing/trees.js';
import { expand } from './expand.js';
import { verify } from './verify.js';
import { Slp, Tslp } from './grammar.js';
import { prune } from './prune.js';

const ranks = { f: 2, a: 0 };
const alphabet = alphabetOf(ranks);
const parse = (rules) => JSON.parse(`[${rules}]`);

test('an SLP and a TSLP for f(a,f(a,a)) both have size 5', () => {
  const slp = new Slp(alphabet, parse('[0,1],[2,2,1]'));
  const tslp = new Tslp(alphabet, parse('[0,1,-1],[2,2,1]'));
  expect([spell(expand(slp)), slp.size]).toEqual(['fafaa', 5]);
  expect([spell(expand(tslp)), tslp.size, tslp.edges]).toEqual(['fafaa', 5, 4]);
});

test.each([
  [Slp, '', /no start rule/],
  [Slp, '[2]', /rule 0 uses symbol 2, .* cyclic/],
  [Slp, '[3],[2]', /cyclic/],
  [Slp, '[7]', /symbol 7, which is out of range/],
  [Slp, '[-1]', /out of range/],
  [Slp, '[4294967297]', /no symbol/],
  [Tslp, '[0,1]', /rule 0 is no tree .* lacks 1 subtree/],
  [Tslp, '[1,1]', /symbols follow its last leaf/],
  [Tslp, '[0,1,-1],[2]', /rule 1 is no tree/],
  [Tslp, '[0,1,-1]', /start rule has rank 1/],
])('%p refuses the rules %s', (Kind, rules, message) => {
  expect(() => new Kind(alphabet, parse(rules))).toThrow(message);
});

test('expansion follows the definition on odd grammars', () => {
  fc.assert(
    fc.property(oddGrammars, ({ tree, grammar }) => {
      expect(naiveValue(grammar)).toEqual([...tree.symbols]);
      expect([...expand(grammar).symbols]).toEqual([...tree.symbols]);
    }),
  );
});

test('pruning keeps the value, never grows, and leaves only rules that pay', () => {
  fc.assert(
    fc.property(oddGrammars, ({ tree, grammar }) => {
      const pruned = prune(grammar);
      expect(naiveValue(pruned)).toEqual([...tree.symbols]);
      expect(pruned.size).toBeLessThanOrEqual(grammar.size);
      for (const [rule, symbols] of rulesOf(pruned).slice(0, -1).entries()) {
        const uses = pruned.symbols.filter((s) => s === pruned.terminalCount + rule).length;
        const size = symbols.filter((s) => s !== -1).length;
        expect(uses * size).toBeGreaterThanOrEqual(uses + size);
      }
    }),
  );
});

test('a rule that breaks even stays only if it saves an edge', () => {
  const letters = alphabetOf({ f: 2, g: 1, a: 0 });
  const pruned = (Kind, rules) => rulesOf(prune(new Kind(letters, parse(rules)))).length;
  expect(pruned(Tslp, '[1,2],[0,3,3]')).toBe(2);
  expect(pruned(Tslp, '[0,2,-1],[3,3,2]')).toBe(1);
  expect(pruned(Slp, '[1,2],[0,3,3]')).toBe(1);
  expect(pruned(Slp, '[1,2],[0,3,0,3,3]')).toBe(2);
});

test('a tower of 2^200 empty strings or identities costs nothing', () => {
  const tower = (...tail) => Array.from({ length: 200 }, (_, i) => [2 + i, 2 + i, ...tail]);
  expect(spell(expand(new Slp(alphabet, [[], ...tower(), [202, 1]])))).toBe('a');
  expect(spell(expand(new Tslp(alphabet, [[-1], ...tower(-1), [202, 1]])))).toBe('a');
});

test('verification names the first difference, and the rules that derive it', () => {
  const tree = treeOf('fafaa', ranks);
  const faultOf = (Kind, rules) => () => verify(new Kind(alphabet, rules), tree);
  expect(
    faultOf(Slp, [
      [0, 1],
      [2, 1, 2],
    ]),
  ).toThrow('node 3 is a/0 where f/2 belongs, by rules[1][1]');
  expect(
    faultOf(Slp, [
      [0, 1],
      [2, 2, 2],
    ]),
  ).toThrow(/node 5 is f\/2 where a\/0 belongs, by rules\[1\]\[2\] > rules\[0\]\[0\]$/);
  expect(
    faultOf(Slp, [
      [0, 1],
      [2, 2, 1, 1],
    ]),
  ).toThrow('node 6 is a/0 where the tree has ended');
  expect(faultOf(Slp, [[0]])).toThrow('it ends before node 2 of 5, where a/0 belongs');
  // A(x) = f(a, x) and S = A(a). The second a is an argument, so the start rule derives it.
  expect(
    faultOf(Tslp, [
      [0, 1, -1],
      [2, 1],
    ]),
  ).toThrow(/node 3 is a\/0 .* by rules\[1\]\[1\]$/);
  const renamed = new Slp(alphabetOf({ g: 2, a: 0 }), [tree.symbols]);
  expect(() => verify(renamed, tree)).toThrow(/another alphabet/);
});

test('that difference is the one that a naive expansion has', () => {
  fc.assert(
    fc.property(oddGrammars, fc.nat(), ({ grammar }, place) => {
      const symbols = Int32Array.from(naiveValue(grammar));
      const node = place % symbols.length;
      fc.pre(grammar.terminalCount > 1);
      symbols[node] = (symbols[node] + 1) % grammar.terminalCount;
      const check = () => verify(grammar, { alphabet: grammar.alphabet, symbols });
      expect(check).toThrow(`node ${node + 1} is `);
    }),
  );
});
