/** What the timed queries ask. It depends on the tree and the seed alone, so all cells get the same. */
import { decode } from '../../datasets/trees/decode.js';
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { patternAcceptor } from '../../grammars/queries/problems/pattern.js';
import { SubsetAlgebra } from '../../grammars/queries/problems/subsets.js';
import { onceEach } from '../../support/once.js';
import { seededRandom } from '../../support/random.js';
import { drawXPaths } from './draw-xpaths.js';
import { drawNodes, type DrawnNodes } from './node-queries.js';

const PATTERN_NODES = 8;
const MODULUS = 5;

/** The first few nodes of the subtree at a position, with parameters for the rest. */
function patternAt({ alphabet, symbols }: RankedTree, position: number): string {
  const end = position + PATTERN_NODES;
  const read = (): string => {
    const terminal = position < end ? alphabet.terminals[symbols[position++]] : undefined;
    if (terminal && terminal.rank <= PATTERN_NODES && !terminal.name.includes('"')) {
      const children = Array.from({ length: terminal.rank }, read);
      return `"${terminal.name}"${children.length > 0 ? `(${children.join()})` : ''}`;
    }
    position = end;
    return '_';
  };
  return read();
}

/** State q says that the subtree has q nodes of this name, modulo five. */
function counter(counted: string): SubsetAlgebra {
  const all = (1 << MODULUS) - 1;
  const add = (sums: number, child: bigint): number => {
    let shifted = 0;
    for (let q = 0; q < MODULUS; q++) if ((Number(child) >> q) & 1) shifted |= sums << q;
    return (shifted | (shifted >> MODULUS)) & all;
  };
  return new SubsetAlgebra(
    MODULUS,
    ({ name }) =>
      (children) =>
        BigInt(children.reduce(add, name === counted ? 2 : 1)),
  );
}

export interface Questions {
  readonly nodes: DrawnNodes;
  /** An automaton learns as it runs, so each call gets a new one. */
  readonly matcher: () => SubsetAlgebra;
  readonly counter: () => SubsetAlgebra;
  readonly xpaths: readonly string[];
}

export const questionsOf = onceEach((tree: RankedTree, seed: number): Questions => {
  const { alphabet, symbols } = tree;
  const random = seededRandom(seed);
  const nodes = drawNodes(tree, random);
  const pattern = patternAt(tree, random(symbols.length));
  const counted = alphabet.terminals[symbols[random(symbols.length)]].name;
  return {
    nodes,
    matcher: () => patternAcceptor(pattern, alphabet).algebra,
    counter: () => counter(counted),
    xpaths: drawXPaths(decode(tree), random),
  };
});
