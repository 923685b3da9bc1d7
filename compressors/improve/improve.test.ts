import { join } from 'node:path';
import fc from 'fast-check';
import { naiveValue, oddGrammars, rulesOf } from '../../testing/grammars.js';
import { nodesOf, rankedTrees, spell, treeOf } from '../../testing/trees.js';
import { corpusFolder } from '../../datasets/corpus.js';
import { readTree } from '../../datasets/read.js';
import { encode } from '../../datasets/trees/encodings.js';
import { expand } from '../../grammars/core/expand.js';
import { Slp, Tslp } from '../../grammars/core/grammar.js';
import { prune } from '../../grammars/core/prune.js';
import { compress } from '../registry.js';
import { improve } from './improve.js';
import { reparseString } from './reparse-string.js';
import { TreeReparser } from './reparse-tree.js';
import { cheapenRuns } from './runs.js';

const unitPrices = (grammar) => new Int32Array(grammar.symbolCount).fill(1);
const startSize = ({ symbols, offsets }) => symbols.subarray(offsets.at(-2)).length;

test('keeps the value of any grammar, and never grows it', () => {
  fc.assert(
    fc.property(oddGrammars, ({ tree, grammar }) => {
      const improved = improve(grammar, tree);
      expect(naiveValue(improved)).toEqual([...tree.symbols]);
      expect(improved.size).toBeLessThanOrEqual(prune(grammar).size);
    }),
    { numRuns: 300 },
  );
});

test.each([
  ['repair-opt', 'repair'],
  ['repair-opt', 'repair-aligned'],
  ['treerepair-auto', 'treerepair'],
])('%s is never larger than %s', (improved, plain) => {
  fc.assert(
    fc.property(rankedTrees, (tree) => compress(tree, improved).size <= compress(tree, plain).size),
  );
});

test('re-parsing a string finds the fewest words', () => {
  fc.assert(
    fc.property(rankedTrees, (tree) => {
      const slp = compress(tree, 'repair');
      const rules = rulesOf(slp);
      const words = rules
        .slice(0, -1)
        .map((_, i) => spell(expand(new Slp(slp.alphabet, rules.slice(0, i + 1)))));
      const text = spell(tree);
      const fewest = [0];
      for (let end = 1; end <= text.length; end++) {
        const lengths = [
          1,
          ...words.filter((word) => text.endsWith(word, end)).map((word) => word.length),
        ];
        fewest[end] = 1 + Math.min(...lengths.map((length) => fewest[end - length]));
      }
      expect(startSize(reparseString(slp, tree.symbols, unitPrices(slp)))).toBe(fewest.at(-1));
    }),
  );
});

test('re-parsing a tree finds the fewest tiles', () => {
  fc.assert(
    fc.property(rankedTrees, (tree) => {
      const tslp = compress(tree, 'treerepair');
      const rules = rulesOf(tslp);
      const hole = tslp.terminalCount;
      const withHole = { terminals: [...tslp.alphabet.terminals, { name: '_', rank: 0 }] };
      const shifted = rules.map((rule) => rule.map((s) => (s >= hole ? s + 1 : s)));
      const patterns = rules.slice(0, -1).map((_, i) => {
        const use = [hole + 1 + i, ...Array(tslp.ranks[hole + i]).fill(hole)];
        return nodesOf(expand(new Tslp(withHole, [...shifted.slice(0, i + 1), use])))[0];
      });
      const fewest = new Map();
      const below = (pattern, node) => {
        if (pattern.name === '_') return fewest.get(node);
        if (pattern.name !== node.name) return Infinity;
        return pattern.children.reduce((sum, child, k) => sum + below(child, node.children[k]), 0);
      };
      const nodes = nodesOf(tree);
      for (const node of nodes.toReversed()) {
        const bare = { name: node.name, children: node.children.map(() => ({ name: '_' })) };
        fewest.set(
          node,
          1 + Math.min(...[bare, ...patterns].map((pattern) => below(pattern, node))),
        );
      }
      expect(startSize(new TreeReparser(tree).reparse(tslp, unitPrices(tslp)))).toBe(
        fewest.get(nodes[0]),
      );
    }),
  );
});

test.each(['repair', 'treerepair'])('a run of 3^8 from %s takes eight triplings', (name) => {
  const tree = treeOf(`${'g'.repeat(3 ** 8)}a`, { g: 1, a: 0 });
  const cheaper = cheapenRuns(compress(tree, name));
  expect([spell(expand(cheaper)), cheaper.size]).toEqual([spell(tree), 3 * 8 + 1]);
});

test.each(['repair-opt', 'treerepair-auto'])('%s gains from more effort', async (name) => {
  const tree = encode(await readTree(join(corpusFolder, 'xkb-evdev.xml.gz')));
  const longer = compress(tree, `${name}:effort=10`);
  expect(expand(longer).symbols).toEqual(tree.symbols);
  expect(longer.size).toBeLessThan(compress(tree, name).size);
});
