/** The library's ways to move about a tree. They check their arguments, and share one index. */
import { isRanked } from '../../../datasets/trees/ranked-tree.js';
import type { Count } from '../../../support/count.js';
import { InputError } from '../../../support/errors.js';
import { onceEach } from '../../../support/once.js';
import { documentSlp, isOwnTree } from '../../convert/document.js';
import { toSlp } from '../../convert/to-slp.js';
import { budgetOf, type BudgetOptions, type QueryOptions } from '../../core/budget.js';
import type { Grammar } from '../../core/grammar.js';
import { describeLength, roughLength } from '../../core/lengths.js';
import { requireTree } from '../../toolbox/tree-check.js';
import {
  countLike,
  isPositive,
  nodeIn,
  type DocumentNavigator,
  type GrammarIndex,
  type Navigator,
} from '../navigation/navigator.js';
import { SlpIndex } from '../navigation/slp-index.js';
import type { DocumentCursor } from './cursor.js';
import { DocumentIndex } from './document-index.js';

// An index does not keep its grammar.

const encodedIndexOf = onceEach((grammar: Grammar) => {
  requireTree(grammar);
  return new SlpIndex(toSlp(grammar));
});

const documentIndexOf = onceEach(
  (grammar: Grammar, budget: number) => new DocumentIndex(documentSlp(grammar, budget)),
);

function indexOf(grammar: Grammar, options: QueryOptions): GrammarIndex {
  if (options.encoded || isOwnTree(grammar.alphabet)) return encodedIndexOf(grammar);
  return documentIndexOf(grammar, budgetOf(options));
}

function requireNumbers(grammar: Grammar): void {
  if (roughLength(grammar) <= Number.MAX_SAFE_INTEGER || !isRanked(grammar.alphabet.encoding)) {
    return;
  }
  requireTree(grammar);
  throw new InputError(
    `the tree has ${describeLength(grammar)} nodes; from 2^53 on, use navigateExactly`,
  );
}

function checked<N extends number | bigint>(
  index: GrammarIndex,
  convert: (count: Count) => N,
): Navigator<N> {
  const at = (node: N): Count => nodeIn(index.length, node);
  const optional = (count?: Count): N | undefined => (count === undefined ? count : convert(count));
  return {
    length: convert(index.length),
    label: (node) => index.label(at(node)),
    parent: (node) => optional(index.parent(at(node))),
    child: (node, k) => {
      if (!isPositive(k)) throw new InputError(`there is no child ${k}: children count from 1`);
      return optional(index.child(at(node), countLike(index.length, k)));
    },
    childRank: (node) => optional(index.childRank(at(node))),
    subtreeSize: (node) => convert(index.subtreeSize(at(node))),
    lca: (a, b) => convert(index.lca(at(a), at(b))),
    depth: (node) => convert(index.depth(at(node))),
  };
}

/** Theorem 10 and Corollary 17, for trees of fewer than 2^53 nodes. */
export function navigate(grammar: Grammar, options: QueryOptions = {}): Navigator<number> {
  requireNumbers(grammar);
  return checked(indexOf(grammar, options), Number);
}

/** Like `navigate`, with node numbers as bigints, for trees of any size. */
export function navigateExactly(grammar: Grammar, options: QueryOptions = {}): Navigator<bigint> {
  return checked(indexOf(grammar, options), BigInt);
}

/** For documents of fewer than 2^53 nodes. */
export function navigateDocument(grammar: Grammar, options: BudgetOptions = {}): DocumentNavigator {
  requireNumbers(grammar);
  const index = indexOf(grammar, options);
  const tree = checked(index, Number);
  const at = (node: number): Count => nodeIn(index.length, node);
  return {
    length: tree.length,
    label: (node) => index.name(at(node)),
    firstChild: (node) => tree.child(node, 1),
    nextSibling: (node) => Number(index.nextSibling(at(node))) || undefined,
    parent: (node) => tree.parent(node),
    depth: (node) => tree.depth(node),
  };
}

/** A new cursor on the root element, for documents of fewer than 2^53 nodes. */
export function cursorOn(grammar: Grammar, options: BudgetOptions = {}): DocumentCursor {
  requireNumbers(grammar);
  return documentIndexOf(grammar, budgetOf(options)).cursor();
}
