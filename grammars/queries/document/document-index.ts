import { hasSiblingEdge } from '../../../datasets/trees/ranked-tree.js';
import type { Count } from '../../../support/count.js';
import { InputError } from '../../../support/errors.js';
import { once, onceEach } from '../../../support/once.js';
import type { Grammar, Slp } from '../../core/grammar.js';
import { describeLength, roughLength } from '../../core/lengths.js';
import { budgetOf, type BudgetOptions } from '../evaluation/budget.js';
import { Ancestors } from '../navigation/ancestors.js';
import { nodeIn } from '../navigation/navigate.js';
import { TreeMoves } from '../navigation/slp-index.js';
import { spell } from '../navigation/spell.js';
import { Cursor, Ground, type DocumentCursor } from './cursor.js';
import { documentSlp } from './document.js';
import { hasChildEdge } from './labels.js';
import type { DocumentNavigator } from './navigator.js';

/**
 * A document's moves, on an SLP of its `fcns` tree. A node's ancestors in the document are those in
 * that tree that it lies under by their edge to a child.
 *
 * It trusts its arguments. Its numbers are `Count`s, so bigints from 2^52 nodes on.
 */
export class DocumentIndex implements DocumentNavigator {
  readonly length: number;
  readonly one: Count;
  private readonly fcns: TreeMoves;
  private readonly ancestors: Ancestors;

  constructor(slp: Slp) {
    const { flat } = (this.fcns = new TreeMoves(slp));
    this.ancestors = new Ancestors(flat, (above, isFirst) => isFirst && hasChildEdge(above));
    this.length = flat.length;
    this.one = flat.counting.one;
  }

  private readonly ground = once(() => {
    const { fcns } = this;
    const at = (node: number): Count => fcns.flat.counting.of(node);
    return new Ground(this.checked(), fcns.flat.terminals, {
      lca: (a, b) => Number(fcns.lca(at(a), at(b))),
      subtreeSize: (node) => Number(fcns.subtreeSize(at(node))),
      read: (node, into, count) => spell(fcns.flat, at(node), into, count),
    });
  });

  /** With one cursor. */
  get bytes(): number {
    return this.fcns.flat.bytes + this.ancestors.bytes + this.ground().bytes;
  }

  label(node: number): string {
    return this.fcns.label(node).name;
  }

  firstChild(node: number): number | undefined {
    return hasChildEdge(this.fcns.label(node)) ? node + this.one : undefined;
  }

  nextSibling(node: number): number | undefined {
    const { flat } = this.fcns;
    const level = flat.locate(node);
    if (!hasSiblingEdge(flat.terminals[flat.terminal])) return undefined;
    return flat.searchForward(node, level, level);
  }

  parent(node: number): number | undefined {
    return this.ancestors.nearest(node);
  }

  depth(node: number): number {
    return this.ancestors.count(node);
  }

  /** Counts the nodes of a name among the earlier siblings of a node and of all its ancestors. */
  earlierSiblingsNamed(name: string): (node: Count) => Count {
    const siblings = new Ancestors(
      this.fcns.flat,
      (above, isFirst) => above.name === name && !(isFirst && hasChildEdge(above)),
    );
    return (node) => siblings.count(node);
  }

  // These two are for fewer than 2^53 nodes. They check their arguments, and answer in numbers.

  cursor(): DocumentCursor {
    return new Cursor(this.ground());
  }

  checked(): DocumentNavigator {
    const at = (node: number): Count => nodeIn(this.length, node);
    const optional = (count?: Count): number | undefined => count && Number(count);
    return {
      length: Number(this.length),
      label: (node) => this.label(at(node)),
      firstChild: (node) => optional(this.firstChild(at(node))),
      nextSibling: (node) => optional(this.nextSibling(at(node))),
      parent: (node) => optional(this.parent(at(node))),
      depth: (node) => Number(this.depth(at(node))),
    };
  }
}

/** It does not keep the grammar. */
const indexOf = onceEach(
  (grammar: Grammar, budget: number) => new DocumentIndex(documentSlp(grammar, budget)),
);

function numberedIndex(grammar: Grammar, options: BudgetOptions): DocumentIndex {
  if (roughLength(grammar) > Number.MAX_SAFE_INTEGER) {
    throw new InputError(
      `the document has ${describeLength(grammar)} nodes; at most 2^53 - 1 can be numbered`,
    );
  }
  return indexOf(grammar, budgetOf(options));
}

/** For documents of fewer than 2^53 nodes. */
export function navigateDocument(grammar: Grammar, options: BudgetOptions = {}): DocumentNavigator {
  return numberedIndex(grammar, options).checked();
}

/** A new cursor on the root element, for documents of fewer than 2^53 nodes. */
export function cursorOn(grammar: Grammar, options: BudgetOptions = {}): DocumentCursor {
  return numberedIndex(grammar, options).cursor();
}
