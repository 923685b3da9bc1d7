import fc from 'fast-check';
import { completed, nodesOf, rankedTrees, spell, treeOf } from '../../testing/trees.js';
import { lowerBounds } from './lower-bounds.js';

test('the phrases are those of a naive parse', () => {
  fc.assert(
    fc.property(rankedTrees, (tree) => {
      const text = spell(tree);
      let phrases = 0;
      for (let start = 0; start < text.length; phrases++) {
        let end = start + 1;
        while (end < text.length && text.slice(0, start).includes(text.slice(start, end + 1))) {
          end++;
        }
        start = end;
      }
      expect(lowerBounds(tree).phrases).toBe(phrases);
    }),
    { numRuns: 300 },
  );
});

function* subsets(items, most, from = 0) {
  yield [];
  for (let i = from; most > 0 && i < items.length; i++) {
    for (const rest of subsets(items, most - 1, i + 1)) yield [items[i], ...rest];
  }
}

/** A smallest grammar's rules derive parts that occur twice. So few nodes never need a fourth. */
function smallest(whole, parts, fewestPieces) {
  const repeated = [...new Set(parts.filter((part, i) => parts.indexOf(part) < i))];
  const sizeWith = (rules) =>
    [whole, ...rules].reduce(
      (sum, part) =>
        sum +
        fewestPieces(
          part,
          rules.filter((rule) => rule !== part),
        ),
      0,
    );
  return [...subsets(repeated, 3)].reduce(
    (least, rules) => Math.min(least, sizeWith(rules)),
    Infinity,
  );
}

function smallestSlp(tree) {
  const text = spell(tree);
  const factors = [...text].flatMap((_, i) =>
    [...text.slice(i + 1)].map((_, k) => text.slice(i, i + k + 2)),
  );
  const fewest = (rest, words) =>
    rest.length &&
    1 +
      Math.min(
        ...[rest[0], ...words]
          .filter((word) => rest.startsWith(word))
          .map((word) => fewest(rest.slice(word.length), words)),
      );
  return smallest(text, factors, fewest);
}

/** A pattern is its traversal, with _ for a parameter. */
function smallestTslp(tree, ranks) {
  const patternsAt = ({ name, children }) =>
    children.reduce(
      (heads, child) =>
        heads.flatMap((head) => ['_', ...patternsAt(child)].map((tail) => head + tail)),
      [name],
    );
  const patterns = nodesOf(tree)
    .flatMap(patternsAt)
    .filter((pattern) => /\w_*[a-z]/.test(pattern));
  const fewest = (text, tiles) => {
    const ends = [];
    const costs = [];
    for (let at = text.length - 1; at >= 0; at--) {
      ends[at] = at + 1;
      for (let k = 0; k < ranks[text[at]]; k++) ends[at] = ends[ends[at]];
      const costWith = (tile) => {
        let [cost, next] = [1, at];
        for (const name of tile) {
          if (name === '_') [cost, next] = [cost + costs[next], ends[next]];
          else if (name !== text[next++]) return Infinity;
        }
        return cost;
      };
      costs[at] =
        text[at] === '_'
          ? 0
          : Math.min(...[text[at] + '_'.repeat(ranks[text[at]]), ...tiles].map(costWith));
    }
    return costs[0];
  };
  return smallest(spell(tree), patterns, fewest);
}

test.each([
  { f: 2, a: 0 },
  { g: 1, h: 1, a: 0 },
  { t: 3, f: 2, g: 1, a: 0, b: 0 },
])('no grammar of a tiny tree over %j is smaller', (ranks) => {
  const tiny = fc
    .tuple(
      fc.array(fc.constantFrom(...Object.keys(ranks)), { maxLength: 5 }),
      fc.integer({ min: 1, max: 11 }),
    )
    .map(([names, times]) => completed(Array(times).fill(names).flat().slice(0, 11), ranks))
    .filter(({ symbols }) => symbols.length <= 12);
  fc.assert(
    fc.property(tiny, (tree) => {
      const { slp, tslp } = lowerBounds(tree);
      expect(slp).toBeLessThanOrEqual(smallestSlp(tree));
      expect(tslp).toBeLessThanOrEqual(smallestTslp(tree, ranks));
    }),
  );
});

test('the bounds can be met', () => {
  const ranks = { f: 2, g: 1, a: 0 };
  const [small, chain] = [treeOf('faa', ranks), treeOf('ggggggggga', ranks)];
  expect(lowerBounds(small)).toEqual({ phrases: 3, slp: 3, tslp: 3 });
  expect([lowerBounds(chain).slp, lowerBounds(chain).tslp]).toEqual([7, 7]);
  expect([smallestSlp(chain), smallestTslp(chain, ranks)]).toEqual([7, 7]);
});
