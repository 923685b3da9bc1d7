/**
 * An `lcps` traversal has a document's first child last, so streaming it gives the mirror image.
 * Navigating it gives the document itself, at a few queries a node and with no stack.
 */
import type { Grammar } from '../../core/grammar.js';
import { parenthesesFor } from '../../../datasets/trees/encodings.js';
import { hasSiblingEdge, type Alphabet } from '../../../datasets/trees/ranked-tree.js';
import { InputError } from '../../../support/errors.js';
import { IntList } from '../../../support/int-list.js';
import { navigate } from './navigate.js';

const CHUNK_LENGTH = 4096;

function* tagsOf(lcps: Grammar): Generator<Int32Array> {
  const tree = navigate(lcps);
  const opening = new Map(lcps.alphabet.terminals.map((terminal, symbol) => [terminal, symbol]));
  const closing = lcps.terminalCount;
  const hasChildren = (node: number): boolean => {
    const terminal = tree.label(node);
    return terminal.rank > Number(hasSiblingEdge(terminal));
  };
  const firstSibling = (node: number): number => {
    for (let label = tree.label(node); hasSiblingEdge(label); label = tree.label(node)) {
      node = tree.child(node, label.rank) as number;
    }
    return node;
  };
  const tags = new IntList();
  for (let node: number | undefined = firstSibling(1), opens = true; node !== undefined;) {
    tags.push(opens ? (opening.get(tree.label(node)) as number) : closing);
    if (opens) {
      opens = hasChildren(node);
      if (opens) node = firstSibling(node + 1);
    } else {
      // Above a last child is the element that closes next; above any other, its next sibling.
      const above = tree.parent(node);
      opens = above !== undefined && !(node === above + 1 && hasChildren(above));
      node = above;
    }
    if (tags.length < CHUNK_LENGTH && node !== undefined) continue;
    yield tags.view();
    tags.length = 0;
  }
}

/** The document of an `lcps` grammar as a stream in `bp`. Each chunk overwrites the last. */
export function inDocumentOrder(lcps: Grammar): [Alphabet, Iterable<Int32Array>] {
  const wide = lcps.alphabet.terminals.find(({ rank }) => rank > 2);
  if (wide) throw new InputError(`lcps is binary, but "${wide.name}" has rank ${wide.rank}`);
  const terminals = parenthesesFor(lcps.alphabet.terminals.map(({ name }) => name));
  return [{ terminals, encoding: 'bp' }, tagsOf(lcps)];
}
