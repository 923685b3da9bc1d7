/** The document behind a grammar, in the one form that its queries use: a TSLP of its `fcns` tree. */
import { hasSiblingEdge } from '../../../datasets/trees/ranked-tree.js';
import { InputError } from '../../../support/errors.js';
import { arityToFcns } from '../../convert/arity-to-fcns.js';
import { toFcns } from '../../convert/to-fcns.js';
import { conversionSteps, toTslp } from '../../convert/to-tslp.js';
import { expand } from '../../core/expand.js';
import { Tslp, type Grammar, type Slp } from '../../core/grammar.js';
import { describeLength, roughLength } from '../../core/lengths.js';
import { prune } from '../../core/prune.js';
import { requireTree } from '../../toolbox/tree-check.js';
import { BudgetError, budgetOf, DEFAULT_BUDGET, type BudgetOptions } from '../evaluation/budget.js';
import { decode } from '../../../datasets/trees/decode.js';
import { encode } from '../../../datasets/trees/encodings.js';

/** An unfinished node is an object and a few rules. */
const STEPS_PER_UNFINISHED = 32;

function fromSlp(slp: Slp, budget: number): Tslp {
  const { encoding = 'arity' } = slp.alphabet;
  const nodes = roughLength(slp);
  const isCheap = (steps: number): boolean =>
    steps <= budget && (steps <= 4 * nodes || nodes > budget);
  const converted =
    encoding === 'arity'
      ? arityToFcns(slp, budget / STEPS_PER_UNFINISHED)
      : isCheap(conversionSteps(slp)) && toFcns(toTslp(slp));
  if (converted) return converted;
  if (nodes > budget) {
    throw new BudgetError(
      `the document is too deep for a small TSLP (Theorem 7), and has ${describeLength(slp)} nodes`,
      budget,
    );
  }
  const { alphabet, symbols } = encode(decode(expand(slp)));
  return new Tslp(alphabet, { symbols, offsets: Int32Array.of(0, symbols.length) });
}

/** A grammar from a file may claim an encoding that its terminals or its root do not fit. */
function requireDocument(grammar: Grammar): void {
  requireTree(grammar);
  const { encoding, terminals } = grammar.alphabet;
  if (encoding !== 'fcns' && encoding !== 'lcps') return;
  const wide = terminals.find(({ rank }) => rank > 2);
  if (wide) throw new InputError(`${encoding} is binary, but "${wide.name}" has rank ${wide.rank}`);
  const pruned = prune(grammar);
  let root = pruned.start;
  while (root >= pruned.terminalCount) root = pruned.rightHandSide(root)[0];
  if (hasSiblingEdge(terminals[root])) {
    throw new InputError('the traversal goes on after the root element');
  }
}

export function convertDocument(grammar: Grammar, budget = DEFAULT_BUDGET): Tslp {
  requireDocument(grammar);
  return grammar.kind === 'slp' ? fromSlp(grammar, budget) : toFcns(prune(grammar));
}

const documents = new WeakMap<Grammar, Tslp>();

/** Converts once for each grammar. */
export function documentOf(grammar: Grammar, options: BudgetOptions): Tslp {
  const document = documents.get(grammar) ?? convertDocument(grammar, budgetOf(options));
  documents.set(grammar, document);
  return document;
}
