import { hasSiblingEdge } from '../../../datasets/trees/ranked-tree.js';
import type { Count } from '../../../support/count.js';
import { InputError } from '../../../support/errors.js';
import { once, onceEach } from '../../../support/once.js';
import { balanceTslp } from '../../convert/balance-tslp.js';
import { formsOf, type Forms } from '../../convert/forms.js';
import { toSlp } from '../../convert/to-slp.js';
import type { Grammar, Slp, Tslp } from '../../core/grammar.js';
import { countingFor, describeLength, roughLength } from '../../core/lengths.js';
import { prune } from '../../core/prune.js';
import { budgetOf, type BudgetOptions } from '../evaluation/budget.js';
import { nodeIn } from '../navigation/navigate.js';
import { TslpIndex } from '../navigation/tslp-index.js';
import { Cursor, Ground, type DocumentCursor } from './cursor.js';
import { documentIn } from './document.js';
import { hasChildEdge } from './labels.js';
import type { DocumentNavigator } from './navigator.js';
import { TraversalReader } from './reader.js';

/** It trusts its arguments. Its numbers are `Count`s, so bigints from 2^52 nodes on. */
export class DocumentIndex implements DocumentNavigator {
  readonly length: number;
  private readonly index: TslpIndex;
  readonly one: Count;

  /** `traversal` makes a pruned SLP of the same tree. */
  constructor(
    readonly fcns: Tslp,
    private readonly traversal: () => Slp,
  ) {
    this.index = new TslpIndex(balanceTslp(fcns) ?? fcns, true);
    this.length = this.index.length;
    this.one = countingFor(fcns).one;
  }

  private readonly reader = once(() => new TraversalReader(this.traversal()));

  private readonly ground = once(() => {
    const [{ index }, reader] = [this, this.reader()];
    const at = (node: number): Count => nodeIn(this.length, node);
    const fcns = {
      lca: (a: number, b: number) => Number(index.lca(at(a), at(b))),
      subtreeSize: (node: number) => Number(index.subtreeSize(at(node))),
    };
    return new Ground(this.checked(), fcns, reader.terminals, reader.read.bind(reader));
  });

  /** With what its cursors share. */
  get bytes(): number {
    return this.index.bytes + this.reader().bytes;
  }

  label(node: number): string {
    return this.index.label(node).name;
  }

  firstChild(node: number): number | undefined {
    const terminal = this.index.label(node);
    return hasChildEdge(terminal) ? node + this.one : undefined;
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

  /** Counts the nodes of a name among the earlier siblings of a node and of all its ancestors. */
  earlierSiblingsNamed(name: string): (node: Count) => Count {
    return this.index.edgeCounter(
      (above, slot) => above.name === name && hasSiblingEdge(above) && slot === above.rank - 1,
    );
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

export const indexIn = onceEach((forms: Forms, budget: number) => {
  const { grammar } = forms;
  const fcns = documentIn(forms, budget);
  return new DocumentIndex(fcns, () => {
    if (grammar.alphabet.encoding !== 'fcns') return toSlp(fcns);
    return grammar.kind === 'slp' ? prune(grammar) : forms.slp();
  });
});

function numberedIndex(grammar: Grammar, options: BudgetOptions): DocumentIndex {
  if (roughLength(grammar) > Number.MAX_SAFE_INTEGER) {
    throw new InputError(
      `the document has ${describeLength(grammar)} nodes; at most 2^53 - 1 can be numbered`,
    );
  }
  return indexIn(formsOf(grammar), budgetOf(options));
}

/** For documents of fewer than 2^53 nodes. */
export function navigateDocument(grammar: Grammar, options: BudgetOptions = {}): DocumentNavigator {
  return numberedIndex(grammar, options).checked();
}

/** A new cursor on the root element, for documents of fewer than 2^53 nodes. */
export function cursorOn(grammar: Grammar, options: BudgetOptions = {}): DocumentCursor {
  return numberedIndex(grammar, options).cursor();
}
