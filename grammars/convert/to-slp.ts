import { maxRankOf } from '../../datasets/trees/ranked-tree.js';
import { PARAMETER, RuleWriter, Slp, type Grammar, type Tslp } from '../core/grammar.js';
import { forEachPiece } from '../core/pieces.js';
import { prune } from '../core/prune.js';
import { toMonadic } from './monadic.js';

/** A string rule for each segment of each tree rule: a symbol for each node and each edge. */
function bySegments(tslp: Tslp): Slp {
  const { symbols, terminalCount, ruleCount } = tslp;
  const writer = new RuleWriter(tslp.alphabet);
  const firstSegments = new Int32Array(tslp.symbolCount);
  const write = (node: number, segment: number): void => {
    const symbol = symbols[node];
    if (symbol === PARAMETER) writer.close();
    else if (symbol >= terminalCount) writer.push(firstSegments[symbol] + segment);
    else if (segment === 0) writer.push(symbol);
  };
  for (let rule = 0; rule < ruleCount; rule++) {
    firstSegments[terminalCount + rule] = writer.nextSymbol;
    forEachPiece(tslp, rule, write);
    writer.close();
  }
  return prune(new Slp(tslp.alphabet, writer.finish()));
}

/**
 * An SLP for the preorder traversal, of size O(m · r) for terminals of rank up to r (Busatto,
 * Lohrey and Maneth). An SLP is returned as it is.
 */
export function toSlp(grammar: Grammar): Slp {
  if (grammar.kind === 'slp') return grammar;
  // The size m leaves out the parameters. Where they are too many for the bound, reduce them first.
  const hasManyParameters = grammar.edges > (maxRankOf(grammar.alphabet) + 1) * grammar.size;
  return bySegments(hasManyParameters ? toMonadic(grammar) : grammar);
}
