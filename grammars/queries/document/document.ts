/** The document behind a grammar, as a grammar of its `fcns` tree: an SLP to move in, a TSLP for XPath. */
import { decode } from '../../../datasets/trees/decode.js';
import { encode } from '../../../datasets/trees/encodings.js';
import { hasSiblingEdge, type RankedTree } from '../../../datasets/trees/ranked-tree.js';
import { describeCount } from '../../../support/count.js';
import { InputError } from '../../../support/errors.js';
import { arityToFcns } from '../../convert/arity-to-fcns.js';
import { toFcns } from '../../convert/to-fcns.js';
import { toSlp } from '../../convert/to-slp.js';
import { conversionOf, MAX_CONVERSION_STEPS } from '../../convert/to-tslp.js';
import { expand, MAX_EXPANDED_LENGTH } from '../../core/expand.js';
import { Tslp, type Grammar, type Slp } from '../../core/grammar.js';
import { describeLength, roughLength } from '../../core/lengths.js';
import { prune } from '../../core/prune.js';
import { requireTree } from '../../toolbox/tree-check.js';
import { BudgetError } from '../evaluation/budget.js';

/** The converter from `arity` counts finer steps. This many fill about 2 GB. */
const MAX_ARITY_STEPS = 10 ** 9;
/** A node is unpacked in the time of this many steps of Theorem 8. */
const STEPS_PER_NODE = 4;

export const asOneRule = ({ alphabet, symbols }: RankedTree): Tslp =>
  new Tslp(alphabet, { symbols, offsets: Int32Array.of(0, symbols.length) });

/** It is converted, or, if its tree is too deep for that, unpacked. */
function fromSlp(slp: Slp, budget: number): Tslp {
  const isArity = (slp.alphabet.encoding ?? 'arity') === 'arity';
  const { steps, run } = isArity ? arityToFcns(slp) : conversionOf(slp);
  const nodes = roughLength(slp);
  const converting = steps <= (isArity ? MAX_ARITY_STEPS : MAX_CONVERSION_STEPS) ? steps : Infinity;
  const unpacking = nodes <= MAX_EXPANDED_LENGTH ? nodes : Infinity;
  const needed = Math.min(converting, unpacking);
  if (needed === Infinity) {
    throw new BudgetError(
      `the document is too deep for a small TSLP (Theorem 7). Converting it would take ` +
        `${describeCount(steps)} steps, and unpacking it ${describeLength(slp)}; no budget makes ` +
        'either fit into memory',
      budget,
      needed,
    );
  }
  if (needed > budget) {
    throw new BudgetError(`making a TSLP of the document takes ${needed} steps`, budget, needed);
  }
  const pays = isArity || steps <= STEPS_PER_NODE * nodes || unpacking > budget;
  const converts = converting < Infinity && converting <= budget && pays;
  return converts ? toFcns(run()) : asOneRule(encode(decode(expand(slp))));
}

/** A grammar from a file may claim an encoding that its terminals or its root do not fit. */
export function requireDocument(grammar: Grammar): void {
  requireTree(grammar);
  const { encoding, terminals } = grammar.alphabet;
  if (encoding !== 'fcns' && encoding !== 'lcps') return;
  const wide = terminals.find(({ rank }) => rank > 2);
  if (wide) throw new InputError(`${encoding} is binary, but "${wide.name}" has rank ${wide.rank}`);
  if (hasSiblingEdge(terminals[firstTerminal(grammar)])) {
    throw new InputError('the traversal goes on after the root element');
  }
}

function firstTerminal({ symbols, offsets, terminalCount, symbolCount }: Grammar): number {
  // A rule that derives no terminal keeps its -1, which a parameter has too.
  const firsts = new Int32Array(symbolCount).map((_, s) => (s < terminalCount ? s : -1));
  for (let rule = 0, self = terminalCount; self < symbolCount; rule++, self++) {
    for (let i = offsets[rule]; i < offsets[rule + 1] && firsts[self] < 0; i++) {
      if (symbols[i] >= 0) firsts[self] = firsts[symbols[i]];
    }
  }
  return firsts[symbolCount - 1];
}

/** Pruned. */
export function documentTslp(grammar: Grammar, budget: number): Tslp {
  requireDocument(grammar);
  return grammar.kind === 'slp' ? fromSlp(grammar, budget) : toFcns(prune(grammar));
}

/** Only another encoding needs the budget. */
export function documentSlp(grammar: Grammar, budget: number): Slp {
  if (grammar.alphabet.encoding !== 'fcns') return toSlp(documentTslp(grammar, budget));
  requireDocument(grammar);
  return toSlp(grammar);
}
