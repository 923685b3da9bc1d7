import { hasSiblingEdge } from '../../../datasets/trees/ranked-tree.js';
import type { Count } from '../../../support/count.js';
import { InputError } from '../../../support/errors.js';
import { balanceTslp } from '../../convert/balance-tslp.js';
import type { Grammar, Tslp } from '../../core/grammar.js';
import { countingFor, describeLength, roughLength } from '../../core/lengths.js';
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

/** It trusts its arguments. Its numbers are `Count`s, so bigints from 2^52 nodes on. */
export class DocumentIndex implements DocumentNavigator {
  readonly length: number;
  private readonly index: TslpIndex;
  private readonly one: Count;

  constructor(fcns: Tslp) {
    this.index = new TslpIndex(balanceTslp(fcns) ?? fcns, true);
    this.length = this.index.length;
    this.one = countingFor(fcns).one;
  }

  get bytes(): number {
    return this.index.bytes;
  }

  label(node: number): string {
    return this.index.label(node).name;
  }

  firstChild(node: number): number | undefined {
    const terminal = this.index.label(node);
    return terminal.rank > Number(hasSiblingEdge(terminal)) ? node + this.one : undefined;
  }

  nextSibling(node: number): number | undefined {
    const terminal = this.index.label(node);
    if (!hasSiblingEdge(terminal)) return undefined;
    return terminal.rank === 1 ? node + this.one : this.index.child(node, 2);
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
  if (roughLength(grammar) > Number.MAX_SAFE_INTEGER) {
    throw new InputError(
      `the document has ${describeLength(grammar)} nodes; at most 2^53 - 1 can be numbered`,
    );
  }
  const index = new DocumentIndex(documentOf(grammar, options));
  const at = (node: number): Count => nodeIn(index.length, node);
  const optional = (count?: Count): number | undefined => count && Number(count);
  return {
    length: Number(index.length),
    label: (node) => index.label(at(node)),
    firstChild: (node) => optional(index.firstChild(at(node))),
    nextSibling: (node) => optional(index.nextSibling(at(node))),
    parent: (node) => optional(index.parent(at(node))),
    depth: (node) => Number(index.depth(at(node))),
  };
}
