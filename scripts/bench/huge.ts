/** Times each polynomial query, from the bare grammar, on trees of more than 2^100 nodes. */
import { toTslp } from '../../grammars/convert/to-tslp.js';
import { generate } from '../../grammars/families/families.js';
import type { Grammar } from '../../grammars/core/grammar.js';
import { length } from '../../grammars/core/lengths.js';
import { homomorphism } from '../../grammars/toolbox/morphisms.js';
import { isTree } from '../../grammars/toolbox/tree-check.js';
import { navigateExactly } from '../../grammars/queries/document/navigate.js';
import { evaluateBoolean } from '../../grammars/queries/problems/boolean.js';
import { height } from '../../grammars/queries/problems/height.js';
import { evaluateLattice } from '../../grammars/queries/problems/lattice.js';
import { maxPlus } from '../../grammars/queries/problems/max-plus.js';
import { strahler } from '../../grammars/queries/problems/strahler.js';

const P = 2n ** 50n;
const NODE = 3n ** 63n;

const queries: Record<string, (grammar: Grammar) => unknown> = {
  'is-tree': isTree,
  length,
  parent: (grammar) => navigateExactly(grammar).parent(NODE),
  child: (grammar) => navigateExactly(grammar).child(1n, 2n),
  'child-rank': (grammar) => navigateExactly(grammar).childRank(NODE),
  'subtree-size': (grammar) => navigateExactly(grammar).subtreeSize(NODE),
  lca: (grammar) => navigateExactly(grammar).lca(NODE, 2n * NODE),
  depth: (grammar) => navigateExactly(grammar).depth(NODE),
  height,
  strahler,
};

function report(tree: string, query: string, answer: () => unknown): void {
  const started = performance.now();
  const value = String(answer());
  const ms = (performance.now() - started).toFixed(1);
  console.log(`${tree.padEnd(16)}${query.padEnd(14)}${ms.padStart(8)} ms  ${value}`);
}

const trees = {
  binary: generate('binary', 100),
  'binary as TSLP': toTslp(generate('binary', 100)),
  comb: generate('comb', P),
  parentheses: generate('parentheses', P),
};
for (const [tree, grammar] of Object.entries(trees)) {
  for (const [name, query] of Object.entries(queries)) report(tree, name, () => query(grammar));
}

const expression = generate('boolean', P);
report('boolean', 'boolean', () => evaluateBoolean(expression));
report('boolean', 'lattice', () =>
  evaluateLattice(expression, {
    elements: ['0', 'half', '1'],
    order: [
      ['0', 'half'],
      ['half', '1'],
    ],
  }),
);
const unarySums = {
  terminals: [
    { name: 'max', rank: 2 },
    { name: '+3', rank: 1 },
    { name: '7', rank: 0 },
  ],
};
const sums = homomorphism(trees.parentheses, unarySums, ({ rank }) => (rank > 0 ? [1, 0] : [2]));
report('parentheses', 'max with +c', () => maxPlus(sums));
