import { hasSiblingEdge } from '../../../datasets/trees/ranked-tree.js';
import { InputError } from '../../../support/errors.js';
import { balanceTslp } from '../../convert/balance-tslp.js';
import type { Grammar, Tslp } from '../../core/grammar.js';
import { describeLength, roughLength } from '../../core/lengths.js';
import type { BudgetOptions } from '../evaluation/budget.js';
import { nodeIn } from '../navigation/navigate.js';
import { TslpIndex } from '../navigation/tslp-index.js';
import { documentOf } from './document.js';

/** Moves about a document, whatever its encoding. Nodes are numbered from 1 in document order. */
export interface DocumentNavigator {
  /** The number of nodes. */
  readonly length: number;
  label(node: number): string;
  firstChild(node: number): number | undefined;
  nextSibling(node: number): number | undefined;
  parent(node: number): number | undefined;
  /** The number of edges from the root. */
  depth(node: number): number;
}

/** It trusts its arguments. */
export class DocumentIndex implements DocumentNavigator {
  readonly length: number;
  private readonly index: TslpIndex;

  constructor(fcns: Tslp) {
    this.index = new TslpIndex(balanceTslp(fcns) ?? fcns, true);
    this.length = this.index.length;
  }

  get bytes(): number {
    return this.index.bytes;
  }

  label(node: number): string {
    return this.index.label(node).name;
  }

  firstChild(node: number): number | undefined {
    const terminal = this.index.label(node);
    return terminal.rank > Number(hasSiblingEdge(terminal)) ? node + 1 : undefined;
  }

  nextSibling(node: number): number | undefined {
    const terminal = this.index.label(node);
    if (!hasSiblingEdge(terminal)) return undefined;
    return terminal.rank === 1 ? node + 1 : this.index.child(node, 2);
  }

  parent(node: number): number | undefined {
    return this.index.parent(node);
  }

  depth(node: number): number {
    return this.index.depth(node);
  }
}

/** For documents of fewer than 2^53 nodes. */
export function navigateDocument(grammar: Grammar, options: BudgetOptions = {}): DocumentNavigator {
  if (roughLength(grammar) >= Number.MAX_SAFE_INTEGER) {
    throw new InputError(
      `the document has ${describeLength(grammar)} nodes; at most 2^53 can be numbered`,
    );
  }
  const index = new DocumentIndex(documentOf(grammar, options));
  const at = (node: number): number => nodeIn(index.length, node);
  return {
    length: index.length,
    label: (node) => index.label(at(node)),
    firstChild: (node) => index.firstChild(at(node)),
    nextSibling: (node) => index.nextSibling(at(node)),
    parent: (node) => index.parent(at(node)),
    depth: (node) => index.depth(at(node)),
  };
}
