/** The queries about the document, on a baseline that holds all of its nodes. */
import type { RankedTree } from '../../datasets/trees/ranked-tree.js';
import { Cursor, Ground } from '../../grammars/queries/document/cursor.js';
import { asOneRule } from '../../grammars/queries/document/document.js';
import type { DocumentNavigator } from '../../grammars/queries/document/navigator.js';
import type { UncompressedIndex } from '../../grammars/queries/navigation/navigator.js';
import { sourceOf, type XPathSource } from '../../grammars/queries/xpath/source.js';
import { ArrayIndex, type Walker } from './arrays.js';

/** The index is that of the document's own tree, under `arity`. */
class PlainNavigator implements DocumentNavigator {
  readonly length: number;

  constructor(private readonly index: UncompressedIndex) {
    this.length = index.length;
  }

  label(node: number): string {
    return this.index.label(node).name;
  }

  firstChild(node: number): number | undefined {
    return this.index.label(node).rank > 0 ? node + 1 : undefined;
  }

  nextSibling(node: number): number | undefined {
    const next = node + this.index.subtreeSize(node);
    return next <= this.length && this.index.depth(next) === this.index.depth(node)
      ? next
      : undefined;
  }

  parent(node: number): number | undefined {
    return this.index.parent(node);
  }

  depth(node: number): number {
    return this.index.depth(node);
  }
}

/** The grammars' cursor, where it is the faster. `index` is that of the `fcns` tree, and `own` that of the document's. */
export function walkersOn(
  fcns: RankedTree,
  index: UncompressedIndex,
  own: UncompressedIndex,
): () => Walker {
  if (own instanceof ArrayIndex) return own.walkers();
  const ground = new Ground(
    new PlainNavigator(own),
    index,
    fcns.alphabet.terminals,
    (node, buffer) => index.symbols(node - 1, Math.min(node - 1 + buffer.length, index.length)),
  );
  return () => new Cursor(ground);
}

/**
 * For the grammars' XPath, the traversal of the `fcns` tree is one long rule. The index of that tree
 * gives its symbols, and steps over the subtrees that a query cannot reach.
 */
export function sourceOn(fcns: RankedTree, index: UncompressedIndex): XPathSource {
  const { length } = index;
  const source = sourceOf(asOneRule(fcns), () => ({
    length,
    end: (node) => node + index.subtreeSize(node + 1),
    parameters: () => 0,
  }));
  return {
    ...source,
    get labelled() {
      return { ...source.labelled, symbols: index.symbols(0, length) };
    },
  };
}
