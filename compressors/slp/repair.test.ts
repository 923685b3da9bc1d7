import fc from 'fast-check';
import { rulesOf } from '../../testing/grammars.js';
import { rankedTrees, treeOf } from '../../testing/trees.js';
import { repair, repairAligned } from './repair.js';

function replaced(text, [left, right], symbol) {
  const result = [];
  for (let i = 0; i < text.length; i++) {
    const matches = text[i] === left && text[i + 1] === right;
    result.push(matches ? symbol : text[i]);
    if (matches) i++;
  }
  return result;
}

const count = (text, pair) => text.length - replaced(text, pair, -1).length;
const topCount = (text) => Math.max(...text.map((symbol, i) => count(text, [symbol, text[i + 1]])));

test('each rule is a most frequent pair, counted without overlap, and none is left', () => {
  fc.assert(
    fc.property(rankedTrees, (tree) => {
      const grammar = repair(tree);
      const rules = rulesOf(grammar);
      const start = rules.pop();
      let text = [...tree.symbols];
      rules.forEach((pair, rule) => {
        expect(count(text, pair)).toBe(Math.max(2, topCount(text)));
        text = replaced(text, pair, grammar.terminalCount + rule);
      });
      expect(start).toEqual(text);
      expect(topCount(text)).toBeLessThan(2);
    }),
    { numRuns: 300 },
  );
});

test('aaa holds one aa, not two', () => {
  expect(rulesOf(repair(treeOf('aaa', { a: 0 })))).toEqual([[0, 0, 0]]);
});

test("the paper's (ab)^1024 takes ten rules and the start", () => {
  expect(repair(treeOf('ab'.repeat(1024), { a: 0, b: 0 })).size).toBe(22);
});

test('the aligned RePair pairs across subtrees only when nothing within one occurs twice', () => {
  fc.assert(
    fc.property(rankedTrees, (tree) => {
      const gaps = tree.alphabet.terminals.map(({ rank }) => rank);
      let text = [...tree.symbols];
      let isAligned = true;
      for (const pair of rulesOf(repairAligned(tree)).slice(0, -1)) {
        const within = Math.max(
          0,
          ...text.map((symbol, i) => (gaps[symbol] > 0 ? count(text, [symbol, text[i + 1]]) : 0)),
        );
        isAligned &&= within >= 2;
        expect([count(text, pair), isAligned && gaps[pair[0]] === 0]).toEqual([
          isAligned ? within : topCount(text),
          false,
        ]);
        text = replaced(text, pair, gaps.push(gaps[pair[0]] - 1 + gaps[pair[1]]) - 1);
      }
      expect(topCount(text)).toBeLessThan(2);
    }),
  );
});
