/**
 * The document behind a grammar, whatever its encoding, in the form that a query needs: an SLP of its
 * `fcns` tree to move in, a TSLP of that tree for XPath, or a grammar of its own tree to evaluate.
 */
import { decode } from '../../datasets/trees/decode.js';
import { encode } from '../../datasets/trees/encodings.js';
import type { ElementTree } from '../../datasets/trees/element-tree.js';
import {
  hasSiblingEdge,
  hasSiblingEdges,
  isRanked,
  type Alphabet,
  type RankedTree,
} from '../../datasets/trees/ranked-tree.js';
import { describeCount } from '../../support/count.js';
import { InputError } from '../../support/errors.js';
import { onceEach } from '../../support/once.js';
import { arityToFcns } from './arity-to-fcns.js';
import { toArity } from './to-arity.js';
import { toFcns } from './to-fcns.js';
import { toSlp } from './to-slp.js';
import { conversionOf, MAX_CONVERSION_STEPS } from './to-tslp.js';
import { expand, MAX_EXPANDED_LENGTH } from '../core/expand.js';
import { Tslp, type Grammar, type Slp } from '../core/grammar.js';
import { describeLength, roughLength } from '../core/lengths.js';
import { prune } from '../core/prune.js';
import { heightByParentheses, requireTree } from '../toolbox/tree-check.js';
import { BudgetError, budgetOf, type QueryOptions } from '../core/budget.js';

/** The converter from `arity` counts finer steps. This many fill about 2 GB. */
const MAX_ARITY_STEPS = 10 ** 9;
/** A node is unpacked in the time of this many steps of Theorem 8. */
const STEPS_PER_NODE = 4;

export const asOneRule = ({ alphabet, symbols }: RankedTree): Tslp =>
  new Tslp(alphabet, { symbols, offsets: Int32Array.of(0, symbols.length) });

/** Whether the encoded tree is the document's own. */
export const isOwnTree = ({ encoding = 'arity' }: Alphabet): boolean => encoding === 'arity';

/** A TSLP in some encoding, or else, if the tree is too deep for a small one, the tree unpacked. */
function tslpOrTree(grammar: Grammar, budget: number): Tslp | ElementTree {
  requireDocument(grammar);
  if (grammar.kind === 'tslp') return prune(grammar);
  const nodes = roughLength(grammar);
  if (!isRanked(grammar.alphabet.encoding)) {
    if (nodes <= Math.min(budget, MAX_EXPANDED_LENGTH)) return decode(expand(grammar));
    const reason = `under bp, all ${describeLength(grammar)} parentheses must be unpacked`;
    throw new BudgetError(reason, budget, nodes <= MAX_EXPANDED_LENGTH ? nodes : Infinity);
  }
  const isArity = isOwnTree(grammar.alphabet);
  const { steps, run } = isArity ? arityToFcns(grammar) : conversionOf(grammar);
  const converting = steps <= (isArity ? MAX_ARITY_STEPS : MAX_CONVERSION_STEPS) ? steps : Infinity;
  const unpacking = nodes <= MAX_EXPANDED_LENGTH ? nodes : Infinity;
  const needed = Math.min(converting, unpacking);
  if (needed === Infinity) {
    throw new BudgetError(
      `the document is too deep for a small TSLP (Theorem 7). Converting it would take ` +
        `${describeCount(steps)} steps, and unpacking it ${describeLength(grammar)}; no budget makes ` +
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
  return converts ? run() : decode(expand(grammar));
}

/** A grammar from a file may claim an encoding that its terminals or its root do not fit. */
export function requireDocument(grammar: Grammar): void {
  const { encoding, terminals } = grammar.alphabet;
  if (isRanked(encoding)) requireTree(grammar);
  else if (heightByParentheses(toSlp(grammar)) === undefined) {
    throw new InputError('the parentheses are not those of one tree');
  }
  if (!hasSiblingEdges(encoding)) return;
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
  const made = tslpOrTree(grammar, budget);
  return 'kind' in made ? toFcns(made) : asOneRule(encode(made));
}

/** Only another encoding needs the budget. */
export function documentSlp(grammar: Grammar, budget: number): Slp {
  if (grammar.alphabet.encoding !== 'fcns') return toSlp(documentTslp(grammar, budget));
  requireDocument(grammar);
  return toSlp(grammar);
}

const ownTreeOf = onceEach((grammar: Grammar, budget: number): Grammar => {
  const made = tslpOrTree(grammar, budget);
  return 'kind' in made ? toArity(made) : asOneRule(encode(made, 'arity'));
});

/** A grammar of the tree that a query is about: the document's own, unless it asks for the encoded one. */
export function subjectOf(grammar: Grammar, options: QueryOptions): Grammar {
  if (options.encoded || isOwnTree(grammar.alphabet)) return grammar;
  return ownTreeOf(grammar, budgetOf(options));
}
