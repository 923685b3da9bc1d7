import type { Alphabet } from '../../datasets/trees/ranked-tree.js';
import { RuleWriter, Slp, type Grammar } from '../core/grammar.js';
import { prune } from '../core/prune.js';
import { writeImage } from '../toolbox/morphisms.js';
import { requireTree } from '../toolbox/tree-check.js';
import { toSlp } from './to-slp.js';

const [OPEN, CLOSE] = [0, 1];
const PARENTHESES: Alphabet = {
  terminals: [
    { name: '(', rank: 0 },
    { name: ')', rank: 0 },
  ],
};

/**
 * An SLP for the depth-first unary degree sequence of the unlabelled tree (proof of Theorem 10):
 * "(", then d times "(" and one ")" for each node with d children. Size O(m + σ log r).
 */
export function toDfuds(grammar: Grammar): Slp {
  requireTree(grammar);
  const writer = new RuleWriter(PARENTHESES);
  writer.pair(
    OPEN,
    writeImage(writer, toSlp(grammar), ({ rank }) => [[OPEN, rank], CLOSE]),
  );
  return prune(new Slp(PARENTHESES, writer.finish()));
}
